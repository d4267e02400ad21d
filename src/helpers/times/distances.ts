import * as errors from '../../diagnostics/run-time/formatting.js'
import { isEnglish, localized, numberFormat } from '../support/intl.js'
import { millisecondsOf, type Time } from '../support/time.js'
import { checkOptions } from '../support/values.js'

export interface DistanceOptions {
  /** Tells distances under a minute apart: "less than 10 seconds", "half a minute". */
  includeSeconds?: boolean
  /** In a language other than English, the amount and its unit alone, with no "about" or "over". */
  locale?: string
}

type Unit = 'second' | 'minute' | 'hour' | 'day' | 'month' | 'year'
type Distance = [count: number, unit: Unit, qualifier?: 'less than' | 'about' | 'over' | 'almost']

// In minutes.
const HOUR = 60
const DAY = 24 * HOUR
const MONTH = 30 * DAY
const YEAR = 365 * DAY

function leapYearsUpTo(year: number): number {
  return Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400)
}

/** The last year whose February has ended by a date. */
function lastFebruary(time: number): number {
  const date = new Date(time)
  return date.getUTCFullYear() - (date.getUTCMonth() < 2 ? 1 : 0)
}

function inYears(minutes: number, from: number, to: number): Distance {
  // Without the leap days, eighty years to the day would be "over 80 years".
  const leapDays = leapYearsUpTo(lastFebruary(to)) - leapYearsUpTo(lastFebruary(from))
  const years = (minutes - leapDays * DAY) / YEAR
  const whole = Math.floor(years)
  if (years - whole < 0.25) return [whole, 'year', 'about']
  return years - whole < 0.75 ? [whole, 'year', 'over'] : [whole + 1, 'year', 'almost']
}

function inSeconds(seconds: number): Distance {
  const bound = [5, 10, 20].find((limit) => seconds < limit)
  if (bound) return [bound, 'second', 'less than']
  return seconds < 40 ? [30, 'second'] : [1, 'minute', seconds < 60 ? 'less than' : undefined]
}

function distanceOf(from: number, to: number, includeSeconds: boolean | undefined): Distance {
  const seconds = (to - from) / 1000
  const minutes = Math.round(seconds / 60)
  if (minutes < 2 && includeSeconds) return inSeconds(Math.round(seconds))
  if (minutes === 0) return [1, 'minute', 'less than']
  if (minutes < 45) return [minutes, 'minute']
  if (minutes < DAY) return [Math.round(minutes / HOUR), 'hour', 'about']
  if (minutes < 42 * HOUR) return [1, 'day']
  if (minutes < MONTH) return [Math.round(minutes / DAY), 'day']
  if (minutes < YEAR) return [Math.round(minutes / MONTH), 'month', minutes < 2 * MONTH ? 'about' : undefined]
  return inYears(minutes, from, to)
}

function inWords([count, unit, qualifier]: Distance, locale: string | undefined): string {
  if (!isEnglish(locale)) return numberFormat(locale, { style: 'unit', unit, unitDisplay: 'long' }).format(count)
  if (unit === 'second' && !qualifier) return 'half a minute'
  if (unit === 'minute' && qualifier) return 'less than a minute'
  return `${qualifier ? `${qualifier} ` : ''}${count} ${unit}${count === 1 ? '' : 's'}`
}

function describe(helper: string, first: Time, second: Time, options: DistanceOptions | undefined): string {
  // A number is the index that `times.map(timeAgoInWords)` passes.
  if (typeof options !== 'number') checkOptions(helper, options, 'includeSeconds: true')
  if ((options as { scope?: unknown } | undefined)?.scope != null) errors.translationScope(helper)
  const from = millisecondsOf(helper, first)
  const to = millisecondsOf(helper, second)
  return inWords(distanceOf(Math.min(from, to), Math.max(from, to), options?.includeSeconds), options?.locale)
}

/**
 * Roughly how far apart two times are, in either order. Numbers are milliseconds, so one alone is a duration.
 *
 * @example
 * distanceOfTimeInWords(event.startsAt, event.endsAt) // about 3 hours
 */
export function distanceOfTimeInWords(this: unknown, from: Time, to: Time = 0, options?: DistanceOptions): string {
  return describe('distanceOfTimeInWords', from, to, localized(this, options))
}

/**
 * Roughly how far a time is from now. Write the "ago" yourself, or use `relativeTime`.
 *
 * @example
 * Posted <%= timeAgoInWords(post.createdAt) %> ago
 */
export function timeAgoInWords(this: unknown, time: Time, options?: DistanceOptions): string {
  return describe('timeAgoInWords', time, Date.now(), localized(this, options))
}
