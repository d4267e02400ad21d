// Parses all of a template's tags as one script, since a bracket may close in a later tag. The script has the
// template's length, so an offset in the tree is an offset in the template. Here ↵ is a line break.
//
//   <% if (a) { %>Hi <%= a %><% } %>
//   ;  if (a) { ↵;;   0, a ↵;   } ↵;
import type * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { isBabelError, parseCode } from '../../read/babel.js'
import { TemplateError } from '../template-error.js'
import { openBrackets } from './lexer.js'
import { checkAmountOfCode, checkDepth, MAX_DEPTH } from './limits.js'
import type { Gap, Scan, Tag } from './scan.js'
import { syntaxError } from './syntax-errors.js'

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

/** `%>` becomes a line break and `;`, text becomes one more `;`, and `<%= x` becomes `0, x`, which a later tag may finish. */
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

/** The syntax tree of all of a template's code. */
export function parseTemplate(source: string, scanned: Scan): t.File {
  checkAmountOfCode(source, scanned.tags)
  const script = scriptOf(source, scanned)
  let file: ReturnType<typeof parseCode>
  try {
    file = parseCode(script, {
      sourceType: 'script',
      strictMode: true,
      errorRecovery: true,
      allowAwaitOutsideFunction: true,
      allowReturnOutsideFunction: true,
      createParenthesizedExpressions: true,
    })
  } catch (error) {
    if (error instanceof RangeError) {
      throw new TemplateError(openBrackets(script, MAX_DEPTH / 2).at(-1) ?? 0, problems.tooDeep(MAX_DEPTH))
    }
    throw isBabelError(error) ? syntaxError(script, scanned, error) : error
  }
  const error = file.errors?.find(({ reasonCode }) => !REWRITTEN.has(reasonCode))
  if (error) throw syntaxError(script, scanned, error)
  checkDepth(file.program)
  return file
}
