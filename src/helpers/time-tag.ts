import { fail } from '../diagnostics/fail.js'
import type { SafeHtml } from '../runtime/safe-html.js'
import { type Attributes, element } from './support/attributes.js'
import { dateFormat } from './support/intl.js'
import { dateOf, type Time, wallClock, zoneOffset } from './support/time.js'
import { type Block, isBlock, isPlainObject, shown } from './support/values.js'

export interface TimeTagOptions extends Attributes {
  /** `'long'` is "March 05, 2024 12:00" and `'short'` is "05 Mar 12:00". Or give Intl's options. @default 'long' */
  format?: 'long' | 'short' | Intl.DateTimeFormatOptions
  /** Writes the text as this locale does. */
  locale?: string
  /** @default 'UTC' */
  timeZone?: string
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ')
const DAY_ONLY = /^\d{4}-\d\d-\d\d$/

const twoDigits = (number: number): string => `${number}`.padStart(2, '0')

/** ISO 8601 to the second, by a zone's clocks. */
function timestampOf(date: Date, timeZone: string): string {
  const minutes = zoneOffset(date, timeZone) / 60
  // An offset can't hold the seconds that some zones had before standard time.
  if (minutes === 0 || minutes % 1) return `${date.toISOString().slice(0, -5)}Z`
  const offset = `${twoDigits(Math.floor(Math.abs(minutes) / 60))}:${twoDigits(Math.abs(minutes) % 60)}`
  return `${new Date(date.getTime() + minutes * 60_000).toISOString().slice(0, -5)}${minutes < 0 ? '-' : '+'}${offset}`
}

function written(date: Date, isDay: boolean, { format = 'long', locale, timeZone }: TimeTagOptions): string {
  if (isPlainObject(format)) return dateFormat(locale ?? 'en', { ...format, timeZone }).format(date)
  if (format !== 'long' && format !== 'short') {
    fail('bad-option', `format is 'long', 'short' or Intl.DateTimeFormat's options, not ${shown(format)}.`, RangeError)
  }
  if (locale != null) {
    const dateStyle = format === 'long' ? 'long' : 'medium'
    return dateFormat(locale, { dateStyle, timeStyle: isDay ? undefined : 'short', timeZone }).format(date)
  }
  const clock = wallClock(date, timeZone)
  const [month = '', day] = [MONTHS[clock.getUTCMonth()], twoDigits(clock.getUTCDate())]
  const hour = isDay ? '' : ` ${twoDigits(clock.getUTCHours())}:${twoDigits(clock.getUTCMinutes())}`
  if (format === 'long') return `${month} ${day}, ${clock.getUTCFullYear()}${hour}`
  return isDay ? `${month.slice(0, 3)} ${day}` : `${day} ${month.slice(0, 3)}${hour}`
}

/**
 * A `<time>` element. A string such as `'2024-03-05'` is a day, with no time and no zone.
 *
 * @example
 * timeTag(event.startsAt) // <time datetime="2024-03-05T12:00:00Z">March 05, 2024 12:00</time>
 * timeTag(event.startsAt, { locale: 'de', timeZone: 'Europe/Berlin', format: { dateStyle: 'full' } })
 * timeTag(post.createdAt, `${timeAgoInWords(post.createdAt)} ago`)
 */
export function timeTag(time: Time, options?: TimeTagOptions, block?: Block): SafeHtml
export function timeTag(time: Time, content: string | SafeHtml | Block | null, options?: TimeTagOptions): SafeHtml
export function timeTag(time: Time, second?: unknown, third?: unknown): SafeHtml {
  const optionsFirst = isBlock(third) || (isPlainObject(second) && third === undefined)
  const [content, options] = (optionsFirst ? [third, second] : [second, third]) as [unknown, TimeTagOptions?]
  const { format, locale, timeZone: zone, ...attributes } = options ?? {}
  const date = dateOf('timeTag', time)
  const isDay = typeof time === 'string' && DAY_ONLY.test(time)
  const timeZone = isDay ? 'UTC' : (zone ?? (typeof format === 'object' ? format?.timeZone : undefined) ?? 'UTC')
  const text = isBlock(content) ? content() : (content ?? written(date, isDay, { format, locale, timeZone }))
  return element('time', text, { datetime: isDay ? time : timestampOf(date, timeZone), ...attributes })
}
