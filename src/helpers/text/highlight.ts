import * as errors from '../../diagnostics/run-time/formatting.js'
import { escapeHtml, SafeHtml } from '../../runtime/safe-html.js'
import { streaming } from '../../runtime/streaming/hooks.js'
import { type Block, checkOptions, escaped, isBlank, isBlock, textOf } from '../support/values.js'
import { decodeText, mapText } from './markup-text.js'
import { matchesOf, type Phrase, type Range } from './phrases.js'

export interface HighlightOptions {
  /** Markup in which `\1` stands for the match. Never give it text that a visitor wrote. @default '<mark>\\1</mark>' */
  highlighter?: string | SafeHtml
  /** `false` takes the text as markup. Never use it on text that a visitor wrote. */
  sanitize?: boolean
}

type Marker = Block<[match: string | SafeHtml]>

const MARK: Marker = (match) => new SafeHtml(`<mark>${quotable(match)}</mark>`)

/** The match may go into an attribute, and text that is already markup can hold a bare quote. */
function quotable(match: string | SafeHtml): string {
  return typeof match === 'string' ? escapeHtml(match) : `${match}`.replace(/[<>"']|&(?!#?\w+;)/g, escapeHtml)
}

function markerOf(highlighter: HighlightOptions['highlighter']): Marker {
  if (highlighter == null) return MARK
  const around = textOf(highlighter).split('\\1')
  if (around.length === 1) errors.highlighterWithoutMatch(textOf(highlighter))
  return (match) => new SafeHtml(around.join(quotable(match)))
}

function phraseOf(given: unknown): Phrase {
  if (given instanceof RegExp) return given
  return given instanceof SafeHtml ? decodeText(`${given}`).text : textOf(given)
}

/** `text` with its ranges marked. `asContent` says whether a piece of it is markup already. */
function withMarks(
  text: string,
  ranges: Range[],
  mark: Marker,
  asContent: (piece: string) => string | SafeHtml,
): string {
  let markup = ''
  let copied = 0
  for (const [start, end] of ranges) {
    markup += escapeHtml(asContent(text.slice(copied, start))) + escaped(mark(asContent(text.slice(start, end))))
    copied = end
  }
  return markup + escapeHtml(asContent(text.slice(copied)))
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
  block?: Marker,
): SafeHtml {
  if (typeof options === 'function') return highlight(text, phrases, undefined, options)
  checkOptions('highlight', options, "highlighter: '<em>\\\\1</em>'")
  const mark = isBlock(block) ? block : markerOf(options?.highlighter)
  const list: readonly unknown[] = Array.isArray(phrases) ? phrases : [phrases]
  const matchesIn = matchesOf(list.filter((phrase) => !isBlank(phrase)).map(phraseOf))
  const source = textOf(text)
  const isMarkup = text instanceof SafeHtml || options?.sanitize === false
  if (!isMarkup) return new SafeHtml(withMarks(source, matchesIn(source), mark, String))
  streaming.refuseHoles?.(source)
  const marked = mapText(source, (markup) => {
    const { text: decoded, sourceIndex } = decodeText(markup)
    const ranges = matchesIn(decoded).map(([start, end]): Range => [sourceIndex(start), sourceIndex(end)])
    return withMarks(markup, ranges, mark, (piece) => new SafeHtml(piece))
  })
  return new SafeHtml(marked)
}
