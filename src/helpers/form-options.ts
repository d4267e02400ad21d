import { fail } from '../diagnostics/fail.js'
import { SafeHtml } from '../runtime/safe-html.js'
import { type Attributes, element, joined } from './support/attributes.js'
import { isBlock, isPlainObject, itemsOf, textOf } from './support/values.js'

/** Values, or `[text, value]` pairs with attributes as a third item; or a `Map` or an object from text to value. */
export type Choices = Iterable<unknown> | Record<string, unknown> | SafeHtml | null | undefined

/** A property's name, or a function that reads an item. */
export type Reader<Item> = (keyof Item & string) | ((item: Item) => unknown)

function textsOf(values: unknown): Set<string> {
  if (values == null) return new Set()
  return new Set(Array.isArray(values) || values instanceof Set ? Array.from(values, textOf) : [textOf(values)])
}

function read<Item>(item: Item, reader: Reader<Item>): unknown {
  if (typeof reader === 'function') return reader(item)
  const value = item[reader]
  return isBlock(value) ? value.call(item) : value
}

/**
 * The options of a select. `selected` is a value, several, or `{ selected, disabled }`; values are compared as text.
 *
 * @example
 * optionsForSelect([['Dollar', 'USD'], ['Krone', 'DKK']], 'DKK')
 */
export function optionsForSelect(choices: Choices, selected?: unknown): SafeHtml {
  if (typeof choices === 'string' || choices instanceof SafeHtml) return joined([choices])
  const marks = isPlainObject(selected) ? selected : { selected }
  const [chosen, disabled] = [textsOf(marks.selected), textsOf(marks.disabled)]
  const options = itemsOf(choices).map((choice) => {
    if (isPlainObject(choice)) {
      const remedy = "For records, use optionsFromCollectionForSelect(records, 'id', 'name') or form.collectionSelect."
      fail('bad-option', `A choice is a value or a [text, value] pair, not an object. ${remedy}`, TypeError)
    }
    const parts: unknown[] = Array.isArray(choice) ? choice : [choice]
    const texts = parts.filter((part) => !isPlainObject(part))
    const attributes: Attributes = Object.fromEntries(parts.filter(isPlainObject).flatMap(Object.entries))
    const value = texts.at(-1) ?? ''
    attributes.selected ||= chosen.has(textOf(value))
    attributes.disabled ||= disabled.has(textOf(value))
    attributes.value = value
    return element('option', texts[0], attributes)
  })
  return joined(options, '\n')
}

/**
 * Options from records. `selected` may also be a function that is asked about each record.
 *
 * @example
 * optionsFromCollectionForSelect(venues, 'id', 'name', event.venueId)
 */
export function optionsFromCollectionForSelect<Item>(
  collection: Iterable<Item>,
  value: Reader<Item>,
  text: Reader<Item>,
  selected?: unknown,
): SafeHtml {
  const items = [...collection]
  const valuesOf = (mark: unknown): unknown =>
    isBlock(mark) ? items.filter((item) => mark(item)).map((item) => read(item, value)) : mark
  const marks = isPlainObject(selected) ? selected : { selected }
  return optionsForSelect(
    // As text, or a field that holds an object would be taken for the option's attributes.
    items.map((item) => [joined([read(item, text)]), textOf(read(item, value))]),
    { selected: valuesOf(marks.selected), disabled: valuesOf(marks.disabled) },
  )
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
  options?: { prompt?: string | boolean },
): SafeHtml {
  const markup = (itemsOf(groups) as [unknown, Choices, Attributes?][]).map(([label, choices, attributes]) =>
    element('optgroup', optionsForSelect(choices, selected), { label, ...attributes }),
  )
  const prompt = options?.prompt === true ? 'Please select' : options?.prompt
  return joined(prompt ? [element('option', prompt, { value: '' }), ...markup] : markup)
}
