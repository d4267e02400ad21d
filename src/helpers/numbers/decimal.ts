// Rounding is done on a number's digits as written. In binary, 1.005 is a little less, and `toFixed` gives 1.00.
import * as errors from '../../diagnostics/run-time/formatting.js'

/** The value 0.`digits` × 10 ^ `point`. The digits have no leading zero, so zero has none. */
export interface Decimal {
  negative: boolean
  digits: string
  point: number
}

export type RoundMode = 'halfUp' | 'halfDown' | 'halfEven' | 'up' | 'down' | 'ceiling' | 'floor'

/** Whether to round away from zero. `half` compares what is cut off, which is not zero, with half a unit. */
type Rule = (half: number, negative: boolean, isOdd: boolean) => boolean

const RULES: Record<RoundMode, Rule> = {
  halfUp: (half) => half >= 0,
  halfDown: (half) => half > 0,
  halfEven: (half, _, isOdd) => half > 0 || (half === 0 && isOdd),
  up: () => true,
  down: () => false,
  ceiling: (_, negative) => !negative,
  floor: (_, negative) => negative,
}

/** The exponent is bounded, since the digits are written out. */
const NUMBER = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d+))?(?:e([-+]?\d{1,3}))?$/i

function decimal(negative: boolean, digits: string, point: number): Decimal {
  let zeros = 0
  while (digits[zeros] === '0') zeros++
  return { negative: negative && zeros < digits.length, digits: digits.slice(zeros), point: point - zeros }
}

export function parseDecimal(text: string): Decimal | undefined {
  const match = NUMBER.exec(text)
  if (!match) return undefined
  const [, sign, whole = '', fraction = '', exponent = 0] = match
  return decimal(sign === '-', whole + fraction, whole.length + Number(exponent))
}

/** How many digits stand before the point: 3 for 123, 1 for 0, and -1 for 0.05. */
export function magnitude({ digits, point }: Decimal): number {
  return digits ? point : 1
}

function incremented(digits: string): string {
  let last = digits.length - 1
  while (digits[last] === '9') last--
  return `${digits.slice(0, Math.max(last, 0))}${Number(digits[last] ?? 0) + 1}${'0'.repeat(digits.length - last - 1)}`
}

/** Rounds to a number of places after the point, or before it where that is negative. */
export function round(value: Decimal, places: number, mode: RoundMode = 'halfUp'): Decimal {
  if (typeof mode !== 'string' || !Object.hasOwn(RULES, mode)) errors.badRoundMode(mode, Object.keys(RULES))
  const length = value.point + places
  const kept = value.digits.slice(0, Math.max(length, 0))
  const cut = value.digits.slice(kept.length)
  if (!/[1-9]/.test(cut)) return decimal(value.negative, kept, value.point)
  const half = length < 0 || cut < '5' ? -1 : /^50*$/.test(cut) ? 0 : 1
  const digits = RULES[mode](half, value.negative, Number(kept.at(-1)) % 2 === 1) ? incremented(kept) : kept
  return decimal(value.negative, digits, digits.length - places)
}

/** The digits before the point and after it. */
export function splitAtPoint({ digits, point }: Decimal): [whole: string, fraction: string] {
  if (point <= 0) return ['0', '0'.repeat(-point) + digits]
  return [digits ? digits.slice(0, point).padEnd(point, '0') : '0', digits.slice(point)]
}
