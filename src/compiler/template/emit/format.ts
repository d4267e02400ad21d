// Lays out generated code for those who read it. Lines after the first are indented as for a statement at the margin.
//
//   conditional('a', 'b', 'c')       a ? b : c, or on three lines where that is long
import { quote } from '../../emit/imports.js'

/** An expression that is longer than this goes on several lines. */
const MAX_LENGTH = 80
const MAX_COLUMNS = 120
/** A line of a view's text is continued on the next after so many characters. */
const TEXT_PIECE = /.{1,96}/gsu

/** In generated code, a space that becomes a line break where the line would be too long. `quote` never gives one. */
export const SOFT_BREAK = '\v'

/** What each soft break in some code becomes, in order. */
export function resolveSoftBreaks(code: string): string[] {
  const [first = '', ...rest] = code.split(SOFT_BREAK)
  let [margin, column] = ['', 0]
  const advance = (text: string): void => {
    const lineStart = text.lastIndexOf('\n') + 1
    if (lineStart > 0) margin = /^ {0,40}/.exec(text.slice(lineStart))?.[0] ?? ''
    column = (lineStart > 0 ? 0 : column) + text.length - lineStart
  }
  advance(first)
  return rest.map((text) => {
    const isTooLong = column + 1 + `${text}\n`.indexOf('\n') > MAX_COLUMNS
    column = isTooLong ? margin.length + 2 : column + 1
    const separator = isTooLong ? `\n${margin}  ` : ' '
    advance(text)
    return separator
  })
}

export function indent(code: string): string {
  return code.replaceAll('\n', '\n  ')
}

function fits(line: string): boolean {
  return line.length <= MAX_LENGTH && !line.includes('\n')
}

/** Operands with an operator, such as `+` or `&&`, between them. */
export function chain(operator: string, operands: string[]): string {
  const line = operands.join(` ${operator} `)
  return fits(line) ? line : indent(operands.join(`\n${operator} `))
}

export function conditional(test: string, consequent: string, alternate: string): string {
  const line = `${test} ? ${consequent} : ${alternate}`
  return fits(line) ? line : indent(`${test}\n? ${consequent}\n: ${alternate}`)
}

/** Arguments or parameters, with their parentheses. */
export function parenthesized(items: string[]): string {
  const line = items.join(', ')
  return fits(line) ? `(${line})` : `(${indent(items.map((item) => `\n${item},`).join(''))}\n)`
}

/** A view's text. Long text keeps its lines, in a template literal, and so the result must not be indented. */
export function textLiteral(text: string): string {
  const quoted = quote(text)
  // Tools look for source map comments line by line, without parsing.
  if (fits(quoted) || /source(?:Mapping)?URL/.test(text)) return quoted
  const escapePiece = (piece: string): string =>
    quote(piece)
      .slice(1, -1)
      .replace(/\\"|\\.|`|\$\{/g, (found) => (found === '\\"' ? '"' : found.startsWith('\\') ? found : `\\${found}`))
  const escapeLine = (line: string): string => (line.match(TEXT_PIECE) ?? []).map(escapePiece).join('\\\n')
  return `\`${text.split('\n').map(escapeLine).join('\n')}\``
}
