import * as errors from '../../diagnostics/run-time/formatting.js'
import { pluralOf } from '../support/inflections.js'
import { isEnglish } from '../support/intl.js'
import { isPlainObject, textOf } from '../support/values.js'

export interface PluralizeOptions {
  plural?: string
  /** In a language other than English, a noun with no `plural` stays as it is. */
  locale?: string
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
  plural?: string | PluralizeOptions | null,
): string {
  if (typeof count === 'number' && typeof singular === 'string' && (plural == null || typeof plural === 'string')) {
    return `${count} ${count === 1 ? singular : (plural ?? pluralOf(singular))}`
  }
  if (Array.isArray(count) || typeof singular === 'number') errors.nounBeforeCount()
  const amount = textOf(count ?? 0)
  const noun = textOf(singular)
  if (/^1(?:\.0+)?$/.test(amount)) return `${amount} ${noun}`
  const options = (isPlainObject(plural) ? plural : { plural }) as PluralizeOptions
  return `${amount} ${textOf(options.plural ?? (isEnglish(options.locale) ? pluralOf(noun) : noun))}`
}
