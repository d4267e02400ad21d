// Intl's formatters cost far more to make than to use, so each is made once, when it is first needed.
import * as errors from '../../diagnostics/run-time/formatting.js'
import { memoize } from './memoize.js'
import { textOf } from './values.js'

function formatters<Options, Formatter>(
  make: (locale: string, options: Options) => Formatter,
): (locale: string, options: Options) => Formatter {
  const cached = memoize((key) => {
    try {
      return make(...(JSON.parse(key) as [string, Options]))
    } catch (error) {
      return errors.refusedByIntl(key, (error as Error).message)
    }
  })
  return (locale, options) => cached(JSON.stringify([locale, options]))
}

// English comes second, so that a locale with no data does not fall back to the machine's.
export const numberFormat = formatters(
  (locale, options: Intl.NumberFormatOptions) => new Intl.NumberFormat([locale, 'en'], options),
)
export const dateFormat = formatters(
  (locale, options: Intl.DateTimeFormatOptions) => new Intl.DateTimeFormat([locale, 'en'], options),
)
export const listFormat = formatters(
  (locale, options: Intl.ListFormatOptions) => new Intl.ListFormat([locale, 'en'], options),
)

export function isEnglish(locale: string | undefined): locale is undefined {
  return locale == null || /^en(?:-|$)/i.test(textOf(locale))
}
