// Intl's formatters cost far more to make than to use, so each is made once, when it is first needed.
import { fail } from '../../diagnostics/fail.js'
import { memoize } from './memoize.js'

function formatters<Options, Formatter>(
  make: (locale: string, options: Options) => Formatter,
): (locale: string, options: Options) => Formatter {
  const cached = memoize((key) => {
    try {
      return make(...(JSON.parse(key) as [string, Options]))
    } catch (error) {
      const remedy = "A locale is written like 'de-CH', a time zone like 'Europe/Zurich' and a currency like 'CHF'."
      return fail('bad-locale', `Intl refuses ${key}: ${(error as Error).message}. ${remedy}`, RangeError)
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
  return locale == null || /^en(?:-|$)/i.test(locale)
}
