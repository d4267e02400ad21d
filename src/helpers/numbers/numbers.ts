import * as errors from '../../diagnostics/run-time/formatting.js'
import type { SafeHtml } from '../../runtime/safe-html.js'
import { localized } from '../support/intl.js'
import { checkOptions, keepingSafety, textOf } from '../support/values.js'
import { magnitude, splitAtPoint } from './decimal.js'
import {
  type Defaults,
  type DelimiterOptions,
  fillFormat,
  formatDecimal,
  formatNumber,
  type Numeric,
  type PrecisionOptions,
  readNumber,
  rounded,
} from './format.js'
import { currencyOf, percentLayoutOf } from './locale.js'
import { exactDouble, quickFixed, wholeDigitCount } from './quick.js'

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
const THOUSANDS = ['', ' Thousand', ' Million', ' Billion', ' Trillion']
const SIZES = ['Bytes', 'KB', 'MB', 'GB', 'TB', 'PB', 'EB']
const DOLLARS = { unit: '$', precision: 2, format: '%u%n', negativeFormat: '-%u%n' }

const NO_OPTIONS = {}
const DELIMITED: Defaults = { precision: null, isDelimited: true, significant: false, stripsZeros: false }
const PLAIN: Defaults = { precision: 3, isDelimited: false, significant: false, stripsZeros: false }
const HUMAN: Defaults = { precision: 3, isDelimited: false, significant: true, stripsZeros: true }

/** A number in place of the options is the index that `prices.map(numberToCurrency)` passes. */
function optionsOrIndex<Options>(helper: string, options: Options | undefined): Partial<Options> {
  if (options == null || typeof options === 'number') return NO_OPTIONS
  checkOptions(helper, options, "locale: 'de'")
  return options
}

/**
 * A number with its digits in groups.
 *
 * @example
 * numberWithDelimiter(1234567.5) // 1,234,567.5
 */
export function numberWithDelimiter(this: unknown, value: Numeric, given?: DelimiterOptions): string {
  const options = localized(this, given)
  const quick = options === undefined && Number.isInteger(value) && quickFixed(value as number, 0, ',', '.', false)
  if (quick) return quick
  const { delimiter, delimiterPattern, separator, locale, raise } = optionsOrIndex('numberWithDelimiter', options)
  const unrounded = { delimiter, delimiterPattern, separator, locale, raise }
  return formatNumber('numberWithDelimiter', value, unrounded, DELIMITED) ?? textOf(value)
}

/**
 * A number rounded to three places, or to `precision`.
 *
 * @example
 * numberWithPrecision(1.005, { precision: 2 }) // 1.01
 */
export function numberWithPrecision(this: unknown, value: Numeric, options?: PrecisionOptions): string {
  checkOptions('numberWithPrecision', options, 'precision: 2')
  return formatNumber('numberWithPrecision', value, localized(this, options) ?? NO_OPTIONS, PLAIN) ?? textOf(value)
}

/**
 * An amount of money. It converts nothing.
 *
 * @example
 * numberToCurrency(1234.5) // $1,234.50
 * numberToCurrency(1234.5, { locale: 'de', currency: 'EUR' }) // 1.234,50 €
 */
export function numberToCurrency(this: unknown, value: Numeric, options?: CurrencyOptions): string
export function numberToCurrency(this: unknown, value: Numeric, options: CurrencyOptions<Markup>): Markup
export function numberToCurrency(this: unknown, value: Numeric, given?: CurrencyOptions<Markup>): Markup {
  // A unit of the call's own means another currency than the request's.
  const options = localized(this, given, given?.unit == null ? 'currency' : undefined)
  if (options === undefined && typeof value === 'number' && value >= 0) {
    const dollars = quickFixed(value, 2, ',', '.', false)
    if (dollars !== undefined) return `$${dollars}`
  }
  return value == null ? '' : formatCurrency(value, optionsOrIndex('numberToCurrency', options))
}

function formatCurrency(value: Numeric, options: CurrencyOptions<Markup>): Markup {
  const { locale, currency, format } = options
  const money = locale == null && currency == null ? DOLLARS : currencyOf(locale ?? 'en', currency ?? 'USD')
  const defaults = { precision: money.precision, isDelimited: true, significant: false, stripsZeros: false }
  const amount = formatNumber('numberToCurrency', value, options, defaults) ?? textOf(value).trim()
  const unit = options.unit ?? money.unit
  if (amount[0] !== '-') return fillFormat(format ?? money.format, amount, unit)
  const negativeFormat = format == null ? money.negativeFormat : keepingSafety(format, (text) => `-${text}`)
  return fillFormat(options.negativeFormat ?? negativeFormat, amount.slice(1), unit)
}

/**
 * A percentage. The number is not multiplied: 50 is "50.000%".
 *
 * @example
 * numberToPercentage(12.345, { precision: 1 }) // 12.3%
 */
export function numberToPercentage(this: unknown, value: Numeric, options?: PercentageOptions): string
export function numberToPercentage(this: unknown, value: Numeric, options: PercentageOptions<Markup>): Markup
export function numberToPercentage(this: unknown, value: Numeric, given?: PercentageOptions<Markup>): Markup {
  if (value == null) return ''
  checkOptions('numberToPercentage', given, 'precision: 1')
  const options = localized(this, given)
  const amount = formatNumber('numberToPercentage', value, options ?? NO_OPTIONS, PLAIN)
  if (options?.format != null) return fillFormat(options.format, amount ?? textOf(value))
  if (amount === undefined || options?.locale == null) return `${amount ?? textOf(value)}%`
  const { format, negativeFormat } = percentLayoutOf(options.locale)
  return amount[0] === '-' ? fillFormat(negativeFormat, amount.slice(1)) : fillFormat(format, amount)
}

/**
 * A large number in words, to three significant digits.
 *
 * @example
 * numberToHuman(1234567) // 1.23 Million
 */
export function numberToHuman(this: unknown, value: Numeric, options?: HumanOptions): string
export function numberToHuman(this: unknown, value: Numeric, options: HumanOptions<Markup>): Markup
export function numberToHuman(this: unknown, value: Numeric, given?: HumanOptions<Markup>): Markup {
  const options = localized(this, given)
  const quick = options === undefined && Number.isInteger(value) && countInWords(value as number)
  return quick || formatHuman(value, optionsOrIndex('numberToHuman', options))
}

/** `formatHuman` with no options, for most whole numbers. */
function countInWords(count: number): string | undefined {
  if (count < 0 || count >= 1e14) return undefined
  const digits = wholeDigitCount(count)
  const thousands = Math.floor((digits - 1) / 3)
  const amount = quickFixed(count / 1000 ** thousands, 3 - (digits - thousands * 3), '', '.', true)
  return amount === '1000' ? undefined : `${amount}${THOUSANDS[thousands]}`
}

function checkUnits(units: unknown): void {
  if (typeof units !== 'object') errors.badUnits(units, LARGEST_FIRST)
  const unknown = Object.keys(units as object).find((name) => !Object.hasOwn(EXPONENTS, name))
  if (unknown !== undefined) errors.badUnits(unknown, LARGEST_FIRST)
}

function formatHuman(value: Numeric, options: HumanOptions<Markup>): Markup {
  if (options.units != null) checkUnits(options.units)
  const given = readNumber('numberToHuman', value, options)
  if (!given) return textOf(value)
  // Rounded first, so that 999,999 is a million and not 1000 thousand.
  const number = rounded(given, options, HUMAN)
  const units = options.units ?? WORDS
  const name = LARGEST_FIRST.find((each) => units?.[each] != null && EXPONENTS[each] < magnitude(number)) ?? 'unit'
  const amount = formatDecimal({ ...number, point: number.point - EXPONENTS[name] }, options, HUMAN)
  return keepingSafety(fillFormat(options.format ?? '%n %u', amount, units?.[name] ?? ''), (text) => text.trim())
}

/**
 * A count of bytes in units of 1024, to three significant digits.
 *
 * @example
 * numberToHumanSize(1234567) // 1.18 MB
 */
export function numberToHumanSize(this: unknown, value: Numeric, options?: PrecisionOptions): string {
  const settings = optionsOrIndex('numberToHumanSize', localized(this, options))
  let bytes = exactDouble(value)
  if (!(bytes >= 1024 && Number.isFinite(bytes))) {
    const number = readNumber('numberToHumanSize', value, settings)
    if (!number) return textOf(value)
    const [whole, fraction] = splitAtPoint(number)
    if (number.negative || Number(whole) < 1024) {
      const count = number.negative && whole !== '0' ? `-${whole}` : whole
      return `${count} ${count === '1' ? 'Byte' : 'Bytes'}`
    }
    bytes = Math.min(Number(`${whole}.${fraction}`), Number.MAX_VALUE)
  }
  let power = 0
  for (; bytes >= 1024 && power < SIZES.length - 1; power++) bytes /= 1024
  return `${formatNumber('numberToHumanSize', bytes, settings, HUMAN)} ${SIZES[power]}`
}
