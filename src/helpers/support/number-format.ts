// What the number helpers share: reading a number, rounding it and laying it out.
import { fail } from '../../diagnostics/fail.js'
import { escapeHtml, SafeHtml } from '../../runtime/safe-html.js'
import { type Decimal, magnitude, parseDecimal, type RoundMode, round, written } from './decimal.js'
import { memoize } from './memoize.js'
import { type Conventions, conventionsOf, ENGLISH } from './number-locale.js'
import { checkOptions, shown, textOf } from './values.js'

/** A number, its text, or a decimal type that prints as one. `null` and `undefined` give the empty string. */
export type Numeric = number | bigint | string | { toFixed(): string } | null | undefined

export interface DelimiterOptions {
  /** Between groups of digits. */
  delimiter?: string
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
export interface Style {
  precision: number | null
  isDelimited?: boolean
  significant?: boolean
  stripsZeros?: boolean
}

const MAX_PRECISION = 100

export function readNumber(helper: string, value: Numeric, options: DelimiterOptions): Decimal | undefined {
  // A number is the index that `prices.map(numberToCurrency)` passes.
  if (typeof options !== 'number') checkOptions(helper, options, "locale: 'de'")
  const number = parseDecimal(typeof value === 'number' ? `${value}` : textOf(value).trim())
  if (!number && options.raise && value != null) {
    fail('bad-number', `${helper} was given ${shown(value)}, which is no number. Check it, or drop raise.`, TypeError)
  }
  return number
}

function precisionOf(options: PrecisionOptions, style: Style): number | null {
  const { precision = style.precision } = options
  if (precision === null || (Number.isInteger(precision) && Math.abs(precision) <= MAX_PRECISION)) return precision
  return fail('bad-option', `precision is a whole number up to ${MAX_PRECISION}, not ${shown(precision)}.`, RangeError)
}

function placesOf(number: Decimal, precision: number, options: PrecisionOptions, style: Style): number {
  return (options.significant ?? style.significant) && precision > 0 ? precision - magnitude(number) : precision
}

export function rounded(number: Decimal, options: PrecisionOptions, style: Style): Decimal {
  const precision = precisionOf(options, style)
  return precision === null ? number : round(number, placesOf(number, precision, options, style), options.roundMode)
}

function grouped(whole: string, delimiter: string, [last, others]: Conventions['groups']): string {
  let end = Math.max(whole.length - last, 0)
  let text = whole.slice(end)
  for (; end > 0; end -= others) text = whole.slice(Math.max(end - others, 0), end) + delimiter + text
  return text
}

/** The digits of a number that has been rounded, with no sign. */
export function digitsOf(number: Decimal, options: PrecisionOptions, style: Style): string {
  const conventions = options.locale == null ? ENGLISH : conventionsOf(options.locale)
  const precision = precisionOf(options, style)
  let [whole, fraction] = written(number)
  if (precision !== null) {
    const places = Math.max(placesOf(number, precision, options, style), 0)
    fraction = fraction.slice(0, places).padEnd(places, '0')
  }
  if (options.stripInsignificantZeros ?? style.stripsZeros) fraction = fraction.replace(/(?<!0)0+$/, '')
  const delimiter = options.delimiter ?? (style.isDelimited ? conventions.delimiter : '')
  if (delimiter) whole = grouped(whole, delimiter, conventions.groups)
  return fraction ? whole + (options.separator ?? conventions.separator) + fraction : whole
}

export function signed(number: Decimal, options: PrecisionOptions, style: Style): string {
  const result = rounded(number, options, style)
  return (result.negative ? '-' : '') + digitsOf(result, options, style)
}

const piecesOf = memoize((format) => format.split(/(%[nu])/))

/** Fills `%n` and `%u`. The result is markup only where the format or the unit is. */
export function laidOut(format: string | SafeHtml, number: string, unit: string | SafeHtml = '%u'): string | SafeHtml {
  const isMarkup = format instanceof SafeHtml || unit instanceof SafeHtml
  const print = isMarkup ? escapeHtml : textOf
  let text = ''
  for (const piece of piecesOf(print(format)))
    text += piece === '%n' ? print(number) : piece === '%u' ? print(unit) : piece
  return isMarkup ? new SafeHtml(text) : text
}
