// Escapers for values in a `<style>`.
import { RawHtml } from '../safe-html.js'
import { type Printed, printedText, replacing } from './printed.js'

/** What may end a declaration, a rule or the element, or start a comment, an escape or a character reference. */
const LEAVES_DECLARATION = /[;{}<&@\\]|\/\*|^\*|\/$|[^\P{Cc}\t\n\r]/u
/** With no brackets in it, a string reads the same within `url(…)`, where quotes mean nothing. */
const STRING = /"[^"'()[\]\n\r]*"|'[^"'()[\]\n\r]*'/g

function cssEscape(character: string): string {
  return `\\${(character.codePointAt(0) as number).toString(16)} `
}

function isBalanced(text: string): boolean {
  const closers: string[] = []
  for (const character of text.replace(STRING, '')) {
    if (character === '(' || character === '[') closers.push(character === '(' ? ')' : ']')
    else if (')]"\''.includes(character) && closers.pop() !== character) return false
  }
  return closers.length === 0
}

/** A value such as `#fff` or `'Open Sans', serif` as it is. Anything more becomes one word, which means nothing. */
export function styleValue(value: unknown): Printed {
  if (value instanceof RawHtml) return value
  const text = printedText(value)
  return !LEAVES_DECLARATION.test(text) && isBalanced(text) ? text : styleWord(text)
}

/** In a comment. */
export function styleWord(value: unknown): Printed {
  return replacing(value, /[^\w-]/gu, cssEscape)
}

export function styleString(value: unknown): Printed {
  return replacing(value, /[\\'"<>&;{}\p{Cc}]/gu, cssEscape)
}

/** In a `url(…)` with no quotes. */
export function styleUrl(value: unknown): Printed {
  return replacing(value, /[^\w./:?=#%+,~-]/gu, cssEscape)
}
