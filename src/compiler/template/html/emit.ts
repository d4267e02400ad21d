// The code for what a module's escaping has decided.
import { quote } from '../../emit/imports.js'
import type { Holding } from './escaping.js'
import type { Escaper, Printer } from './printers.js'

/** Gives the local name of a function of the runtime. */
type Runtime = (exportName: string) => string

function argumentCode(argument: Escaper[number]): string {
  if (Array.isArray(argument)) return `[${argument.map(quote).join(', ')}]`
  return typeof argument === 'string' ? quote(argument) : `${argument}`
}

/** The code before and after a tag's value. */
export function printerCode(printer: Printer, runtime: Runtime): [before: string, after: string] {
  const openings = printer.map(([name]) => `${runtime(name)}(`)
  const closings = printer.map(([, ...args]) => `${args.map((each) => `, ${argumentCode(each)}`).join('')})`)
  return [openings.reverse().join(''), closings.join('')]
}

/** The statements for a gap's text, in a view that holds a value back. `out` is the text so far, and `held` a free name. */
export function heldTextCode(
  { text, releaseAt, holdAt }: Holding & { text: string },
  code: { out: string; held: string; append(text: string): string; runtime: Runtime },
): string[] {
  const { out, held } = code
  const append = (start: number, end?: number): string[] =>
    text.slice(start, end) ? [code.append(text.slice(start, end))] : []
  return [
    ...(releaseAt === undefined
      ? []
      : [...append(0, releaseAt), `${out} = ${held} + ${code.runtime('releaseValue')}(${out});`]),
    ...append(releaseAt ?? 0, holdAt),
    // A `var` is seen from whichever block the value ends in, and each call of a function has its own.
    ...(holdAt === undefined ? [] : [`var ${held} = ${out};`, `${out} = "";`, ...append(holdAt)]),
  ]
}

/** Whether a printer differs from that of text only for `SafeHtml`, so that a string may be escaped ahead of it. */
export function isPlainAttribute(printer: Printer): boolean {
  return printer.length === 1 && printer[0]?.[0] === 'escapeAttribute'
}
