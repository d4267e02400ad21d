import { SafeHtml } from '../runtime/safe-html.js'
import { FormBuilder } from './builder/form-builder.js'
import type { GroupedArguments, MembersName, SelectOptions } from './builder/select.js'
import {
  type Choices,
  collectionOptionTags,
  type Marks,
  optionGroups,
  optionTags,
  promptOption,
  type Reader,
  valueSetOf,
} from './support/choices.js'
import { checkOptions, isPlainObject } from './support/values.js'

export type { Choices, Reader } from './support/choices.js'

export interface GroupedOptions {
  /** Adds a first option with no value. */
  prompt?: string | boolean
  /** The label of every group. The groups are then lists of choices, with no labels of their own. */
  divider?: string
}

function selectionOf(selected: unknown): { selected?: unknown; disabled?: unknown } {
  return isPlainObject(selected) ? selected : { selected }
}

function marksOf(selection: unknown): Marks {
  const { selected, disabled } = selectionOf(selection)
  return { selected: valueSetOf(selected), disabled: valueSetOf(disabled) }
}

/**
 * The options of a select. `selected` is a value, several, or `{ selected, disabled }`; values are compared as text.
 *
 * @example
 * optionsForSelect([['Dollar', 'USD'], ['Krone', 'DKK']], 'DKK')
 */
export function optionsForSelect(choices: Choices, selected?: unknown): SafeHtml {
  return new SafeHtml(optionTags(choices, marksOf(selected)))
}

/**
 * Options from records. `selected` may also be a function that is asked about each record.
 *
 * @example
 * optionsFromCollectionForSelect(venues, 'id', 'name', event.venueId)
 */
export function optionsFromCollectionForSelect<Item>(
  collection: Iterable<Item> | null | undefined,
  value: Reader<NoInfer<Item>>,
  text: Reader<NoInfer<Item>>,
  selected?: unknown,
): SafeHtml {
  const selection = selectionOf(selected)
  return new SafeHtml(collectionOptionTags(collection, value, text, selection.selected, selection.disabled))
}

/**
 * Options in `<optgroup>`s, from `[label, choices]` pairs, a `Map` or an object.
 *
 * @example
 * groupedOptionsForSelect({ Europe: ['Denmark', 'France'], Asia: ['Japan'] }, 'France')
 */
export function groupedOptionsForSelect(
  groups: Choices,
  selected?: unknown,
  options?: GroupedOptions | null,
): SafeHtml {
  checkOptions('groupedOptionsForSelect', options, 'prompt: true')
  const prompt = options?.prompt ? promptOption(options.prompt).toString() : ''
  return new SafeHtml(prompt + optionGroups(groups, marksOf(selected), options?.divider))
}

/**
 * A builder's `groupedCollectionSelect` outside `formWith`. The option `object` is the record that has the field.
 *
 * @example
 * groupedCollectionSelect('city', 'countryId', continents, 'countries', 'name', 'id', 'name', { object: city })
 */
export function groupedCollectionSelect<Group, Name extends MembersName<Group> = never, Item = never>(
  scope: string | null,
  field: string,
  ...args: GroupedArguments<Group, Name, Item, SelectOptions & { object?: object | null }>
): SafeHtml {
  const subject = { scope: scope ?? undefined, model: args[5]?.object }
  return new FormBuilder(subject, { view: undefined, multipart: false }).groupedCollectionSelect<Group, Name, Item>(
    field,
    ...args,
  )
}
