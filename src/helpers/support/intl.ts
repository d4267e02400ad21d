// Intl's formatters cost far more to make than to use, so each is made once, when it is first needed.
import * as errors from '../../diagnostics/run-time/formatting.js'
import { type Localization, localizationOf } from '../../runtime/localization.js'
import { memoize } from './memoize.js'
import { comparableText } from './values.js'

function formatters<Options, Formatter>(
  make: (locale: string, options: Options) => Formatter,
): (locale: string, options: Options) => Formatter {
  const cached = memoize((key) => {
    try {
      return make(...(JSON.parse(key) as [string, Options]))
    } catch (error) {
      return errors.refusedByIntl(key, (error as Error).message)
    }
  }, 1)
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
export const relativeTimeFormat = formatters(
  (locale, options: Intl.RelativeTimeFormatOptions) => new Intl.RelativeTimeFormat([locale, 'en'], options),
)

/** A call's options, with the request's `locale`, and `also` another of its settings, where the call gives none. */
export function localized<Options extends Localization>(
  view: unknown,
  given: Options | undefined,
  also?: 'currency' | 'timeZone',
): Options | undefined {
  const defaults = localizationOf(view)
  // A number is the index that `map` passes. Text in place of options is left for the helper to refuse.
  if (!defaults || (given && typeof given !== 'object' && typeof given !== 'number')) return given
  const options = { ...given, locale: given?.locale ?? defaults.locale } as Options
  if (also) options[also] ??= defaults[also]
  return options
}

export function isEnglish(locale: string | undefined): locale is undefined {
  return locale == null || /^en(?:-|$)/i.test(comparableText(locale))
}
