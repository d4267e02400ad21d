// Reading times. Text never reaches `Date`'s parser, which guesses, takes February 30, and reads in the server's zone.
import * as errors from '../../diagnostics/run-time/formatting.js'
import { dateFormat } from './intl.js'
import { memoize } from './memoize.js'
import { comparableText } from './values.js'

/** A `Date`, an ISO 8601 string, or milliseconds since 1970. */
export type Time = Date | string | number

const MINUTE = 60_000
const DAY = 24 * 60 * MINUTE
/** The furthest that a `Date` can be from 1970. */
const MAX_TIME = 8.64e15

// ISO 8601, and the looser forms that databases, Ruby and people write: `2024-03-05 9:00 pm +01`.
const DATE = String.raw`(\d{4})-(\d\d)-(\d\d)`
const CLOCK = String.raw`(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: *([ap])m)?`
const ZONE = String.raw`(?:Z|UTC?|GMT|([ECMP][SD])T)?(?:([+-])(\d\d?):?(\d\d)?)?(?: \([^()]*\))?`
const TIME = new RegExp(`^${DATE}(?:${CLOCK} ?${ZONE}| ?(?:Z|UTC|GMT))?$`, 'i')

/** The hours of the zones that mail's dates may name. */
const NAMED_ZONES: Record<string, number> = { ES: -5, ED: -4, CS: -6, CD: -5, MS: -7, MD: -6, PS: -8, PD: -7 }

function startOfDay(year: number, month: number, day: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0
  if (day < 1 || day > days) return Number.NaN
  // `Date.UTC` takes the year 24 for 1924.
  return year < 100 ? new Date(0).setUTCFullYear(year, month - 1, day) : Date.UTC(year, month - 1, day)
}

function hourOfDay(hour: number, half: string | undefined): number {
  if (half === undefined) return hour
  return hour > 12 ? Number.NaN : (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0)
}

/** Milliseconds since 1970, or `NaN` where the text names no time that exists. With no zone, it is in UTC. */
export function parseTime(text: string): number {
  const match = TIME.exec(text.trim())
  if (!match) return Number.NaN
  const [, year, month, day, hour = 0, minute = 0, second = 0, fraction, half, zone, sign, hours = 0, minutes = 0] =
    match
  const milliseconds = fraction ? Number(fraction.slice(0, 3).padEnd(3, '0')) : 0
  const sinceMidnight = (hourOfDay(+hour, half) * 60 + +minute) * MINUTE + +second * 1000 + milliseconds
  if (+minute > 59 || +second > 59 || sinceMidnight > DAY || +hours > 23 || +minutes > 59) return Number.NaN
  const named = zone ? (NAMED_ZONES[zone.toUpperCase()] as number) * 60 : 0
  const offset = sign ? (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes) : named
  return startOfDay(Number(year), Number(month), Number(day)) + sinceMidnight - offset * MINUTE
}

/** `'2024-03-05'` is a day, with no time and no zone. */
export function isDayOnly(time: Time): boolean {
  return typeof time === 'string' && /^\s*\d{4}-\d\d-\d\d\s*$/.test(time)
}

function readTime(time: unknown): number {
  if (time instanceof Date) return time.getTime()
  if (typeof time === 'string') return parseTime(time)
  // A date library's object gives its milliseconds.
  const value: unknown = typeof time?.valueOf === 'function' ? time.valueOf() : undefined
  if (typeof value === 'number') return Math.abs(value) <= MAX_TIME ? Math.trunc(value) : Number.NaN
  return value === undefined ? Number.NaN : parseTime(comparableText(value))
}

export function millisecondsOf(helper: string, time: Time): number {
  const milliseconds = readTime(time)
  return Number.isNaN(milliseconds) ? errors.notATime(helper, time) : milliseconds
}

function offsetAt(time: number, timeZone: string): number {
  const written = dateFormat('en', { timeZone, timeZoneName: 'longOffset' }).format(Math.min(time, MAX_TIME))
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?/.exec(written) ?? []
  return (sign === '+' ? 1 : -1) * (+hours * 3600 + +minutes * 60 + +seconds)
}

/** The offset that a zone has all through a day, or `null` where it changes. Asking Intl takes microseconds. */
const offsetOfDay = memoize((dayAndZone) => {
  const start = Number.parseInt(dayAndZone, 10) * DAY
  const timeZone = dayAndZone.slice(dayAndZone.indexOf(' ') + 1)
  const offset = offsetAt(start, timeZone)
  return offset === offsetAt(start + DAY, timeZone) ? offset : null
})

/** Seconds by which a zone's clocks are ahead of UTC at a time. */
export function zoneOffset(time: number, timeZone: string | undefined): number {
  if (timeZone == null || timeZone === 'UTC') return 0
  return offsetOfDay(`${Math.floor(time / DAY)} ${comparableText(timeZone)}`) ?? offsetAt(time, timeZone)
}

/** A date whose UTC fields are what a zone's clocks show. */
export function wallClock(date: Date, timeZone: string | undefined): Date {
  return new Date(date.getTime() + zoneOffset(date.getTime(), timeZone) * 1000)
}
