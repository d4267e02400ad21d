import type { SafeHtml } from '../../runtime/safe-html.js'
import type { TextAreaOptions } from '../form-tags.js'
import { type Attributes, element, joined, voidElement } from '../support/attributes.js'
import { humanize } from '../support/inflections.js'
import { wallClock } from '../support/time.js'
import { isBlank, isBlock, textOf } from '../support/values.js'
import { type FormSubject, fieldValue, identified, idOf } from './subject.js'

export interface DateFieldOptions extends Attributes {
  /** The zone in which a `Date` is shown. @default 'UTC' */
  timeZone?: string
}

export interface CheckBoxOptions extends Attributes {
  /** Whether a hidden field submits the unchecked value. @default true */
  includeHidden?: boolean
}

const DATE_LENGTHS = { date: 'yyyy-mm-dd'.length, 'datetime-local': 'yyyy-mm-ddThh:mm:ss'.length }
const TIMESTAMP = /^[\d-]{10}T[\d:.]+(?:Z|[+-][\d:]+)$/

export function label(subject: FormSubject, field: string, content: unknown, given?: Attributes): SafeHtml {
  const { value, ...attributes } = given ?? {}
  if (!('for' in attributes)) attributes.for = idOf(subject, field, value)
  if (isBlock(content)) return element('label', content(), attributes)
  return element('label', isBlank(content) ? humanize(field) : content, attributes)
}

export function input(subject: FormSubject, field: string, type: string, given?: Attributes): SafeHtml {
  const attributes = { ...given }
  if (!('size' in attributes)) attributes.size = attributes.maxlength
  attributes.type ??= type
  if (attributes.value === undefined) attributes.value = fieldValue(subject, field)
  return voidElement('input', identified(subject, field, attributes))
}

/** A record that came through JSON holds its dates as timestamps. Any other text is what a visitor typed, and stays. */
function dateValue(value: unknown, length: number, timeZone: string | undefined): unknown {
  const date = typeof value === 'string' && TIMESTAMP.test(value) ? new Date(value) : value
  if (!(date instanceof Date)) return value
  return Number.isNaN(date.getTime()) ? null : wallClock(date, timeZone).toISOString().slice(0, length)
}

export function dateInput(
  subject: FormSubject,
  field: string,
  type: keyof typeof DATE_LENGTHS,
  options?: DateFieldOptions,
): SafeHtml {
  const { timeZone, ...attributes } = options ?? {}
  if (attributes.value === undefined) attributes.value = fieldValue(subject, field)
  for (const name of ['value', 'min', 'max'])
    attributes[name] = dateValue(attributes[name], DATE_LENGTHS[type], timeZone)
  return input(subject, field, type, attributes)
}

export function textArea(subject: FormSubject, field: string, options?: TextAreaOptions): SafeHtml {
  const { size, value = fieldValue(subject, field), ...given } = options ?? {}
  const attributes = identified(subject, field, given)
  if (typeof size === 'string') [attributes.cols, attributes.rows] = size.split('x')
  return element('textarea', value, attributes)
}

/** Whether a checkbox that submits `checkedValue` is on for a record's value. */
function isChecked(value: unknown, checkedValue: unknown): boolean {
  if (typeof value === 'boolean') return value === (checkedValue !== false)
  const values = Array.isArray(value) || value instanceof Set ? [...value] : [value]
  return values.some((each) => each != null && textOf(each) === textOf(checkedValue))
}

export function checkBox(
  subject: FormSubject,
  field: string,
  options: CheckBoxOptions | null | undefined,
  value: unknown,
  unchecked: unknown,
): SafeHtml {
  const { includeHidden = true, checked = isChecked(fieldValue(subject, field), value), ...given } = options ?? {}
  const own = { ...given, type: 'checkbox', value, checked }
  const { multiple: _, ...attributes } = identified(subject, field, own, given.multiple ? value : null)
  const box = voidElement('input', attributes)
  if (!includeHidden || unchecked === null || unchecked === false) return box
  const { name, disabled, form } = attributes
  return joined([
    voidElement('input', { name, disabled, form, type: 'hidden', value: unchecked, autocomplete: 'off' }),
    box,
  ])
}

export function radioButton(subject: FormSubject, field: string, value: unknown, attributes?: Attributes): SafeHtml {
  const { checked = textOf(fieldValue(subject, field)) === textOf(value), ...given } = attributes ?? {}
  return voidElement('input', identified(subject, field, { ...given, type: 'radio', value, checked }, value))
}
