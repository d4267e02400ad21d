// Turns the choices of a select into `<option>`s, and reads the items of a collection.
import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { escapeHtml, SafeHtml } from '../../runtime/safe-html.js'
import { type Attributes, attributesOf, attributeText, contentMarkup, element, joined } from './attributes.js'
import { inOnePiece } from './hidden-fields.js'
import { withoutInjectedCode } from './text-or-attributes.js'
import { escaped, isBlock, isPlainObject, itemsOf, listOf, ownTextOf, textOf } from './values.js'

/** Values, or `[text, value]` pairs with attributes as a third item; or a `Map` or an object from text to value. */
export type Choices = Iterable<unknown> | Record<string, unknown> | SafeHtml | null | undefined

/** A property's name, or a function that reads an item. An array also has a `first`, a `second` and a `last`. */
export type Reader<Item> =
  | (keyof Item & string)
  | (Item extends readonly unknown[] ? 'first' | 'second' | 'last' : 'toString')
  | ((item: Item) => unknown)

/** The values that are meant by an option such as `selected`, as text. Most often there is one. */
export type ValueSet = string | ReadonlySet<string | undefined> | undefined

export interface Marks {
  selected: ValueSet
  disabled: ValueSet
}

const POSITIONS: ReadonlyMap<string, number> = new Map([
  ['first', 0],
  ['second', 1],
  ['last', -1],
])

export function valueSetOf(values: unknown): ValueSet {
  if (values == null || typeof values === 'string') return values ?? undefined
  return Array.isArray(values) || values instanceof Set ? new Set(Array.from(values, ownTextOf)) : ownTextOf(values)
}

export function isAmong(values: ValueSet, text: string): boolean {
  return typeof values === 'object' ? values.has(text) : values === text
}

export function read<Item>(item: Item, reader: Reader<Item>): unknown {
  if (typeof reader === 'function') return reader(item)
  if (typeof reader === 'object' || reader === undefined) return errors.badReader(reader)
  const position = Array.isArray(item) ? POSITIONS.get(reader) : undefined
  if (position !== undefined) return (item as unknown[]).filter((part) => !isPlainObject(part)).at(position)
  const value: unknown = item?.[reader as keyof Item]
  return isBlock(value) ? value.call(item) : value
}

/** A name that no item has is misspelt. One that only some have is an optional property. */
export function checkReaders<Item>(items: readonly Item[], ...readers: Reader<Item>[]): void {
  for (const reader of readers) {
    if (typeof reader !== 'string') continue
    const has = (item: Item): boolean =>
      reader in Object(item) || (Array.isArray(item) && POSITIONS.has(reader)) || read(item, reader) !== undefined
    const sample = items.find((item) => item != null)
    if (sample !== undefined && !items.some(has)) errors.missingProperty(reader, Object.keys(Object(sample)))
  }
}

/** The attributes of an item that is an array: the objects in it, which may as well be a visitor's data. */
export function attributesIn(item: unknown): Attributes | undefined {
  if (!Array.isArray(item) || !item.some(isPlainObject)) return undefined
  return Object.fromEntries(item.filter(isPlainObject).map(withoutInjectedCode).flatMap(Object.entries))
}

/** By whether an option is selected, disabled and the first. Whole, they leave a page fewer pieces to join. */
const OPTION_STARTS = ['\n', ''].flatMap((line) =>
  ['', ' disabled="disabled"'].flatMap((disabled) =>
    ['', ' selected="selected"'].map((selected) => inOnePiece(`${line}<option${selected}${disabled} value="`)),
  ),
)

function optionStart(value: string, { selected, disabled }: Marks, isFirst: boolean): string {
  return OPTION_STARTS[
    (isAmong(selected, value) ? 1 : 0) + (isAmong(disabled, value) ? 2 : 0) + (isFirst ? 4 : 0)
  ] as string
}

function option(text: unknown, value: unknown, marks: Marks, isFirst: boolean, attributes?: Attributes): string {
  const valueText = textOf(value)
  if (!attributes) {
    return `${optionStart(valueText, marks, isFirst)}${attributeText('value', value)}">${contentMarkup(text)}</option>`
  }
  attributes.selected ||= isAmong(marks.selected, valueText)
  attributes.disabled ||= isAmong(marks.disabled, valueText)
  attributes.value = value
  return `${isFirst ? '' : '\n'}${element('option', text, attributes)}`
}

function optionOfChoice(choice: unknown, marks: Marks, isFirst: boolean): string {
  if (!Array.isArray(choice))
    return isPlainObject(choice) ? errors.recordAsChoice() : option(choice, choice ?? '', marks, isFirst)
  const attributes = attributesIn(choice)
  const parts: unknown[] = attributes ? choice.filter((part) => !isPlainObject(part)) : choice
  return option(parts[0], parts.at(-1) ?? '', marks, isFirst, attributes)
}

export function isMarkup(choices: unknown): choices is string | SafeHtml {
  return typeof choices === 'string' || choices instanceof SafeHtml
}

export function optionTags(choices: Choices, marks: Marks): string {
  if (!Array.isArray(choices)) return isMarkup(choices) ? escaped(choices) : optionTags(itemsOf(choices), marks)
  let markup = ''
  for (let index = 0; index < choices.length; index++) {
    const choice: unknown = choices[index]
    if (typeof choice === 'string') {
      const text = escapeHtml(choice)
      // biome-ignore lint/style/useTemplate: a template would convert each of these strings again
      markup = markup + optionStart(choice, marks, index === 0) + text + '">' + text + '</option>'
    } else markup += optionOfChoice(choice, marks, index === 0)
  }
  return markup
}

/** With a `divider`, a group is only its choices, and has the divider as its label. */
export function optionGroups(groups: Choices, marks: Marks, divider?: unknown): string {
  if (groups && isMarkup(groups)) errors.badGroup(groups)
  const groupTags = itemsOf(groups).map((group) => {
    if (!divider && !Array.isArray(group)) errors.badGroup(group)
    const [label, choices, attributes] = (divider ? [divider, group] : group) as [unknown, Choices, Attributes?]
    const all = { label, ...withoutInjectedCode(attributesOf(attributes)) }
    return element('optgroup', new SafeHtml(optionTags(choices, marks)), all)
  })
  return joined(groupTags).toString()
}

/** A `selected` or `disabled` that is a function is asked about each record. */
export function collectionOptionTags<Item>(
  collection: Iterable<Item> | null | undefined,
  value: Reader<Item>,
  text: Reader<Item>,
  selected: unknown,
  disabled: unknown,
): string {
  const items = listOf(collection)
  checkReaders(items, value, text)
  const valuesOf = (mark: unknown): ValueSet =>
    valueSetOf(isBlock(mark) ? items.filter((item) => mark(item)).map((item) => read(item, value)) : mark)
  const marks = { selected: valuesOf(selected), disabled: valuesOf(disabled) }
  return items
    .map((item, index) => option(read(item, text), textOf(read(item, value)), marks, index === 0, attributesIn(item)))
    .join('')
}

/** An `<optgroup>` for each record, with the options of the records that it holds. */
export function collectionOptionGroups<Group, Item>(
  collection: Iterable<Group> | null | undefined,
  [members, label, value, text]: readonly [Reader<Group>, Reader<Group>, Reader<Item>, Reader<Item>],
  selected: unknown,
  disabled: unknown,
): string {
  const groups = listOf(collection)
  checkReaders(groups, members, label)
  const groupTags = groups.map((group) => {
    const options = collectionOptionTags(read(group, members) as Iterable<Item>, value, text, selected, disabled)
    return element('optgroup', new SafeHtml(options), { label: read(group, label) })
  })
  return groupTags.join('')
}

/** The option with no value that asks for a choice. */
export function promptOption(prompt: unknown, attributes?: Attributes): SafeHtml {
  return element('option', prompt === true ? 'Please select' : prompt, { value: '', ...attributes })
}

/** The option with no value that `includeBlank` adds. HTML asks that an empty one has a label. */
export function blankOption(text: unknown): SafeHtml {
  return text === true ? element('option', '', { value: '', label: ' ' }) : element('option', text, { value: '' })
}
