// What a calendar and a clock show at a time, and Rails' English ways to write that.

export interface Clock {
  year: number
  /** From 1. */
  month: number
  day: number
  hour: number
  minute: number
  second: number
  /** Seconds ahead of UTC. */
  offset: number
}

const MONTHS = ' January February March April May June July August September October November December'.split(' ')
const TWO_DIGITS = Array.from({ length: 60 }, (_, number) => `${number}`.padStart(2, '0'))

const SECONDS_A_DAY = 86_400
const DAYS_IN_400_YEARS = 146_097
const DAYS_FROM_MARCH_0_TO_1970 = 719_468

/** It counts, since each of `Date`'s UTC getters costs as much as all of this. */
export function clockAt(time: number, offset: number): Clock {
  const seconds = Math.floor(time / 1000) + offset
  const days = Math.floor(seconds / SECONDS_A_DAY)
  const ofDay = (seconds - days * SECONDS_A_DAY) | 0
  // In years that start in March, a leap day comes last, and every five months have 153 days.
  const era = Math.floor((days + DAYS_FROM_MARCH_0_TO_1970) / DAYS_IN_400_YEARS)
  const ofEra = (days + DAYS_FROM_MARCH_0_TO_1970 - era * DAYS_IN_400_YEARS) | 0
  const centuries = Math.floor((4 * ofEra + 3) / DAYS_IN_400_YEARS)
  const ofCentury = ofEra - Math.floor((centuries * DAYS_IN_400_YEARS) / 4)
  const years = Math.floor((4 * ofCentury + 3) / 1461)
  const ofYear = ofCentury - Math.floor((years * 1461) / 4)
  const sinceMarch = Math.floor((5 * ofYear + 2) / 153)
  return {
    year: era * 400 + centuries * 100 + years + (sinceMarch < 10 ? 0 : 1),
    month: ((sinceMarch + 2) % 12) + 1,
    day: ofYear - Math.floor((153 * sinceMarch + 2) / 5) + 1,
    hour: Math.floor(ofDay / 3600),
    minute: Math.floor(ofDay / 60) % 60,
    second: ofDay % 60,
    offset,
  }
}

function isoYear(year: number): string {
  if (year >= 0 && year <= 9999) return year >= 1000 ? `${year}` : `${year}`.padStart(4, '0')
  return (year < 0 ? '-' : '+') + `${Math.abs(year)}`.padStart(6, '0')
}

function isoOffset(offset: number): string {
  if (offset === 0) return 'Z'
  const minutes = Math.abs(offset) / 60
  return `${offset < 0 ? '-' : '+'}${TWO_DIGITS[Math.floor(minutes / 60)]}:${TWO_DIGITS[minutes % 60]}`
}

function hourAndMinute({ hour, minute }: Clock): string {
  return `${TWO_DIGITS[hour]}:${TWO_DIGITS[minute]}`
}

export function isoDay({ year, month, day }: Clock): string {
  return `${isoYear(year)}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}`
}

export function isoTimestamp(clock: Clock): string {
  return `${isoDay(clock)}T${hourAndMinute(clock)}:${TWO_DIGITS[clock.second]}${isoOffset(clock.offset)}`
}

/** "March 05, 2024 12:00" */
export function longText(clock: Clock, isDay: boolean): string {
  const date = `${MONTHS[clock.month]} ${TWO_DIGITS[clock.day]}, ${clock.year}`
  return isDay ? date : `${date} ${hourAndMinute(clock)}`
}

/** "05 Mar 12:00", or for a day "Mar 05". */
export function shortText(clock: Clock, isDay: boolean): string {
  const month = MONTHS[clock.month]?.slice(0, 3)
  return isDay ? `${month} ${TWO_DIGITS[clock.day]}` : `${TWO_DIGITS[clock.day]} ${month} ${hourAndMinute(clock)}`
}
