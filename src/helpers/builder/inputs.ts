// The markup of a builder's fields. As in Rails, the given attributes come first, and then those that a field adds.
import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { SafeHtml } from '../../runtime/safe-html.js'
import type { TextAreaOptions } from '../form-tags.js'
import { type Attributes, attribute, attributesMarkup, attributesOf, contentMarkup } from '../support/attributes.js'
import { humanize } from '../support/inflections.js'
import {
  applyInputOptions,
  applyTextAreaSize,
  INPUT_OPTIONS,
  isDateType,
  valueForType,
  without,
} from '../support/input-types.js'
import { isBlank, ownTextOf } from '../support/values.js'
import { type FieldOptions, type FormField, identity, idMarkup, nameAttribute } from './naming.js'

export interface CheckBoxOptions extends FieldOptions {
  /** Whether a hidden field submits the unchecked value. @default true */
  includeHidden?: boolean
}

type Given<Options = FieldOptions> = Options | null | undefined

/** The options of each kind of field that are no attributes, or are not written where they were given. */
export const NAMING_OPTIONS: readonly string[] = ['index', 'namespace']
const LABEL_OPTIONS = [...NAMING_OPTIONS, 'value']
const TEXT_FIELD_OPTIONS = [...NAMING_OPTIONS, ...INPUT_OPTIONS]
const TEXT_AREA_OPTIONS = [...NAMING_OPTIONS, 'value', 'size']
const RADIO_BUTTON_OPTIONS = [...NAMING_OPTIONS, 'checked']
const CHECK_BOX_OPTIONS = [...RADIO_BUTTON_OPTIONS, 'includeHidden', 'multiple']

/** Sets an attribute: in its place where it was given, and otherwise as markup to follow the given ones. */
function added(attributes: Attributes, name: string, value: unknown): string {
  if (!(name in attributes)) return attribute(name, value)
  attributes[name] = value
  return ''
}

export function label(field: FormField, content: unknown, given: Given): SafeHtml {
  const options = attributesOf(given)
  const attributes = given ? attributesMarkup(without(options, LABEL_OPTIONS)) : ''
  const target = 'for' in options ? '' : ` for="${idMarkup(field, options, options.value)}"`
  return new SafeHtml(`<label${attributes}${target}>${contentMarkup(content)}</label>`)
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

export function input(field: FormField, type: string, given: unknown, options: FieldOptions, view?: unknown): SafeHtml {
  const value = valueForType(options.type ?? type, given, options, view)
  // Rails writes the value first in some fields, and after the type in the others.
  const attributes = without(type === 'password' ? { value, ...options } : options, TEXT_FIELD_OPTIONS)
  if (type === 'color' || isDateType(type)) attributes.value = value
  applyInputOptions(attributes, options.type ?? type, options, view)
  applyPlaceholder(field, attributes)
  if (type === 'search') applySearchDefaults(attributes)
  if (type === 'hidden') attributes.autocomplete ??= 'off'
  if (attributes.maxlength != null && !('size' in attributes)) attributes.size = attributes.maxlength
  const own = added(attributes, 'type', attributes.type ?? type) + added(attributes, 'value', value)
  const last = identity(field, options, attributes)
  return new SafeHtml(`<input${attributesMarkup(attributes)}${own}${last} />`)
}

export function textArea(field: FormField, value: unknown, options: TextAreaOptions & FieldOptions): SafeHtml {
  const attributes = without(options, TEXT_AREA_OPTIONS)
  applyPlaceholder(field, attributes)
  let own = identity(field, options, attributes)
  applyTextAreaSize(options.size, (name, count) => {
    own += added(attributes, name, count)
  })
  // A parser drops the first newline in a textarea, which must not be one of the content's.
  return new SafeHtml(`<textarea${attributesMarkup(attributes)}${own}>\n${contentMarkup(value)}</textarea>`)
}

/** Whether a checkbox that submits `checkedValue` is on for a record's value. */
export function holdsValue(value: unknown, checkedValue: unknown): boolean {
  if (typeof value === 'boolean') return value === (checkedValue !== false)
  const text = ownTextOf(checkedValue)
  const values = Array.isArray(value) || value instanceof Set ? [...value] : [value]
  return values.some((each) => each != null && ownTextOf(each) === text)
}

function choice(field: FormField, type: string, isChecked: boolean, value: unknown, options: FieldOptions): string {
  const isRadio = type === 'radio'
  const attributes = without(options, isRadio ? RADIO_BUTTON_OPTIONS : CHECK_BOX_OPTIONS)
  const { checked = isChecked } = options
  const own = added(attributes, 'type', type) + added(attributes, 'value', value) + attribute('checked', checked)
  const last = identity(field, options, attributes, isRadio || options.multiple ? value : null)
  return `<input${attributesMarkup(attributes)}${own}${last} />`
}

export function checkBox(
  field: FormField,
  isChecked: boolean,
  on: unknown,
  off: unknown,
  given: Given<CheckBoxOptions>,
): SafeHtml {
  const options = attributesOf(given)
  const { includeHidden = true, disabled, form } = options
  const box = choice(field, 'checkbox', isChecked, on, options)
  if (!includeHidden || off === null || off === false) return new SafeHtml(box)
  const shared = nameAttribute(field, options) + attribute('disabled', disabled) + attribute('form', form)
  return new SafeHtml(`<input${shared} type="hidden"${attribute('value', off)} autocomplete="off" />${box}`)
}

export function radioButton(field: FormField, isChecked: boolean, value: unknown, given: Given): SafeHtml {
  return new SafeHtml(choice(field, 'radio', isChecked, value, attributesOf(given)))
}
