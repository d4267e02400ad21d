import * as errors from '../diagnostics/run-time/markup-helpers.js'
import type { Controller } from '../runtime/controller.js'
import { localizationOf } from '../runtime/localization.js'
import { parseTime, zoneOffset } from './support/time.js'

const DAY = 24 * 60 * 60 * 1000
const POSTED = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?$/

/**
 * The moment that a `datetimeField` or a `dateField` posted, or `undefined` where it is empty or no such time.
 * Pass the zone that the field showed, or the controller for the zone of its `localizeWith`, which is else UTC.
 *
 * @example
 * ticket.dueAt = parseDatetime(form.data.dueAt, this)
 */
export function parseDatetime(posted: unknown, zone: string | Controller): Date | undefined {
  if (!zone) errors.noTimeZone()
  const clock = typeof posted === 'string' && POSTED.test(posted) ? parseTime(posted) : Number.NaN
  if (Number.isNaN(clock)) return undefined
  const timeZone = typeof zone === 'string' ? zone : localizationOf({ controller: zone })?.timeZone
  const offsetAt = (time: number): number => zoneOffset(time, timeZone) * 1000
  // Of a time that clocks show twice, the first counts. One that they skip is read by the offset before the change.
  const offsets = [offsetAt(clock - DAY), offsetAt(clock + DAY)] as const
  return new Date(clock - (offsets.find((offset) => offsetAt(clock - offset) === offset) ?? offsets[0]))
}
