import * as errors from '../../diagnostics/run-time/formatting.js'
import { localizationOf } from '../../runtime/localization.js'
import { SafeHtml } from '../../runtime/safe-html.js'
import { type Attributes, attributesOf, element } from '../support/attributes.js'
import { dateFormat } from '../support/intl.js'
import { contentAndAttributes } from '../support/text-or-attributes.js'
import { isDayOnly, millisecondsOf, type Time, zoneOffset } from '../support/time.js'
import { type Block, isBlock, isPlainObject } from '../support/values.js'
import { type Clock, clockAt, isoDay, isoTimestamp, longText, shortText } from './clock.js'

export interface TimeTagOptions extends Attributes {
  /** `'long'` is "March 05, 2024 12:00" and `'short'` is "05 Mar 12:00". Or give Intl's options. @default 'long' */
  format?: 'long' | 'short' | Intl.DateTimeFormatOptions
  /** Writes the text as this locale does. */
  locale?: string
  /** By default the request's, or else UTC. */
  timeZone?: string
}

function textFor(time: number, clock: Clock, isDay: boolean, options: TimeTagOptions): string {
  const { format = 'long', locale, timeZone } = options
  if (isPlainObject(format)) return dateFormat(locale ?? 'en', { ...format, timeZone }).format(time)
  if (format !== 'long' && format !== 'short') errors.badTimeFormat(format)
  if (locale == null) return format === 'long' ? longText(clock, isDay) : shortText(clock, isDay)
  const dateStyle = format === 'long' ? 'long' : 'medium'
  return dateFormat(locale, { dateStyle, timeStyle: isDay ? undefined : 'short', timeZone }).format(time)
}

/**
 * A `<time>` element. A string such as `'2024-03-05'` is a day, with no time and no zone.
 *
 * @example
 * timeTag(event.startsAt) // <time datetime="2024-03-05T12:00:00Z">March 05, 2024 12:00</time>
 * timeTag(event.startsAt, { locale: 'de', timeZone: 'Europe/Berlin', format: { dateStyle: 'full' } })
 * timeTag(post.createdAt, `${timeAgoInWords(post.createdAt)} ago`)
 */
export function timeTag(this: unknown, time: Time, options?: TimeTagOptions, block?: Block): SafeHtml
export function timeTag(
  this: unknown,
  time: Time,
  content: string | SafeHtml | Block | null,
  options?: TimeTagOptions,
): SafeHtml
export function timeTag(this: unknown, time: Time, second?: unknown, third?: unknown): SafeHtml {
  const instant = millisecondsOf('timeTag', time)
  const isDay = isDayOnly(time)
  const defaults = localizationOf(this)
  if (second === undefined && third === undefined && !isDay && !defaults) {
    const clock = clockAt(instant, 0)
    return new SafeHtml(`<time datetime="${isoTimestamp(clock)}">${longText(clock, false)}</time>`)
  }
  const [content, options] = contentAndAttributes<TimeTagOptions>(second, third)
  const { format, locale = defaults?.locale, timeZone: zone, ...attributes } = attributesOf(options)
  const timeZone = isDay
    ? 'UTC'
    : (zone ?? (typeof format === 'object' ? format?.timeZone : undefined) ?? defaults?.timeZone ?? 'UTC')
  const clock = clockAt(instant, zoneOffset(instant, timeZone))
  const text = isBlock(content) ? content() : (content ?? textFor(instant, clock, isDay, { format, locale, timeZone }))
  // ISO 8601's offset can't hold the seconds that some zones had before standard time.
  const datetime = isDay ? isoDay(clock) : isoTimestamp(clock.offset % 60 ? clockAt(instant, 0) : clock)
  return element('time', text, { datetime, ...attributes })
}
