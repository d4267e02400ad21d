// Lengths are counted in code points, as Ruby counts them, so that an emoji is never cut in half.
import * as errors from '../../diagnostics/run-time/formatting.js'
import { textOf } from '../support/values.js'

const SURROGATE = /[\uD800-\uDFFF]/

export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text)
}

/** Text that can be measured and sliced by code point. Most text needs no splitting for that. */
export function charactersOf(text: string): string | string[] {
  return hasSurrogates(text) ? [...text] : text
}

export function sliceCharacters(characters: string | string[], start: number, end?: number): string {
  const part = characters.slice(start, end)
  return typeof part === 'string' ? part : part.join('')
}

/** An option that counts characters. Digits, as a query string gives them, will do. */
export function lengthOption(name: string, given: unknown): number {
  const length = typeof given === 'number' ? given : Number(textOf(given))
  return Number.isNaN(length) ? errors.notALength(name, given) : length
}

/** Ruby's white space, which has no no-break space. */
export function isSpace(character: string | undefined): boolean {
  return character === ' ' || (character !== undefined && character >= '\t' && character <= '\r')
}

export function stripEnd(text: string): string {
  let end = text.length
  while (end > 0 && isSpace(text[end - 1])) end--
  return text.slice(0, end)
}

export function strip(text: string): string {
  return stripEnd(text).replace(/^[ \t-\r]+/, '')
}

/** A copy of a pattern that finds every match, and shares no `lastIndex` with its owner. */
export function everyMatchOf({ source, flags }: RegExp): RegExp {
  return new RegExp(source, `${flags.replace(/[gy]/g, '')}g`)
}
