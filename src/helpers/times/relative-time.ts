import { localized, relativeTimeFormat } from '../support/intl.js'
import { isDayOnly, millisecondsOf, type Time, zoneOffset } from '../support/time.js'
import { checkOptions } from '../support/values.js'
import { clockAt } from './clock.js'

export interface RelativeTimeOptions {
  /** By default the request's, or else English. */
  locale?: string
  /** Where a day starts, for "yesterday". By default the request's, or else UTC. */
  timeZone?: string
  /** The time to count from. By default the present. */
  now?: Time
  /** `'auto'` allows "yesterday" and "next month". @default 'always' */
  numeric?: 'always' | 'auto'
  /** `'short'` is "3 mo. ago". @default 'long' */
  style?: 'long' | 'short' | 'narrow'
}

const DAY = 86_400

/** Each unit, its length in seconds, and the count from which the next unit takes over. */
const UNITS = [
  ['second', 1, 60],
  ['minute', 60, 60],
  ['hour', 3600, 24],
  ['day', DAY, 30],
  ['month', (365.2425 / 12) * DAY, 12],
  ['year', 365.2425 * DAY, Number.POSITIVE_INFINITY],
] as const

type Unit = (typeof UNITS)[number][0]

/** The nearest whole count of the smallest unit that fits. */
function roundedDistance(seconds: number): [count: number, unit: Unit] {
  const countOf = (length: number): number => Math.round(Math.abs(seconds) / length)
  const [unit, length] = UNITS.find(([, length, limit]) => countOf(length) < limit) ?? UNITS[5]
  return [Math.sign(seconds) * countOf(length), unit]
}

/** How many days, months or years have begun by a time that is read in UTC. */
function calendarCount(time: number, unit: Unit): number {
  if (unit === 'day') return Math.floor(time / 1000 / DAY)
  const { year, month } = clockAt(time, 0)
  return unit === 'year' ? year : year * 12 + month
}

/**
 * How far a time is from now, in the request's language. A string such as `'2024-03-05'` is counted in days.
 *
 * @example
 * relativeTime(comment.createdAt) // 3 days ago
 * relativeTime(event.startsAt, { locale: 'de' }) // in 2 Stunden
 */
export function relativeTime(this: unknown, time: Time, options?: RelativeTimeOptions): string {
  // A number is the index that `times.map(relativeTime)` passes.
  if (typeof options !== 'number') checkOptions('relativeTime', options, "locale: 'de'")
  const { locale, timeZone, now, numeric, style } = localized(this, options, 'timeZone') ?? {}
  const from = millisecondsOf('relativeTime', now ?? Date.now())
  const to = millisecondsOf('relativeTime', time)
  const isDay = isDayOnly(time)
  const onClock = (instant: number): number => instant + zoneOffset(instant, timeZone) * 1000
  const byCalendar = (unit: Unit): number =>
    calendarCount(isDay ? to : onClock(to), unit) - calendarCount(onClock(from), unit)

  let [count, unit] = roundedDistance(isDay ? byCalendar('day') * DAY : (to - from) / 1000)
  if (isDay && count === 0) unit = 'day'
  // "Yesterday" and "last year" speak of the calendar, and not of the time that has passed.
  if (numeric === 'auto' && (unit === 'day' || unit === 'month' || unit === 'year')) count = byCalendar(unit)
  return relativeTimeFormat(locale ?? 'en', { numeric: count === 0 ? 'auto' : numeric, style }).format(count, unit)
}
