import { type ParserOptions, parseSync } from '@babel/core'
import type * as t from '@babel/types'
import { openBrackets } from './lexer.js'
import { checkDepth, MAX_DEPTH, tooDeep } from './limits.js'
import { TemplateError } from './problem.js'
import type { Gap, Scan, Tag } from './scan.js'

interface BabelError extends Error {
  pos: number
  reasonCode: string
}

/** Sloppy code that EJS runs, and that `sloppy.ts` rewrites for a module. */
const REWRITTEN = new Set(['UnexpectedReservedWord', 'StrictOctalLiteral', 'StrictNumericEscape', 'StrictDelete'])

/** Where the empty statement that stands for a gap's text is. */
export function anchorOf(gap: Gap): number {
  return gap.start === 0 ? 0 : gap.start + 2
}

/** Where the statement that stands for an output tag starts. */
export function statementStartOf(tag: Tag): number {
  return tag.open + 1
}

/**
 * The template as a script of the same length, so that an offset in its syntax tree is an offset in the template.
 * `%>` becomes a line break and `;`, text becomes one more `;`, and `<%= x` becomes `0, x`, which a later tag may finish.
 */
function scriptOf(source: string, { tags, gaps }: Scan): string {
  const parts = gaps.map((gap, index) => {
    const filler = (index === 0 ? ';' : gap.text ? '\n;;' : '\n;').padEnd(gap.end - gap.start)
    const tag = tags[index]
    if (!tag) return filler
    const opener = `${tag.open === 0 ? ';' : ' '}${tag.kind === 'code' ? '' : '0,'}`.padEnd(tag.start - tag.open)
    const code = source.slice(tag.start, tag.end)
    // EJS puts the code in a call, where a comma may trail.
    return (tag.open === 0 ? '' : filler) + opener + (tag.kind === 'code' ? code : code.replace(/,(?=\s*$)/, ' '))
  })
  return parts.join('')
}

export function parseScript(code: string, parserOpts: ParserOptions): t.File & { errors?: unknown[] } {
  const options = { configFile: false, babelrc: false, browserslistConfigFile: false, highlightCode: false }
  return parseSync(code, { ...options, parserOpts: { attachComment: false, ...parserOpts } }) as t.File
}

/** Babel's own words, without the position in the script. */
export function reasonOf(error: Error): string {
  return (error.message.split('\n')[0] as string).replace(/^unknown(?: file)?: |\.? \(\d+:\d+\):?$/g, '')
}

export function awaitInCallback(offset: number, message: string): TemplateError {
  return new TemplateError(offset, {
    code: 'await-in-callback',
    message,
    remedy: 'Loop with for…of: <% for (const item of items) { %>. Or await the value before the function.',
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
  if (/\binclude\s+$/.test(script.slice(Math.max(0, pos - 20), pos))) return "Write <%- include('name') %>."
  if (reasonCode.startsWith('Strict') || reasonCode === 'ParamDupe') {
    return 'Views are ES modules, and so in strict mode. Rewrite this without it.'
  }
  return 'Mend the JavaScript in this tag. Templates hold no TypeScript.'
}

function syntaxError(script: string, error: BabelError): TemplateError {
  const before = script.slice(Math.max(0, error.pos - 40), error.pos)
  const awaited = /\bawait\s*$/.exec(before)
  if (awaited) return misplacedAwait(error.pos - awaited[0].length)
  if (/\bfor\s*$/.test(before) && script.startsWith('await', error.pos)) return misplacedAwait(error.pos)
  const unclosed = error.pos >= script.trimEnd().length ? openBrackets(script).at(-1) : undefined
  const problem =
    unclosed === undefined
      ? { message: `${reasonOf(error)}.`, remedy: remedyFor(script, error) }
      : { message: `This "${script[unclosed]}" is never closed.`, remedy: 'Close it in a later tag, such as <% } %>.' }
  return new TemplateError(unclosed ?? Math.min(error.pos, script.length), { code: 'template-syntax', ...problem })
}

/** The syntax tree of all of a template's code. */
export function parseTemplate(source: string, scanned: Scan): t.File {
  const script = scriptOf(source, scanned)
  let file: ReturnType<typeof parseScript>
  try {
    file = parseScript(script, {
      sourceType: 'script',
      strictMode: true,
      errorRecovery: true,
      allowAwaitOutsideFunction: true,
      allowReturnOutsideFunction: true,
      createParenthesizedExpressions: true,
    })
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(openBrackets(script, MAX_DEPTH / 2).at(-1) ?? 0)
    throw typeof (error as BabelError).pos === 'number' ? syntaxError(script, error as BabelError) : error
  }
  const error = (file.errors as BabelError[]).find(({ reasonCode }) => !REWRITTEN.has(reasonCode))
  if (error) throw syntaxError(script, error)
  checkDepth(file.program)
  return file
}
