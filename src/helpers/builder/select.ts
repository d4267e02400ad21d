import type { SafeHtml } from '../../runtime/safe-html.js'
import { attributesOf, element, joined, voidElement } from '../support/attributes.js'
import {
  blankOption,
  type Choices,
  isMarkup,
  type Marks,
  optionGroups,
  optionTags,
  promptOption,
  valueSetOf,
} from '../support/choices.js'
import { isBlank, itemsOf, textOf } from '../support/values.js'
import { type CachedField, filled, frameOf, PLACEHOLDER } from './frames.js'
import { type FieldOptions, type FormField, identified } from './naming.js'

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
function optionsOrGroups(choices: Choices, marks: Marks): string {
  if (isMarkup(choices)) return optionTags(choices, marks)
  const items = itemsOf(choices)
  const isGrouped = Array.isArray(items[0]) && Array.isArray(items[0][1])
  return isGrouped ? optionGroups(items, marks) : optionTags(items, marks)
}

/** A select, with the placeholder for its choices. */
function select(
  field: FormField,
  showsPrompt: boolean,
  options: SelectOptions | null | undefined,
  given: FieldOptions | null | undefined,
): SafeHtml {
  const { selected, disabled, prompt, includeBlank, includeHidden = true } = attributesOf(options)
  const attributes = identified(field, attributesOf(given))
  const content = [PLACEHOLDER]
  // HTML asks for an empty first option in a required drop-down, or its first choice could never be refused.
  const isDropDown = !attributes.multiple && Number(textOf(attributes.size ?? 1)) === 1
  const blank = includeBlank ?? Boolean(attributes.required && isDropDown && !prompt)
  if (blank !== false) content.unshift(blankOption(blank))
  if (showsPrompt) content.unshift(promptOption(prompt, { disabled: disabled === '', selected: selected === '' }))

  const markup = element('select', joined(content, '\n'), attributes)
  if (!attributes.multiple || !includeHidden) return markup
  const hidden = {
    disabled: attributes.disabled,
    name: attributes.name,
    type: 'hidden',
    value: '',
    autocomplete: 'off',
  }
  return joined([voidElement('input', hidden), markup])
}

export function selectAround(
  field: CachedField,
  optionMarkup: string,
  selected: unknown,
  options: SelectOptions | null | undefined,
  attributes: FieldOptions | null | undefined,
): SafeHtml {
  const showsPrompt = Boolean(options?.prompt) && isBlank(selected)
  return filled(frameOf(field, select, [showsPrompt, options, attributes]), optionMarkup)
}

export function selectOfChoices(
  field: CachedField,
  selected: unknown,
  choices: Choices,
  options: SelectOptions | null | undefined,
  attributes: FieldOptions | null | undefined,
): SafeHtml {
  const marks = { selected: valueSetOf(selected), disabled: valueSetOf(options?.disabled) }
  return selectAround(field, optionsOrGroups(choices, marks), selected, options, attributes)
}
