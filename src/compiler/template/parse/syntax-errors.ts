// Says what is wrong with a template's JavaScript, in the template's own terms.
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { type BabelError, reasonOf } from '../../read/babel.js'
import { TemplateError } from '../template-error.js'
import { openBrackets } from './lexer.js'
import type { Scan } from './scan.js'

function mistakeAt(script: string, { pos, reasonCode }: BabelError): problems.SyntaxMistake {
  const before = script.slice(Math.max(0, pos - 200), pos)
  if (/^(?:else|catch|finally)\b/.test(script.slice(pos, pos + 10))) return 'text before else'
  if (/\bswitch\s*\(.*\)\s*\{\s*(?:\/\/[^\n]*\s*)?$/s.test(before)) return 'text before case'
  if (/\binclude\s*$/.test(before)) return 'include without parentheses'
  if (reasonCode.startsWith('Import')) return 'import'
  return reasonCode.startsWith('Strict') || reasonCode === 'ParamDupe' ? 'strict mode' : 'other'
}

/** Where an `await` is, just before the error or at it. */
function awaitNear(script: string, offset: number): number | undefined {
  const before = /\bawait\s*$/.exec(script.slice(Math.max(0, offset - 40), offset))
  if (before) return offset - before[0].length
  return /^await\b/.test(script.slice(offset, offset + 6)) ? offset : undefined
}

export function syntaxError(script: string, { tags }: Scan, error: BabelError): TemplateError {
  const misplacedAwait = awaitNear(script, error.pos)
  if (misplacedAwait !== undefined) return new TemplateError(misplacedAwait, problems.awaitInPlainFunction())
  const mistake = mistakeAt(script, error)
  const cutShort = mistake !== 'text before case' && tags.find(({ end }) => end + 1 === error.pos)
  if (cutShort) return new TemplateError(cutShort.end, problems.tagEndsInExpression())
  const unclosed = error.pos >= script.trimEnd().length ? openBrackets(script).at(-1) : undefined
  if (unclosed !== undefined) return new TemplateError(unclosed, problems.unclosedBracket(script.charAt(unclosed)))
  const problem = problems.invalidJavaScript(reasonOf(error), mistake)
  return new TemplateError(Math.min(error.pos, script.length), problem)
}
