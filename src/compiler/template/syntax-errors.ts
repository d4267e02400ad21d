// Says what is wrong with a template's JavaScript, in the template's own terms.
import { openBrackets } from './lexer.js'
import { TemplateError } from './problem.js'
import type { Scan } from './scan.js'

export interface BabelError extends Error {
  pos: number
  reasonCode: string
}

/** Babel's own words, without the position in the script. */
export function reasonOf(error: Error): string {
  return (error.message.split('\n')[0] as string).replace(/^unknown(?: file)?: |\.? \(\d+:\d+\):?$/g, '')
}

export function awaitInCallback(offset: number, message: string): TemplateError {
  return new TemplateError(offset, {
    code: 'await-in-callback',
    message,
    remedy:
      'Loop with for…of: <% for (const item of items) { %>. Or await the value before the function, ' +
      'or write a block as async () => { … } and await its helper.',
  })
}

export function misplacedAwait(offset: number): TemplateError {
  return awaitInCallback(offset, 'This `await` is inside a function that is not async, such as a forEach callback.')
}

function remedyFor(script: string, { pos, reasonCode }: BabelError): string {
  const rest = script.slice(pos, pos + 10)
  if (/^(?:else|catch|finally)\b/.test(rest)) return 'Keep it in one tag with the brace before it: <% } else { %>.'
  if (/switch\s*\(.*\)\s*\{\s*$/.test(script.slice(Math.max(0, pos - 200), pos))) {
    return 'Keep the first case in the tag of its switch: <% switch (kind) { case 1: %>.'
  }
  if (/\binclude\s*$/.test(script.slice(Math.max(0, pos - 20), pos))) return "Write <%- include('name') %>."
  if (reasonCode.startsWith('Import'))
    return 'A view imports nothing. Export what it needs from a helper, or pass it as a local.'
  if (reasonCode.startsWith('Strict') || reasonCode === 'ParamDupe') {
    return 'Views are ES modules, and so in strict mode. Rewrite this without it.'
  }
  return 'Mend the JavaScript in this tag. Templates hold no TypeScript.'
}

export function misplacedText(offset: number): TemplateError {
  return new TemplateError(offset, {
    code: 'template-syntax',
    message: 'The tag ends in the middle of an expression, a string or a class, where nothing can be printed.',
    remedy: 'Finish it before the %>.',
  })
}

export function syntaxError(script: string, { tags }: Scan, error: BabelError): TemplateError {
  const before = script.slice(Math.max(0, error.pos - 40), error.pos)
  const awaited = /\bawait\s*$/.exec(before)
  if (awaited) return misplacedAwait(error.pos - awaited[0].length)
  if (/^await\b/.test(script.slice(error.pos, error.pos + 6))) return misplacedAwait(error.pos)
  const cutShort = tags.find(({ end }) => end + 1 === error.pos)
  if (cutShort) return misplacedText(cutShort.end)
  const unclosed = error.pos >= script.trimEnd().length ? openBrackets(script).at(-1) : undefined
  const problem =
    unclosed === undefined
      ? {
          message: `${error.reasonCode.startsWith('Import') ? 'Unexpected import or export' : reasonOf(error)}.`,
          remedy: remedyFor(script, error),
        }
      : { message: `This "${script[unclosed]}" is never closed.`, remedy: 'Close it in a later tag, such as <% } %>.' }
  return new TemplateError(unclosed ?? Math.min(error.pos, script.length), { code: 'template-syntax', ...problem })
}
