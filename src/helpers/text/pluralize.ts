import * as errors from '../../diagnostics/run-time/formatting.js'
import { pluralOf } from '../support/inflections.js'
import { isPlainObject, textOf } from '../support/values.js'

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
  if (typeof count === 'number' && typeof singular === 'string' && (plural == null || typeof plural === 'string')) {
    return `${count} ${count === 1 ? singular : (plural ?? pluralOf(singular))}`
  }
  if (Array.isArray(count) || typeof singular === 'number') errors.nounBeforeCount()
  const amount = textOf(count ?? 0)
  const noun = textOf(singular)
  if (/^1(?:\.0+)?$/.test(amount)) return `${amount} ${noun}`
  return `${amount} ${textOf((isPlainObject(plural) ? plural.plural : plural) ?? pluralOf(noun))}`
}
