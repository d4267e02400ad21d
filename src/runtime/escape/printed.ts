import { notPromise, RawHtml } from '../safe-html.js'

/** What an escaper gives. `raw(…)` passes through each as it is, and becomes text when it is appended. */
export type Printed = string | RawHtml

/** The text that `<%= %>` would escape. */
export function printedText(value: unknown): string {
  return typeof value === 'string' ? value : String(notPromise(value) ?? '')
}

/** The value's text with each match replaced. */
export function replacing(value: unknown, unsafe: RegExp, replacement: (found: string) => string): Printed {
  return value instanceof RawHtml ? value : printedText(value).replace(unsafe, replacement)
}

/** Keeps a value from joining what is before it, as `-1` would in `a--1`. */
export function spaceBefore(printed: Printed): Printed {
  return printed instanceof RawHtml ? printed : ` ${printed}`
}

/** Keeps a value from joining what is after it, as `--` would in `<!-- -->`. */
export function spaceAfter(printed: Printed): Printed {
  return printed instanceof RawHtml ? printed : `${printed} `
}
