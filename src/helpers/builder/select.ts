import { SafeHtml } from '../../runtime/safe-html.js'
import { type Choices, groupedOptionsForSelect, optionsForSelect } from '../form-options.js'
import { type Attributes, element, joined, voidElement } from '../support/attributes.js'
import { isBlank, itemsOf } from '../support/values.js'
import { type FormSubject, fieldValue, identified } from './subject.js'

export interface SelectOptions {
  /** Adds an empty first option, with this text if it is a string. A `required` select has one by default. */
  includeBlank?: boolean | string
  /** Adds a first option with no value, while the record has none. */
  prompt?: boolean | string
  /** In place of the record's value. */
  selected?: unknown
  /** The values that can't be chosen. */
  disabled?: unknown
  /** Whether a `multiple` select has a hidden field, so that choosing nothing is submitted. @default true */
  includeHidden?: boolean
}

/** Options, in groups where the first choice holds a list. */
export function optionsOf(choices: Choices, marks: object): SafeHtml {
  if (typeof choices === 'string' || choices instanceof SafeHtml) return joined([choices])
  const items = itemsOf(choices)
  const isGrouped = Array.isArray(items[0]) && Array.isArray(items[0][1])
  return isGrouped ? groupedOptionsForSelect(items, marks) : optionsForSelect(items, marks)
}

export function select(
  subject: FormSubject,
  field: string,
  optionTags: (marks: object) => SafeHtml,
  options?: SelectOptions | null,
  given: Attributes = {},
): SafeHtml {
  const { selected = fieldValue(subject, field), disabled, prompt, includeHidden = true } = options ?? {}
  const content = [optionTags({ selected: selected ?? '', disabled })]
  // HTML asks for a placeholder in a required drop-down, or its first option could never be refused.
  const needsBlank = Boolean(given.required && !given.multiple && Number(given.size ?? 1) === 1 && !prompt)
  const blank = options?.includeBlank ?? needsBlank
  if (blank === true) content.unshift(element('option', '', { value: '', label: ' ' }))
  else if (blank !== false) content.unshift(element('option', blank, { value: '' }))
  if (prompt && isBlank(selected)) {
    const marks = { value: '', disabled: disabled === '', selected: options?.selected === '' }
    content.unshift(element('option', prompt === true ? 'Please select' : prompt, marks))
  }

  const attributes = identified(subject, field, given)
  const markup = element('select', joined(content, '\n'), attributes)
  if (!given.multiple || !includeHidden) return markup
  const hidden = { disabled: given.disabled, name: attributes.name, type: 'hidden', value: '', autocomplete: 'off' }
  return joined([voidElement('input', hidden), markup])
}
