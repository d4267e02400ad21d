// Lays out generated code for those who read it. Lines after the first are indented as for a statement at the margin.
//
//   conditional('a', 'b', 'c')       a ? b : c, or on three lines where that is long
import { quote } from '../../emit/imports.js'

/** An expression that is longer than this goes on several lines. */
const MAX_LENGTH = 80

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
  if (fits(quoted) || !text.includes('\n') || /source(?:Mapping)?URL/.test(text)) return quoted
  const escapeLine = (line: string): string =>
    quote(line)
      .slice(1, -1)
      .replace(/\\"|\\.|`|\$\{/g, (found) => (found === '\\"' ? '"' : found.startsWith('\\') ? found : `\\${found}`))
  return `\`${text.split('\n').map(escapeLine).join('\n')}\``
}
