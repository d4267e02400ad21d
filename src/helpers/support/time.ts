import { fail } from '../../diagnostics/fail.js'
import { dateFormat } from './intl.js'
import { shown } from './values.js'

/** A `Date`, an ISO 8601 string, or milliseconds since 1970. */
export type Time = Date | string | number

const WITHOUT_ZONE = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?$/

/** Left to itself, `Date` guesses at any text, and reads a time with no zone in the server's. */
function parsed(text: string): number {
  return /^\d{4}-\d\d-\d\d/.test(text) ? Date.parse(WITHOUT_ZONE.test(text) ? `${text}Z` : text) : Number.NaN
}

export function dateOf(helper: string, time: Time): Date {
  const date = new Date(typeof time === 'string' ? parsed(time) : (time ?? Number.NaN))
  if (Number.isNaN(date.getTime())) {
    const remedy = 'Give it a Date, an ISO 8601 string or milliseconds since 1970.'
    fail('bad-time', `${helper} can't read ${shown(time)} as a time. ${remedy}`, TypeError)
  }
  return date
}

/** Seconds by which a zone's clocks are ahead of UTC at a time. */
export function zoneOffset(date: Date, timeZone: string | undefined): number {
  if (timeZone === undefined || timeZone === 'UTC') return 0
  const written = dateFormat('en', { timeZone, timeZoneName: 'longOffset' }).format(date)
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?/.exec(written) ?? []
  return (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
}

/** A date whose UTC fields are what a zone's clocks show. */
export function wallClock(date: Date, timeZone: string | undefined): Date {
  return new Date(date.getTime() + zoneOffset(date, timeZone) * 1000)
}
