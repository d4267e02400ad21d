// Showing where a phrase is found in a text.
import { fail } from '../diagnostics/fail.js'
import { escapeHtml, SafeHtml } from '../runtime/safe-html.js'
import { charactersOf, everyMatchOf, literally, sliced, strip } from './support/characters.js'
import { type Block, checkOptions, isBlank, shown, textOf } from './support/values.js'

export interface ExcerptOptions {
  /** How many characters to keep on each side; or with a separator, how many pieces. @default 100 */
  radius?: number
  /** @default '...' */
  omission?: string
  /** What the text is split by, so `' '` counts words. */
  separator?: string
}

export interface HighlightOptions {
  /** Markup in which `\1` stands for the match. Never give it text that a visitor wrote. @default '<mark>\\1</mark>' */
  highlighter?: string | SafeHtml
}

type Phrase = string | RegExp
type Marker = Block<[match: string | SafeHtml]>

/** A tag, whose quoted attributes may hold a `>`, or a character reference. */
const NOT_TEXT = /(<(?:"[^"]*"|'[^']*'|[^"'>])*>|&#?\w+;)/

function patternOf(phrase: Phrase): RegExp {
  return phrase instanceof RegExp ? everyMatchOf(phrase) : new RegExp(literally(textOf(phrase)), 'giu')
}

function piecesOf(text: string, separator: string): string[] {
  return text.split(separator === ' ' ? /[ \t-\r]+/ : separator).filter(Boolean)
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
  const { radius = 100, omission = '...' } = options ?? {}
  const separator = options?.separator ?? ''
  const source = textOf(text)
  const pattern = patternOf(phrase)
  const match = pattern.exec(source)
  if (!match) return undefined

  const word = separator ? piecesOf(source, separator).find((piece) => piece.search(pattern) >= 0) : undefined
  const found = word ?? match[0]
  const start = word === undefined ? match.index : source.indexOf(word)
  const split = (part: string): string | string[] => (separator ? piecesOf(part, separator) : charactersOf(part))
  const [before, after] = [split(source.slice(0, start)), split(source.slice(start + found.length))]
  const kept = (pieces: string | string[], from: number, to?: number): string =>
    separator ? (pieces.slice(from, to) as string[]).join(separator) : sliced(pieces, from, to)
  const middle = [kept(before, Math.max(before.length - radius, 0)), found, kept(after, 0, radius)].join(separator)
  return `${before.length > radius ? omission : ''}${strip(middle)}${after.length > radius ? omission : ''}`
}

/** Where the patterns match, in order. Of two matches that overlap, the earlier counts, then the earlier pattern's. */
function matchesIn(text: string, patterns: RegExp[]): [start: number, end: number][] {
  const all = patterns.flatMap((pattern) => [...text.matchAll(pattern)]).sort((a, b) => a.index - b.index)
  const ranges: [number, number][] = []
  for (const { index, 0: found } of all) {
    if (found && index >= (ranges.at(-1)?.[1] ?? 0)) ranges.push([index, index + found.length])
  }
  return ranges
}

function markerOf(options: HighlightOptions | undefined): Marker {
  checkOptions('highlight', options, "highlighter: '<em>\\\\1</em>'")
  const highlighter = textOf(options?.highlighter ?? '<mark>\\1</mark>')
  const around = highlighter.split('\\1')
  if (around.length === 1) {
    const remedy = "In a string literal the backslash is doubled: '<em>\\\\1</em>'."
    fail('bad-option', `The highlighter ${shown(highlighter)} has no \\1 for the match. ${remedy}`, TypeError)
  }
  // The match may go into an attribute, and text that is already markup can hold a bare quote.
  return (match) => new SafeHtml(around.join(escapeHtml(match).replaceAll('"', '&#34;').replaceAll("'", '&#39;')))
}

/**
 * Escapes text and puts each match of the phrases in `<mark>`, the `highlighter` or a block. In markup, only the
 * text between tags is searched.
 *
 * @example
 * highlight(event.title, query.split(' '))
 * highlight(event.title, 'jazz', (match) => contentTag('em', match))
 */
export function highlight(
  text: unknown,
  phrases: Phrase | readonly Phrase[] | null | undefined,
  options?: HighlightOptions | Marker,
): SafeHtml {
  const mark = typeof options === 'function' ? options : markerOf(options)
  const patterns = ([phrases].flat().filter((phrase) => !isBlank(phrase)) as Phrase[]).map(patternOf)
  const isMarkup = text instanceof SafeHtml
  const content = (part: string): string | SafeHtml => (isMarkup ? new SafeHtml(part) : part)
  const marked = (part: string): string => {
    let markup = ''
    let copied = 0
    for (const [start, end] of matchesIn(part, patterns)) {
      markup += escapeHtml(content(part.slice(copied, start)))
      markup += escapeHtml(mark(content(part.slice(start, end))))
      copied = end
    }
    return markup + escapeHtml(content(part.slice(copied)))
  }
  const parts = isMarkup ? textOf(text).split(NOT_TEXT) : [textOf(text)]
  return new SafeHtml(parts.map((part, index) => (index % 2 ? part : marked(part))).join(''))
}
