// What the number helpers share: reading a number, rounding it and laying it out.
import * as errors from '../../diagnostics/run-time/formatting.js'
import { SafeHtml } from '../../runtime/safe-html.js'
import { memoize } from '../support/memoize.js'
import { comparableText, escaped, textOf } from '../support/values.js'
import { everyMatchOf } from '../text/characters.js'
import { type Decimal, magnitude, parseDecimal, type RoundMode, round, splitAtPoint } from './decimal.js'
import { type Conventions, conventionsFor } from './locale.js'
import { exactDouble, quickFixed, wholeDigitCount } from './quick.js'

/** A number, its text, or a decimal type that prints as one. `null` and `undefined` give the empty string. */
export type Numeric = number | bigint | string | { toFixed(): string } | null | undefined

export interface DelimiterOptions {
  /** Between groups of digits. */
  delimiter?: string
  /** Matches each digit that the delimiter follows, in place of groups of three. */
  delimiterPattern?: RegExp
  /** Before the fraction. */
  separator?: string
  /** A locale such as `'de-CH'`, whose conventions become the defaults. */
  locale?: string
  /** Throws where the value is no number. By default its text is shown as it is. */
  raise?: boolean
}

export interface PrecisionOptions extends DelimiterOptions {
  /** Digits after the point, or `null` for all of them. */
  precision?: number | null
  /** Makes `precision` count significant digits. */
  significant?: boolean
  /** Drops zeros at the end of the fraction. */
  stripInsignificantZeros?: boolean
  /** @default 'halfUp' */
  roundMode?: RoundMode
}

/** A helper's defaults, which the caller's options replace. */
export interface Defaults {
  precision: number | null
  isDelimited: boolean
  significant: boolean
  stripsZeros: boolean
}

const MAX_PRECISION = 100

export function readNumber(helper: string, value: Numeric, options: DelimiterOptions): Decimal | undefined {
  const number = parseDecimal(comparableText(value).trim())
  if (!number && options.raise && value != null) errors.notANumber(helper, value)
  return number
}

function precisionOf(options: PrecisionOptions, defaults: Defaults): number | null {
  const { precision = defaults.precision } = options
  if (precision === null || (Number.isInteger(precision) && Math.abs(precision) <= MAX_PRECISION)) return precision
  return errors.badPrecision(precision, MAX_PRECISION)
}

function placesOf(number: Decimal, precision: number, options: PrecisionOptions, defaults: Defaults): number {
  return (options.significant ?? defaults.significant) && precision > 0 ? precision - magnitude(number) : precision
}

export function rounded(number: Decimal, options: PrecisionOptions, defaults: Defaults): Decimal {
  const precision = precisionOf(options, defaults)
  if (precision === null) return number
  return round(number, placesOf(number, precision, options, defaults), options.roundMode)
}

function delimiterOf({ delimiter }: DelimiterOptions, defaults: Defaults, conventions: Conventions): string {
  return textOf((delimiter ?? (defaults.isDelimited && conventions.delimiter)) || '')
}

function grouped(whole: string, delimiter: string, [last, others]: Conventions['groups']): string {
  let end = Math.max(whole.length - last, 0)
  let text = whole.slice(end)
  for (; end > 0; end -= others) text = whole.slice(Math.max(end - others, 0), end) + delimiter + text
  return text
}

function groupedByPattern(whole: string, delimiter: string, pattern: RegExp): string {
  if (!(pattern instanceof RegExp)) errors.notAPattern('delimiterPattern', pattern)
  return whole.replace(everyMatchOf(pattern), (digits) => digits + delimiter)
}

/** A decimal, rounded and written with its sign. */
export function formatDecimal(exact: Decimal, options: PrecisionOptions, defaults: Defaults): string {
  const number = rounded(exact, options, defaults)
  const conventions = conventionsFor(options.locale)
  const precision = precisionOf(options, defaults)
  let [whole, fraction] = splitAtPoint(number)
  if (precision !== null) {
    const places = Math.max(placesOf(number, precision, options, defaults), 0)
    fraction = fraction.slice(0, places).padEnd(places, '0')
  }
  if (options.stripInsignificantZeros ?? defaults.stripsZeros) fraction = fraction.replace(/(?<!0)0+$/, '')
  const delimiter = delimiterOf(options, defaults, conventions)
  if (options.delimiterPattern != null) whole = groupedByPattern(whole, delimiter, options.delimiterPattern)
  else if (delimiter) whole = grouped(whole, delimiter, conventions.groups)
  const digits = fraction ? whole + textOf(options.separator ?? conventions.separator) + fraction : whole
  return number.negative ? `-${digits}` : digits
}

/** What `formatDecimal` would give, for an everyday number with everyday options. Otherwise `undefined`. */
function formatQuickly(value: Numeric, options: PrecisionOptions, defaults: Defaults): string | undefined {
  const { precision = defaults.precision, separator } = options
  if (options.roundMode !== undefined || options.delimiterPattern !== undefined) return undefined
  const number = exactDouble(value)
  if (Number.isNaN(number)) return undefined
  const stripsZeros = options.stripInsignificantZeros ?? defaults.stripsZeros
  let places = precision
  if (places === null && Number.isInteger(value)) places = 0
  if (typeof places !== 'number') return undefined
  if (places > 0 && (options.significant ?? defaults.significant)) {
    // Where 9.996 becomes 10.00 it gains a digit, which only dropping zeros takes away again.
    if (!stripsZeros || !(number >= 1)) return undefined
    places -= wholeDigitCount(number)
  }
  const conventions = conventionsFor(options.locale)
  if (conventions.groups[0] !== 3 || conventions.groups[1] !== 3) return undefined
  const delimiter = delimiterOf(options, defaults, conventions)
  return quickFixed(number, places, delimiter, textOf(separator ?? conventions.separator), stripsZeros)
}

/** A value rounded and written with its sign, or `undefined` where it is no number. */
export function formatNumber(
  helper: string,
  value: Numeric,
  options: PrecisionOptions,
  defaults: Defaults,
): string | undefined {
  const quick = formatQuickly(value, options, defaults)
  if (quick !== undefined) return quick
  const number = readNumber(helper, value, options)
  return number && formatDecimal(number, options, defaults)
}

const piecesOf = memoize((format) => format.split(/(%[nu])/).filter(Boolean))

/** Fills `%n` and `%u`. The result is markup only where the format or the unit is. */
export function fillFormat(
  format: string | SafeHtml,
  number: string,
  unit: string | SafeHtml = '%u',
): string | SafeHtml {
  if (format === '%u%n' && typeof unit === 'string') return unit + number
  const isMarkup = format instanceof SafeHtml || unit instanceof SafeHtml
  const print = isMarkup ? escaped : textOf
  let text = ''
  for (const piece of piecesOf(print(format))) {
    text += piece === '%n' ? print(number) : piece === '%u' ? print(unit) : piece
  }
  return isMarkup ? new SafeHtml(text) : text
}
