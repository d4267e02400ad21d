import { checkOptions, textOf } from '../support/values.js'
import { charactersOf, lengthOption, sliceCharacters, strip } from './characters.js'
import { plainTextOf } from './markup-text.js'
import { firstMatchOf, type Phrase, type Range } from './phrases.js'

export interface ExcerptOptions {
  /** How many characters to keep on each side; or with a separator, how many pieces. @default 100 */
  radius?: number
  /** @default '...' */
  omission?: string
  /** What the text is split by, so `' '` counts words. */
  separator?: string
}

function piecesOf(text: string, separator: string): string[] {
  return text.split(separator === ' ' ? /[ \t-\r]+/ : separator).filter(Boolean)
}

function firstPieceWith(text: string, separator: string, hasMatch: (piece: string) => unknown): Range | undefined {
  let end = 0
  for (const piece of piecesOf(text, separator)) {
    const start = text.indexOf(piece, end)
    end = start + piece.length
    if (hasMatch(piece)) return [start, end]
  }
  return undefined
}

/**
 * The first match of a phrase, in any case, with the text around it. It is `undefined` where there is no match.
 *
 * @example
 * excerpt('Once upon a time in a world', 'time', { radius: 5 }) // ...on a time in a...
 */
export function excerpt(
  text: unknown,
  phrase: Phrase | null | undefined,
  options?: ExcerptOptions,
): string | undefined {
  if (text == null || phrase == null) return undefined
  checkOptions('excerpt', options, 'radius: 20')
  const radius = lengthOption('radius', options?.radius ?? 100)
  const omission = textOf(options?.omission ?? '...')
  const separator = textOf(options?.separator)
  const source = plainTextOf(text)
  const find = firstMatchOf(phrase instanceof RegExp ? phrase : plainTextOf(phrase))
  const match = find(source)
  if (!match) return undefined

  const [start, end] = (separator && firstPieceWith(source, separator, find)) || match
  const split = (part: string): string | string[] => (separator ? piecesOf(part, separator) : charactersOf(part))
  const kept = (pieces: string | string[], from: number, to?: number): string =>
    separator ? (pieces.slice(from, to) as string[]).join(separator) : sliceCharacters(pieces, from, to)
  const before = split(source.slice(0, start))
  const after = split(source.slice(end))
  const middle = [kept(before, Math.max(before.length - radius, 0)), source.slice(start, end), kept(after, 0, radius)]
  const prefix = before.length > radius ? omission : ''
  return prefix + strip(middle.join(separator)) + (after.length > radius ? omission : '')
}
