// The markup of a builder's fields. Where a field shows a value, it has the placeholder of `frames.ts`.
import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import type { SafeHtml } from '../../runtime/safe-html.js'
import { submitTag, type TextAreaOptions } from '../form-tags.js'
import { type Attributes, attributesOf, element, joined, voidElement } from '../support/attributes.js'
import { humanize } from '../support/inflections.js'
import { applyTextAreaSize, inputAttributes, isDateType } from '../support/input-types.js'
import { isBlank, textOf } from '../support/values.js'
import { PLACEHOLDER } from './frames.js'
import { type FieldOptions, type FormField, identified, idOf, namingOf } from './naming.js'

export interface CheckBoxOptions extends FieldOptions {
  /** Whether a hidden field submits the unchecked value. @default true */
  includeHidden?: boolean
}

type Given<Options = FieldOptions> = Options | null | undefined

export function label(field: FormField, content: unknown, given: Given): SafeHtml {
  const options = attributesOf(given)
  const { value, index, namespace, ...attributes } = options
  if (!('for' in attributes)) attributes.for = idOf(namingOf(field, options), field.name, value)
  return element('label', content, attributes)
}

/** With no text it shows the field's name as words. */
export function textLabel(field: FormField, text: unknown, given: Given): SafeHtml {
  return label(field, isBlank(text) ? humanize(field.name) : text, given)
}

function applyPlaceholder(field: FormField, attributes: Attributes): void {
  if (attributes.placeholder === true) attributes.placeholder = humanize(field.name)
}

/** WebKit's attributes for a search field, which come in pairs. */
function applySearchDefaults(attributes: Attributes): void {
  if (attributes.autosave === true) errors.autosaveWithoutName()
  if (attributes.autosave) attributes.results ??= 10
  if (attributes.onsearch && !('incremental' in attributes)) attributes.incremental = true
}

/** Rails writes the value first in some fields, and after the type in the others. */
function withValue(type: string, options: FieldOptions): FieldOptions {
  if (type === 'password') return { value: PLACEHOLDER, ...options }
  return type === 'color' || isDateType(type) ? { ...options, value: PLACEHOLDER } : options
}

export function input(field: FormField, type: string, given: Given): SafeHtml {
  const options = attributesOf(given)
  const attributes = inputAttributes(options.type ?? type, withValue(type, options))
  applyPlaceholder(field, attributes)
  if (type === 'search') applySearchDefaults(attributes)
  if (type === 'hidden') attributes.autocomplete ??= 'off'
  if (!('size' in attributes)) attributes.size = attributes.maxlength
  attributes.type ??= type
  attributes.value = PLACEHOLDER
  return voidElement('input', identified(field, attributes))
}

export function textArea(field: FormField, given: Given<TextAreaOptions & FieldOptions>): SafeHtml {
  const { size, value, ...options } = attributesOf(given)
  const attributes = identified(field, options)
  applyPlaceholder(field, attributes)
  applyTextAreaSize(attributes, size)
  return element('textarea', PLACEHOLDER, attributes)
}

/** Whether a checkbox that submits `checkedValue` is on for a record's value. */
export function holdsValue(value: unknown, checkedValue: unknown): boolean {
  if (typeof value === 'boolean') return value === (checkedValue !== false)
  const text = textOf(checkedValue)
  const values = Array.isArray(value) || value instanceof Set ? [...value] : [value]
  return values.some((each) => each != null && textOf(each) === text)
}

export function checkBox(
  field: FormField,
  isChecked: boolean,
  on: unknown,
  off: unknown,
  given: Given<CheckBoxOptions>,
): SafeHtml {
  const { includeHidden = true, checked = isChecked, ...options } = attributesOf(given)
  const own = { ...options, type: 'checkbox', value: on, checked }
  const { multiple, ...attributes } = identified(field, own, options.multiple ? on : null)
  const box = voidElement('input', attributes)
  if (!includeHidden || off === null || off === false) return box
  const { name, disabled, form } = attributes
  return joined([voidElement('input', { name, disabled, form, type: 'hidden', value: off, autocomplete: 'off' }), box])
}

export function radioButton(field: FormField, isChecked: boolean, value: unknown, given: Given): SafeHtml {
  const { checked = isChecked, ...options } = attributesOf(given)
  return voidElement('input', identified(field, { ...options, type: 'radio', value, checked }, value))
}

export function submit(_field: FormField, text: unknown, attributes: Given<Attributes>): SafeHtml {
  return submitTag(text, attributes)
}
