import { fail } from '../diagnostics/fail.js'
import { escapeHtml, raw, SafeHtml } from '../runtime/safe-html.js'
import { type Attributes, element, joined } from './support/attributes.js'
import { charactersOf, everyMatchOf, sliced, stripEnd } from './support/characters.js'
import { pluralOf } from './support/inflections.js'
import { listFormat } from './support/intl.js'
import { memoize } from './support/memoize.js'
import { type Block, checkOptions, isBlank, isPlainObject, shown, textOf } from './support/values.js'

export interface TruncateOptions {
  /** The most characters in the result, the omission's included. @default 30 */
  length?: number
  /** @default '...' */
  omission?: string | SafeHtml
  /** Cuts at the last of these that fits, so `' '` keeps words whole. */
  separator?: string | RegExp
  /** `false` marks the result as markup. Never use it on text that a visitor wrote. */
  escape?: boolean
}

export interface SentenceOptions {
  /** @default ', ' */
  wordsConnector?: string | SafeHtml
  /** @default ' and ' */
  twoWordsConnector?: string | SafeHtml
  /** @default ', and ' */
  lastWordConnector?: string | SafeHtml
  /** Joins as this locale does, in place of the connectors. */
  locale?: string
}

/** Where the last separator that starts at or before `limit` starts. */
function lastBreak(text: string, separator: string | RegExp, limit: number): number {
  if (!(separator instanceof RegExp)) return text.lastIndexOf(separator, limit)
  const pattern = everyMatchOf(separator)
  let last = -1
  for (let match = pattern.exec(text); match && match.index <= limit; match = pattern.exec(text)) {
    last = match.index
    pattern.lastIndex = last + ((text.codePointAt(last) ?? 0) > 0xffff ? 2 : 1)
  }
  return last
}

/**
 * Shortens text, and escapes it. A block's content follows text that was cut.
 *
 * @example
 * truncate(post.body, { length: 80, separator: ' ' }, () => linkTo('More', postPath(post)))
 */
export function truncate(text: unknown, options?: TruncateOptions | Block | null, more?: Block): SafeHtml {
  if (typeof options === 'function') return truncate(text, null, options)
  checkOptions('truncate', options, 'length: 20')
  const { length = 30, omission = '...', separator } = options ?? {}
  const source = textOf(text)
  const mark = options?.escape === false ? raw : (piece: unknown): unknown => piece
  // No character takes more than two code units, so the rest of a long text need not be looked at.
  const characters = charactersOf(source.slice(0, Math.max(length, 0) * 2 + 1))
  if (characters.length <= length) return joined([mark(text)])
  let kept = sliced(characters, 0, Math.max(length - charactersOf(textOf(omission)).length, 0))
  const end = separator == null ? -1 : lastBreak(source, separator, kept.length)
  if (end >= 0) kept = source.slice(0, end)
  return joined([mark(kept), mark(omission), more?.()])
}

/**
 * A count and its noun, in the plural unless the count is one. The rules are English; pass the plural for any other.
 *
 * @example
 * pluralize(2, 'person') // 2 people
 * pluralize(2, 'Haus', 'Häuser') // 2 Häuser
 */
export function pluralize(
  count: number | bigint | string | null | undefined,
  singular: string,
  plural?: string | { plural?: string } | null,
): string {
  if (Array.isArray(count) || typeof singular === 'number') {
    fail('bad-number', "pluralize takes a count and then a noun, as in pluralize(items.length, 'item').", TypeError)
  }
  const [amount, noun] = [textOf(count ?? 0), textOf(singular)]
  if (/^1(?:\.0+)?$/.test(amount)) return `${amount} ${noun}`
  return `${amount} ${textOf((isPlainObject(plural) ? plural.plural : plural) ?? pluralOf(noun))}`
}

const lineOf = memoize((width) => new RegExp(`([^\\n]{1,${width}})(?:[ \\t-\\r]+|$)`, 'gu'))

/**
 * Breaks lines at white space, to 80 characters or `lineWidth`. A longer word stays whole.
 *
 * @example
 * wordWrap('Once upon a time', { lineWidth: 9 }) // "Once upon\na time"
 */
export function wordWrap(text: unknown, options?: { lineWidth?: number; breakSequence?: string }): string {
  checkOptions('wordWrap', options, 'lineWidth: 60')
  const { lineWidth = 80, breakSequence = '\n' } = options ?? {}
  if (!Number.isSafeInteger(lineWidth) || lineWidth < 1) {
    fail('bad-option', `lineWidth is a whole number from 1 up, not ${shown(lineWidth)}.`, RangeError)
  }
  const lines = textOf(text).split('\n')
  while (lines.at(-1) === '') lines.pop()
  const wrapped = (line: string): string =>
    stripEnd(line.replace(lineOf(`${lineWidth}`), (_, words: string) => words + breakSequence))
  return lines.map((line) => (charactersOf(line).length > lineWidth ? wrapped(line) : line)).join(breakSequence)
}

/**
 * Text as paragraphs: a blank line starts one, and a single newline is a `<br />`. The text is escaped.
 *
 * @example
 * simpleFormat(comment.body, { class: 'comment' })
 */
export function simpleFormat(
  text: unknown,
  attributes?: Attributes | null,
  options?: { wrapperTag?: string },
): SafeHtml {
  const paragraphs = isBlank(text) ? [''] : escapeHtml(text).replace(/\r\n?/g, '\n').split(/\n\n+/)
  if (paragraphs.length > 1 && paragraphs.at(-1) === '') paragraphs.pop()
  const wrapped = paragraphs.map((paragraph) =>
    element(
      options?.wrapperTag ?? 'p',
      new SafeHtml(paragraph.replace(/(?<=[^\n]\n)(?=[^\n])/g, '<br />')),
      attributes,
    ),
  )
  return joined(wrapped, '\n\n')
}

/**
 * Items as a list in a sentence. They are escaped, unless they are markup.
 *
 * @example
 * toSentence(['Ann', 'Bo', 'Cy']) // Ann, Bo, and Cy
 */
export function toSentence(items: Iterable<unknown> | null | undefined, options: SentenceOptions = {}): SafeHtml {
  checkOptions('toSentence', options, "lastWordConnector: ' or '")
  const { wordsConnector = ', ', twoWordsConnector = ' and ', lastWordConnector = ', and ', locale } = options
  const all = [...(items ?? [])]
  if (locale != null) return new SafeHtml(listFormat(locale, {}).format(all.map(escapeHtml)))
  if (all.length <= 2) return joined(all, twoWordsConnector)
  return joined([joined(all.slice(0, -1), wordsConnector), all.at(-1)], lastWordConnector)
}
