// What an `<input>`'s type does to its value and options, for the builder's fields and the `…FieldTag`s alike.
import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { localizationOf } from '../../runtime/localization.js'
import type { Attributes } from './attributes.js'
import { parseTime, wallClock } from './time.js'

export interface DateFieldOptions extends Attributes {
  /** The zone in which a `Date` is shown. By default that of the controller's `localizeWith`, or else UTC. */
  timeZone?: string
  /** `false` shows a time of day as hours and minutes alone. */
  includeSeconds?: boolean
}

export interface NumberFieldOptions extends Attributes {
  /** `[1, 9]` sets `min` and `max`. */
  in?: readonly number[]
  /** The same as `in`. */
  within?: readonly number[]
}

type DateFormat = (date: Date, includeSeconds: boolean) => string

const DAY = 24 * 60 * 60 * 1000
const ISO_DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+)?(Z|[+-][\d:]+)?$/

/** An ISO week belongs to the year of its Thursday. */
function isoWeek(date: Date): string {
  const daysAfterMonday = (date.getUTCDay() + 6) % 7
  const thursday = new Date(date.getTime() + (3 - daysAfterMonday) * DAY)
  const year = thursday.toISOString().slice(0, 4)
  const week = Math.floor((thursday.getTime() - Date.parse(`${year}-01-01`)) / (7 * DAY)) + 1
  return `${year}-W${String(week).padStart(2, '0')}`
}

const DATE_FORMATS: ReadonlyMap<unknown, DateFormat> = new Map<unknown, DateFormat>([
  ['date', (date) => date.toISOString().slice(0, 'yyyy-mm-dd'.length)],
  ['month', (date) => date.toISOString().slice(0, 'yyyy-mm'.length)],
  ['week', isoWeek],
  [
    'time',
    (date, includeSeconds) => date.toISOString().slice('yyyy-mm-ddT'.length, includeSeconds ? -1 : -':ss.sssZ'.length),
  ],
  [
    'datetime-local',
    (date, includeSeconds) => date.toISOString().slice(0, includeSeconds ? -'.sssZ'.length : -':ss.sssZ'.length),
  ],
])

export function isDateType(type: unknown): boolean {
  return DATE_FORMATS.has(type)
}

/**
 * The clock time that a value stands for. A record that came through JSON holds its dates as ISO text. Any other text
 * is what a visitor typed, and has none.
 */
function clockTimeOf(type: unknown, value: unknown, timeZone: string | undefined): Date | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? value : wallClock(value, timeZone)
  const [text, time, zone] = (typeof value === 'string' && ISO_DATE.exec(value)) || []
  const fitsAlready = !zone && type === (time ? 'datetime-local' : 'date')
  const date = text && !fitsAlready ? new Date(parseTime(text)) : undefined
  if (!date || Number.isNaN(date.getTime())) return undefined
  return zone ? wallClock(date, timeZone) : date
}

/** A value, a `min` or a `max` in the form that an input of this type reads. */
export function valueForType(
  type: unknown,
  value: unknown,
  options: DateFieldOptions | null | undefined,
  view: unknown,
): unknown {
  const mayBeDate =
    typeof value === 'string' ? value.length >= 'yyyy-mm-dd'.length && value[4] === '-' : value instanceof Date
  const format = mayBeDate ? DATE_FORMATS.get(type) : undefined
  const date = format && clockTimeOf(type, value, options?.timeZone ?? localizationOf(view)?.timeZone)
  if (!date) return value
  return Number.isNaN(date.getTime()) ? null : format(date, options?.includeSeconds !== false)
}

/** A colour input has no empty state: a browser shows black for all but six hex digits. */
export function colorOf(value: unknown): string {
  return typeof value === 'string' && /^#[\da-f]{6}$/i.test(value) ? value.toLowerCase() : '#000000'
}

function applyRange(attributes: Attributes, range: unknown): void {
  const bounds = Array.isArray(range) ? range.map((bound) => (typeof bound === 'number' ? bound : Number.NaN)) : []
  if (bounds.length === 0 || bounds.some(Number.isNaN)) errors.badRange(range)
  attributes.min = bounds.reduce((least, bound) => Math.min(least, bound))
  attributes.max = bounds.reduce((greatest, bound) => Math.max(greatest, bound))
}

/** The options of an input that are no attributes. */
export const INPUT_OPTIONS: readonly string[] = ['timeZone', 'includeSeconds', 'in', 'within', 'directUpload']

/** A copy of the options without these. It is several times as quick as `{ a, b, ...rest }`. */
export function without(options: Attributes, names: readonly string[]): Attributes {
  const rest: Attributes = {}
  for (const name of Object.keys(options)) if (name !== '__proto__' && !names.includes(name)) rest[name] = options[name]
  return rest
}

/** Sets the attributes that an input's options stand for. The caller formats the value, with `valueForType`. */
export function applyInputOptions(
  attributes: Attributes,
  type: unknown,
  options: DateFieldOptions & NumberFieldOptions,
  view: unknown,
): void {
  const { in: range = options.within, directUpload } = options
  if (directUpload) errors.directUpload()
  if (range != null) applyRange(attributes, range)
  if (!isDateType(type)) return
  attributes.min = valueForType(type, attributes.min, options, view)
  attributes.max = valueForType(type, attributes.max, options, view)
}

/** Sets a text area's columns and rows from a `size` such as `'40x10'`. */
export function applyTextAreaSize(size: unknown, set: (name: string, count: string | undefined) => void): void {
  if (typeof size !== 'string') return
  const [columns, rows] = size.split('x', 2)
  set('cols', columns)
  set('rows', rows)
}
