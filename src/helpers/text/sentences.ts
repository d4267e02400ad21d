import type { SafeHtml } from '../../runtime/safe-html.js'
import { joined } from '../support/attributes.js'
import { listFormat, localized } from '../support/intl.js'
import { checkOptions, escaped } from '../support/values.js'

export interface SentenceOptions {
  /** @default ', ' */
  wordsConnector?: string | SafeHtml
  /** @default ' and ' */
  twoWordsConnector?: string | SafeHtml
  /** @default ', and ' */
  lastWordConnector?: string | SafeHtml
  /** A locale, whose connectors become the defaults. */
  locale?: string
}

/** What stands between the items, first and last. It can depend on the last item, as Spanish "y" and "e" do. */
function connectorsFor(items: unknown[], locale: string | undefined): [first?: string, last?: string] {
  if (locale == null) return [', ', items.length === 2 ? ' and ' : ', and ']
  // Intl's time grows with the square of a list's length, so it is shown only the end.
  const parts = listFormat(locale, {}).formatToParts(items.slice(-3).map((item) => escaped(item) || ' '))
  const connectors = parts.filter(({ type }, index) => type === 'literal' && parts[index + 1] && parts[index - 1])
  return [connectors[0]?.value, connectors.at(-1)?.value]
}

/** A form sends one value alone, and several as a list. */
function asList(items: unknown): unknown[] {
  if (items == null || items === '') return []
  return typeof items === 'object' && Symbol.iterator in items ? [...(items as Iterable<unknown>)] : [items]
}

/**
 * Items as a list in a sentence. They are escaped, unless they are markup.
 *
 * @example
 * toSentence(['Ann', 'Bo', 'Cy']) // Ann, Bo, and Cy
 */
export function toSentence(
  this: unknown,
  items: Iterable<unknown> | null | undefined,
  options?: SentenceOptions,
): SafeHtml {
  checkOptions('toSentence', options, "lastWordConnector: ' or '")
  const all = asList(items)
  const [first, last] = connectorsFor(all, localized(this, options)?.locale)
  const { wordsConnector = first, twoWordsConnector = last, lastWordConnector = last } = options ?? {}
  if (all.length <= 2) return joined(all, twoWordsConnector)
  return joined([joined(all.slice(0, -1), wordsConnector), all.at(-1)], lastWordConnector)
}
