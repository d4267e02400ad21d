import { SafeHtml } from '../../runtime/safe-html.js'
import { attribute, attributesMarkup, attributesOf } from '../support/attributes.js'
import {
  blankOption,
  type Choices,
  isMarkup,
  optionGroups,
  optionTags,
  promptOption,
  type Reader,
  valueSetOf,
} from '../support/choices.js'
import { without } from '../support/input-types.js'
import { itemsOf, textOf } from '../support/values.js'
import { NAMING_OPTIONS } from './inputs.js'
import { type FieldOptions, type FormField, identity, nameAttribute } from './naming.js'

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

type Records<Item = unknown> = Iterable<Item> | null | undefined

/** The name of a group's property or method that gives its records. */
export type MembersName<Group> =
  | { [Name in keyof Group & string]-?: Group[Name] extends Records | (() => Records) ? Name : never }[keyof Group &
      string]
  | (Group extends readonly unknown[] ? 'first' | 'second' | 'last' : never)

type ItemIn<Value> = Value extends () => infer Result
  ? ItemIn<Result>
  : Value extends Iterable<infer Item>
    ? Item
    : never
type MemberOf<Group, Name> = Name extends keyof Group ? ItemIn<Group[Name]> : ItemIn<Exclude<ItemIn<Group>, string>>

/** The arguments of `groupedCollectionSelect` that follow the field's name. `members` tells `Name` or else `Item`. */
export type GroupedArguments<Group, Name, Item, Options = SelectOptions> = [
  groups: Records<Group>,
  members: Name | ((group: Group) => Records<Item>),
  label: Reader<NoInfer<Group>>,
  value: Reader<NoInfer<[Item] extends [never] ? MemberOf<Group, Name> : Item>>,
  text: Reader<NoInfer<[Item] extends [never] ? MemberOf<Group, Name> : Item>>,
  options?: Options | null,
  attributes?: FieldOptions | null,
]

/** Options, in groups where the first choice holds a list. A record with no value chooses the empty one. */
export function choicesMarkup(choices: Choices, selected: unknown, disabled?: unknown): string {
  const marks = { selected: valueSetOf(selected ?? ''), disabled: valueSetOf(disabled) }
  if (!Array.isArray(choices) && isMarkup(choices)) return optionTags(choices, marks)
  const items = Array.isArray(choices) ? choices : itemsOf(choices)
  const isGrouped = Array.isArray(items[0]) && Array.isArray(items[0][1])
  return isGrouped ? optionGroups(items, marks) : optionTags(items, marks)
}

/** A select around the markup of its options. */
export function select(
  field: FormField,
  optionMarkup: SafeHtml,
  showsPrompt: boolean,
  givenOptions: SelectOptions | null | undefined,
  givenAttributes: FieldOptions | null | undefined,
): SafeHtml {
  const { selected, disabled, prompt, includeBlank, includeHidden = true } = attributesOf(givenOptions)
  const given = attributesOf(givenAttributes)
  const attributes = without(given, NAMING_OPTIONS)
  let content = optionMarkup.toString()
  // HTML asks for an empty first option in a required drop-down, or its first choice could never be refused.
  const blank = includeBlank ?? Boolean(given.required && !prompt && isDropDown(given))
  if (blank !== false) content = `${blankOption(blank)}\n${content}`
  if (showsPrompt) {
    content = `${promptOption(prompt, { disabled: disabled === '', selected: selected === '' })}\n${content}`
  }

  const last = identity(field, given, attributes)
  const markup = `<select${attributesMarkup(attributes)}${last}>${content}</select>`
  if (!given.multiple || !includeHidden) return new SafeHtml(markup)
  const shared = attribute('disabled', given.disabled) + nameAttribute(field, given) + attribute('form', given.form)
  return new SafeHtml(`<input${shared} type="hidden" value="" autocomplete="off" />${markup}`)
}

function isDropDown({ multiple, size }: FieldOptions): boolean {
  return !multiple && Number(textOf(size ?? 1)) === 1
}
