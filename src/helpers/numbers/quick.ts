// Everyday numbers, rounded and written with arithmetic. The results are those of decimal.ts, which takes the rest.

/** Any decimal of up to 15 digits survives as a double, so below this a rounded number and its ties are exact. */
const EXACT_BELOW = 1e14
const POWERS_OF_TEN = Array.from({ length: 15 }, (_, exponent) => Number(`1e${exponent}`))
const SHORT_DECIMAL = /^-?\d+(?:\.\d+)?$/

const GROUPS = Array.from({ length: 1000 }, (_, number) => `${number}`)
const PADDED_GROUPS = GROUPS.map((digits) => digits.padStart(3, '0'))
const PAIRS = PADDED_GROUPS.slice(0, 100).map((digits) => digits.slice(1))

/** A number, or the text that a database gives for a decimal column, as a double. Anything else is `NaN`. */
export function exactDouble(value: unknown): number {
  if (typeof value === 'number') return value
  return typeof value === 'string' && value.length <= 15 && SHORT_DECIMAL.test(value) ? Number(value) : Number.NaN
}

/** How many digits stand before the point of a number from 1 up. */
export function wholeDigitCount(number: number): number {
  let count = 1
  while (number >= (POWERS_OF_TEN[count] as number)) count++
  return count
}

function inGroups(whole: number, delimiter: string): string {
  if (whole < 1000) return GROUPS[whole] as string
  const thousands = Math.floor(whole / 1000)
  return inGroups(thousands, delimiter) + delimiter + PADDED_GROUPS[whole - thousands * 1000]
}

/** A number rounded half up to `places`, or `undefined` where a double can't be trusted to do that. */
export function quickFixed(
  number: number,
  places: number,
  delimiter: string,
  separator: string,
  stripsZeros: boolean,
): string | undefined {
  const scale = POWERS_OF_TEN[places] as number
  const size = Math.abs(number)
  let units = Math.floor(size * scale)
  if (!(units < EXACT_BELOW)) return undefined
  // 1.005 * 100 falls short of 100.5, but 100.5 / 100 is the very double that 1.005 is.
  if (size >= (units + 0.5) / scale) units++
  const whole = Math.floor(units / scale)
  let fraction = units - whole * scale
  let width = places
  for (; stripsZeros && width > 0 && fraction % 10 === 0; width--) fraction /= 10
  const start = number < 0 && units > 0 ? `-${inGroups(whole, delimiter)}` : inGroups(whole, delimiter)
  if (width === 0) return start
  return start + separator + (width === 2 ? PAIRS[fraction] : `${fraction}`.padStart(width, '0'))
}
