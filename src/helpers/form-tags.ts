// Fields that take a name and a value, with no record behind them.
import * as errors from '../diagnostics/run-time/markup-helpers.js'
import { SafeHtml } from '../runtime/safe-html.js'
import {
  type Attributes,
  attribute,
  attributesOf,
  attributeText,
  element,
  joined,
  voidElement,
} from './support/attributes.js'
import { blankOption, promptOption } from './support/choices.js'
import { humanize } from './support/inflections.js'
import {
  applyInputOptions,
  applyTextAreaSize,
  type DateFieldOptions,
  INPUT_OPTIONS,
  type NumberFieldOptions,
  valueForType,
  without,
} from './support/input-types.js'
import { contentAndAttributes } from './support/text-or-attributes.js'
import { afterBlock, type Block, isBlank, isBlock, isPlainObject, type Rendered, textOf } from './support/values.js'

export interface TextAreaOptions extends Attributes {
  /** Columns and rows, as `'40x10'`. */
  size?: string
}

export interface SelectTagOptions extends Attributes {
  /** Adds an empty first option, with this text if it is a string. */
  includeBlank?: boolean | string
  /** Adds a first option with this text and no value. */
  prompt?: string | boolean
  /** Also ends the name in `[]`. */
  multiple?: boolean
}

type FieldTag<Options = Attributes> = (name: string, value?: unknown, attributes?: Options | null) => SafeHtml

/** `user[email]` gives `user_email`. */
function idOf(name: unknown): string {
  const text = textOf(name)
  return /[^-\w:.]/.test(text) ? text.replaceAll(']', '').replace(/[^-\w:.]/gu, '_') : text
}

function input(
  view: unknown,
  defaultType: string,
  name: string,
  value: unknown,
  options?: Attributes | null,
): SafeHtml {
  if (!options) {
    const valueAttribute = attribute('value', valueForType(defaultType, value, null, view))
    return new SafeHtml(`<input type="${defaultType}"${attribute('name', name)} id="${idOf(name)}"${valueAttribute} />`)
  }
  const type = options.type ?? defaultType
  const attributes = { type, name, id: idOf(name), value, ...without(attributesOf(options), INPUT_OPTIONS) }
  applyInputOptions(attributes, type, options, view)
  attributes.value = valueForType(type, attributes.value, options, view)
  return voidElement('input', attributes)
}

function fieldTag(type: string): FieldTag {
  return function (this: unknown, name, value, attributes) {
    return input(this, type, name, value, attributes)
  }
}

/**
 * A text input, whose id is made from its name.
 *
 * @example
 * textFieldTag('q', query, { placeholder: 'Search' })
 */
export const textFieldTag: FieldTag = fieldTag('text')
/** `textFieldTag` for an email address. */
export const emailFieldTag: FieldTag = fieldTag('email')
/** `textFieldTag` for a number. `in: [1, 9]` sets `min` and `max`. */
export const numberFieldTag: FieldTag<NumberFieldOptions> = fieldTag('number')
/** `numberFieldTag` as a slider. */
export const rangeFieldTag: FieldTag<NumberFieldOptions> = fieldTag('range')
/** `textFieldTag` for a colour, as `'#336699'`. */
export const colorFieldTag: FieldTag = fieldTag('color')
/** `textFieldTag` for a search. */
export const searchFieldTag: FieldTag = fieldTag('search')
/** `textFieldTag` for a telephone number. */
export const telephoneFieldTag: FieldTag = fieldTag('tel')
/** Another name for `telephoneFieldTag`. */
export const phoneFieldTag: FieldTag = telephoneFieldTag
/** `textFieldTag` for a URL. */
export const urlFieldTag: FieldTag = fieldTag('url')
/** `textFieldTag` for a day: `'2024-03-05'`, or a `Date`, which is read in `timeZone`, the request's zone or UTC. */
export const dateFieldTag: FieldTag<DateFieldOptions> = fieldTag('date')
/** `dateFieldTag` with a time of day. */
export const datetimeFieldTag: FieldTag<DateFieldOptions> = fieldTag('datetime-local')
/** Another name for `datetimeFieldTag`. */
export const datetimeLocalFieldTag: FieldTag<DateFieldOptions> = datetimeFieldTag
/** `dateFieldTag` for a time of day: `'09:30'`. */
export const timeFieldTag: FieldTag<DateFieldOptions> = fieldTag('time')
/** `dateFieldTag` for a month: `'2024-03'`. */
export const monthFieldTag: FieldTag<DateFieldOptions> = fieldTag('month')
/** `dateFieldTag` for a week: `'2024-W10'`. */
export const weekFieldTag: FieldTag<DateFieldOptions> = fieldTag('week')

/** `textFieldTag` for a password. */
export function passwordFieldTag(name = 'password', value?: unknown, attributes?: Attributes | null): SafeHtml {
  return input(undefined, 'password', name, value, attributes)
}

/** `textFieldTag` for a value that is not shown. */
export function hiddenFieldTag(name: string, value?: unknown, attributes?: Attributes | null): SafeHtml {
  return input(undefined, 'hidden', name, value, {
    ...attributesOf(attributes),
    autocomplete: attributes?.autocomplete ?? 'off',
  })
}

/** A file input. Its form needs `multipart: true`. */
export function fileFieldTag(name: string, attributes?: Attributes | null): SafeHtml {
  return input(undefined, 'file', name, null, attributes)
}

/**
 * A checkbox.
 *
 * @example
 * checkBoxTag('tags[]', 'rock', tags.includes('rock'))
 */
export function checkBoxTag(
  name: string,
  value: unknown = '1',
  checked?: unknown,
  attributes?: Attributes | null,
): SafeHtml {
  return input(undefined, 'checkbox', name, value, checked ? { ...attributesOf(attributes), checked } : attributes)
}

/**
 * A radio button, whose id is made from its name and its value.
 *
 * @example
 * radioButtonTag('size', 'm', size === 'm')
 */
export function radioButtonTag(
  name: string,
  value: unknown,
  checked?: unknown,
  attributes?: Attributes | null,
): SafeHtml {
  const id = `${idOf(name)}_${idOf(value)}`
  return input(undefined, 'radio', name, value, { id, ...attributesOf(attributes), ...(checked ? { checked } : null) })
}

/**
 * A text area.
 *
 * @example
 * textAreaTag('body', draft, { size: '60x8' })
 */
export function textAreaTag(name: string, content?: unknown, options?: TextAreaOptions | null): SafeHtml {
  const { size, escape: escapes, ...attributes } = attributesOf(options)
  applyTextAreaSize(size, (key, count) => Object.assign(attributes, { [key]: count }))
  return element('textarea', escapes === false ? new SafeHtml(textOf(content)) : content, {
    name,
    id: idOf(name),
    ...attributes,
  })
}

/**
 * A select around options that are already markup.
 *
 * @example
 * selectTag('size', optionsForSelect(['S', 'M', 'L'], size), { prompt: 'Pick one' })
 */
export function selectTag(name: string, optionTags?: unknown, options?: SelectTagOptions | null): SafeHtml {
  if (Array.isArray(optionTags) && optionTags.some((each) => each && !(each instanceof SafeHtml))) {
    errors.choicesAsMarkup()
  }
  const { includeBlank, prompt, ...attributes } = attributesOf(options)
  const content = [optionTags]
  if (includeBlank || includeBlank === '') content.unshift(blankOption(includeBlank))
  if (prompt || prompt === '') content.unshift(promptOption(prompt))
  const fullName = attributes.multiple && !textOf(name).endsWith('[]') ? `${textOf(name)}[]` : name
  return element('select', joined(content), { name: fullName, id: idOf(name), ...attributes })
}

/**
 * A label for the field of that name. With no text it shows the name as words.
 *
 * @example
 * labelTag('first_name') // <label for="first_name">First name</label>
 */
export function labelTag(block: Block, attributes?: Attributes | null): SafeHtml
export function labelTag(attributes: Attributes, block: Block): SafeHtml
export function labelTag(name: string | null, attributes: Attributes | null, block: Block): SafeHtml
export function labelTag(name?: string | null, content?: unknown, attributes?: Attributes | null): SafeHtml
export function labelTag(first?: unknown, second?: unknown, third?: unknown): SafeHtml {
  const hasName = !isBlock(first) && !(isPlainObject(first) && isBlock(second))
  const name = hasName ? first : undefined
  const [content, given] = hasName ? contentAndAttributes(second, third) : contentAndAttributes(first, second)
  const attributes = { ...attributesOf(given) }
  if (!isBlank(name) && !('for' in attributes)) attributes.for = idOf(name)
  return element('label', isBlock(content) ? content() : (content ?? humanize(textOf(name))), attributes)
}

/**
 * A `<fieldset>` around a block, with a `<legend>` unless that is blank.
 *
 * @example
 * <%= fieldSetTag('Address', { class: 'group' }, () => { %>…<% }) %>
 */
export function fieldSetTag<Result>(block: () => Result): Rendered<Result>
export function fieldSetTag<Result>(legend: unknown, block: () => Result): Rendered<Result>
export function fieldSetTag<Result>(
  legend: unknown,
  attributes: Attributes | null,
  block: () => Result,
): Rendered<Result>
export function fieldSetTag(legend?: unknown, attributes?: Attributes | null): SafeHtml
export function fieldSetTag(...args: unknown[]): SafeHtml | Promise<SafeHtml> {
  const block = isBlock(args.at(-1)) ? (args.pop() as Block) : undefined
  const [legend, attributes] = contentAndAttributes(args[0], args[1])
  const heading = isBlank(legend) ? '' : element('legend', legend)
  return afterBlock(block?.(), (content) => element('fieldset', joined([heading, content]), attributes))
}

/**
 * A submit button. `data: { disableWith: false }` leaves out the `data-disable-with` that Rails' UJS reads.
 *
 * @example
 * submitTag('Search', { name: null })
 */
export function submitTag(value: unknown = 'Save changes', attributes?: Attributes | null): SafeHtml {
  if (!attributes && typeof value === 'string') {
    const text = attributeText('value', value)
    return new SafeHtml(`<input type="submit" name="commit" value="${text}" data-disable-with="${text}" />`)
  }
  const { 'data-disable-with': written, ...rest } = attributesOf(attributes)
  const data = { ...(isPlainObject(rest.data) ? rest.data : null) }
  const key = ['disable_with', 'disable-with'].find((spelling) => spelling in data) ?? 'disableWith'
  const text = written ?? data[key] ?? value ?? ''
  data[key] = text === false ? null : text
  return voidElement('input', { type: 'submit', name: 'commit', value, ...rest, data })
}

/**
 * A `<button>` that submits its form.
 *
 * @example
 * buttonTag('Publish', { name: 'state', value: 'public' })
 */
export function buttonTag(attributes: Attributes | null, block?: Block): SafeHtml
export function buttonTag(content?: unknown, attributes?: Attributes | null): SafeHtml
export function buttonTag(first?: unknown, second?: unknown): SafeHtml {
  const [content, attributes] = contentAndAttributes(first, second)
  const all = { name: 'button', type: 'submit', ...attributesOf(attributes) }
  return element('button', isBlock(content) ? content() : (content ?? 'Button'), all)
}
