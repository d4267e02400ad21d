import type { SafeHtml } from '../runtime/safe-html.js'
import { type Decimal, magnitude, parseDecimal, written } from './support/decimal.js'
import {
  type DelimiterOptions,
  digitsOf,
  laidOut,
  type Numeric,
  type PrecisionOptions,
  readNumber,
  rounded,
  type Style,
  signed,
} from './support/number-format.js'
import { currencyOf, percentLayoutOf } from './support/number-locale.js'
import { checkOptions, keepingSafety, textOf } from './support/values.js'

export interface CurrencyOptions<Text = string> extends PrecisionOptions {
  /** An ISO code such as `'EUR'`, which gives the defaults for the unit and the precision. */
  currency?: string
  /** @default '$' */
  unit?: Text
  /** `%u` is the unit and `%n` the number. @default '%u%n' */
  format?: Text
  /** By default, `format` after a minus sign. */
  negativeFormat?: Text
}

export interface PercentageOptions<Text = string> extends PrecisionOptions {
  /** `%n` is the number. @default '%n%' */
  format?: Text
}

export interface HumanOptions<Text = string> extends PrecisionOptions {
  /** `%u` is the unit and `%n` the number. @default '%n %u' */
  format?: Text
  /** In place of "Thousand", "Million" and the rest: `{ unit: 'm', thousand: 'km' }`. */
  units?: { [Name in keyof typeof EXPONENTS]?: Text }
}

type Markup = string | SafeHtml

// biome-ignore format: a table
const EXPONENTS = {
  quadrillion: 15, trillion: 12, billion: 9, million: 6, thousand: 3, hundred: 2, ten: 1, unit: 0,
  deci: -1, centi: -2, mili: -3, micro: -6, nano: -9, pico: -12, femto: -15,
}
const LARGEST_FIRST = Object.keys(EXPONENTS) as (keyof typeof EXPONENTS)[]
// biome-ignore format: a table
const WORDS: HumanOptions['units'] = {
  unit: '', thousand: 'Thousand', million: 'Million', billion: 'Billion', trillion: 'Trillion', quadrillion: 'Quadrillion',
}
const SIZES = ['Bytes', 'KB', 'MB', 'GB', 'TB', 'PB', 'EB']
const DOLLARS = { unit: '$', precision: 2, format: '%u%n', negativeFormat: '-%u%n' }
const PLAIN: Style = { precision: 3 }
const HUMAN: Style = { precision: 3, significant: true, stripsZeros: true }

/**
 * A number with its digits in groups.
 *
 * @example
 * numberWithDelimiter(1234567.5) // 1,234,567.5
 */
export function numberWithDelimiter(value: Numeric, options: DelimiterOptions = {}): string {
  const number = readNumber('numberWithDelimiter', value, options)
  const { delimiter, separator, locale } = options
  return number
    ? signed(number, { delimiter, separator, locale }, { precision: null, isDelimited: true })
    : textOf(value)
}

/**
 * A number rounded to three places, or to `precision`.
 *
 * @example
 * numberWithPrecision(1.005, { precision: 2 }) // 1.01
 */
export function numberWithPrecision(value: Numeric, options: PrecisionOptions = {}): string {
  checkOptions('numberWithPrecision', options, 'precision: 2')
  const number = readNumber('numberWithPrecision', value, options)
  return number ? signed(number, options, PLAIN) : textOf(value)
}

/**
 * An amount of money. It converts nothing.
 *
 * @example
 * numberToCurrency(1234.5) // $1,234.50
 * numberToCurrency(1234.5, { locale: 'de', currency: 'EUR' }) // 1.234,50 €
 */
export function numberToCurrency(value: Numeric, options?: CurrencyOptions): string
export function numberToCurrency(value: Numeric, options: CurrencyOptions<Markup>): Markup
export function numberToCurrency(value: Numeric, options: CurrencyOptions<Markup> = {}): Markup {
  if (value == null) return ''
  const { locale, currency, format } = options
  const defaults = locale == null && currency == null ? DOLLARS : currencyOf(locale ?? 'en')(currency ?? 'USD')
  const style = { precision: defaults.precision, isDelimited: true }
  const given = readNumber('numberToCurrency', value, options)
  const number = given && rounded(given, options, style)
  const [isNegative, amount] = number ? [number.negative, digitsOf(number, options, style)] : unsigned(value)
  const layout = isNegative
    ? (options.negativeFormat ??
      (format == null ? defaults.negativeFormat : keepingSafety(format, (text) => `-${text}`)))
    : (format ?? defaults.format)
  return laidOut(layout, amount, options.unit ?? defaults.unit)
}

function unsigned(value: Numeric): [isNegative: boolean, text: string] {
  const text = textOf(value).trim()
  return text.startsWith('-') ? [true, text.slice(1)] : [false, text]
}

/**
 * A percentage. The number is not multiplied: 50 is "50.000%".
 *
 * @example
 * numberToPercentage(12.345, { precision: 1 }) // 12.3%
 */
export function numberToPercentage(value: Numeric, options?: PercentageOptions): string
export function numberToPercentage(value: Numeric, options: PercentageOptions<Markup>): Markup
export function numberToPercentage(value: Numeric, options: PercentageOptions<Markup> = {}): Markup {
  if (value == null) return ''
  checkOptions('numberToPercentage', options, 'precision: 1')
  const given = readNumber('numberToPercentage', value, options)
  if (given && options.format == null && options.locale != null) {
    const number = rounded(given, options, PLAIN)
    const { format, negativeFormat } = percentLayoutOf(options.locale)
    return laidOut(number.negative ? negativeFormat : format, digitsOf(number, options, PLAIN))
  }
  return laidOut(options.format ?? '%n%', given ? signed(given, options, PLAIN) : textOf(value))
}

/**
 * A large number in words, to three significant digits.
 *
 * @example
 * numberToHuman(1234567) // 1.23 Million
 */
export function numberToHuman(value: Numeric, options?: HumanOptions): string
export function numberToHuman(value: Numeric, options: HumanOptions<Markup>): Markup
export function numberToHuman(value: Numeric, options: HumanOptions<Markup> = {}): Markup {
  const given = readNumber('numberToHuman', value, options)
  if (!given) return textOf(value)
  // Rounded first, so that 999,999 is a million and not 1000 thousand.
  const number = rounded(given, options, HUMAN)
  const units = options.units ?? WORDS
  const name = LARGEST_FIRST.find((each) => units?.[each] != null && EXPONENTS[each] < magnitude(number)) ?? 'unit'
  const amount = signed({ ...number, point: number.point - EXPONENTS[name] }, options, HUMAN)
  return keepingSafety(laidOut(options.format ?? '%n %u', amount, units?.[name] ?? ''), (text) => text.trim())
}

/**
 * A count of bytes in units of 1024, to three significant digits.
 *
 * @example
 * numberToHumanSize(1234567) // 1.18 MB
 */
export function numberToHumanSize(value: Numeric, options: PrecisionOptions = {}): string {
  const number = readNumber('numberToHumanSize', value, options)
  if (!number) return textOf(value)
  const [whole, fraction] = written(number)
  if (number.negative || Number(whole) < 1024) {
    const count = number.negative && whole !== '0' ? `-${whole}` : whole
    return `${count} ${count === '1' ? 'Byte' : 'Bytes'}`
  }
  const bytes = Math.min(Number(`${whole}.${fraction}`), Number.MAX_VALUE)
  const power = SIZES.findLastIndex((_, exponent) => bytes >= 1024 ** exponent)
  return `${signed(parseDecimal(`${bytes / 1024 ** power}`) as Decimal, options, HUMAN)} ${SIZES[power]}`
}
