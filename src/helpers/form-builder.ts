import { SafeHtml } from '../runtime/safe-html.js'
import {
  type Choices,
  groupedOptionsForSelect,
  optionsForSelect,
  optionsFromCollectionForSelect,
  type Reader,
} from './form-options.js'
import { buttonTag, submitTag, type TextAreaOptions } from './form-tags.js'
import { type Attributes, element, joined, voidElement } from './support/attributes.js'
import { errorsOf, type FormSubject, fieldValue, identified, idOf, isChecked, nameOf } from './support/form-fields.js'
import { humanize } from './support/inflections.js'
import { isPersisted, modelNameOf } from './support/model.js'
import { wallClock } from './support/time.js'
import { afterBlock, type Block, isBlank, isBlock, isPlainObject, type Rendered, textOf } from './support/values.js'

/** One of the record's properties, or any other name: a form may have fields that its record lacks. */
export type Field<Model> = (keyof Model & string) | (string & {})

export interface DateFieldOptions extends Attributes {
  /** The zone in which a `Date` is shown. @default 'UTC' */
  timeZone?: string
}

export interface CheckBoxOptions extends Attributes {
  /** Whether a hidden field submits the unchecked value. @default true */
  includeHidden?: boolean
}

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

/** What `formWith` passes to its block. Each field takes its name, id and value from the form's record. */
export class FormBuilder<Model extends object = object> {
  readonly #subject: FormSubject<Model>
  /** Shared with nested builders, since a file field anywhere changes how the whole form is sent. */
  readonly #form: { multipart: boolean }

  constructor(subject: FormSubject<Model>, form: { multipart: boolean }) {
    this.#subject = subject
    this.#form = form
  }

  /** The form's record. */
  get object(): Model | undefined {
    return this.#subject.model ?? undefined
  }

  /** A field's validation messages. A field that has any is marked `aria-invalid`. */
  errors(field: Field<Model>): string[] {
    return errorsOf(this.#subject, field)
  }

  /** The `id` that a field gets. */
  fieldId(field: Field<Model>): string {
    return idOf(this.#subject, field)
  }

  /** The `name` that a field gets. */
  fieldName(field: Field<Model>): string {
    return nameOf(this.#subject, field)
  }

  /** A field's label. With no text it shows the field's name as words. `value` points it at one radio button. */
  label(field: Field<Model>, attributes?: Attributes | null, block?: Block): SafeHtml
  label(field: Field<Model>, content: unknown, attributes?: Attributes | null): SafeHtml
  label(field: string, second?: unknown, third?: unknown): SafeHtml {
    const attributesFirst = isBlock(third) || (isPlainObject(second) && third === undefined)
    const [content, given] = (attributesFirst ? [third, second] : [second, third]) as [unknown, Attributes?]
    const { value, ...attributes } = given ?? {}
    if (!('for' in attributes)) attributes.for = idOf(this.#subject, field, value)
    return element('label', isBlock(content) ? content() : isBlank(content) ? humanize(field) : content, attributes)
  }

  textField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return this.#input('text', field, attributes)
  }

  emailField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return this.#input('email', field, attributes)
  }

  numberField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return this.#input('number', field, attributes)
  }

  searchField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return this.#input('search', field, attributes)
  }

  telephoneField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return this.#input('tel', field, attributes)
  }

  urlField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return this.#input('url', field, attributes)
  }

  /** It never shows the record's value. */
  passwordField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return this.#input('password', field, { value: null, ...attributes })
  }

  hiddenField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return this.#input('hidden', field, { ...attributes, autocomplete: attributes?.autocomplete ?? 'off' })
  }

  /** It makes the form `multipart/form-data`. */
  fileField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    this.#form.multipart = true
    return this.#input('file', field, { ...attributes, value: null })
  }

  /** The value, `min` and `max` may each be a `Date`. */
  dateField(field: Field<Model>, options?: DateFieldOptions): SafeHtml {
    return this.#dateInput('date', 'yyyy-mm-dd'.length, field, options)
  }

  /** `dateField` with a time of day. */
  datetimeField(field: Field<Model>, options?: DateFieldOptions): SafeHtml {
    return this.#dateInput('datetime-local', 'yyyy-mm-ddThh:mm:ss'.length, field, options)
  }

  textArea(field: Field<Model>, options?: TextAreaOptions): SafeHtml {
    const { size, value = fieldValue(this.#subject, field), ...given } = options ?? {}
    const attributes = identified(this.#subject, field, given)
    if (typeof size === 'string') [attributes.cols, attributes.rows] = size.split('x')
    return element('textarea', value, attributes)
  }

  /** A checkbox, after a hidden field that submits the unchecked value, since a browser sends nothing for that. */
  checkBox(
    field: Field<Model>,
    options?: CheckBoxOptions | null,
    value: unknown = '1',
    unchecked: unknown = '0',
  ): SafeHtml {
    const {
      includeHidden = true,
      checked = isChecked(fieldValue(this.#subject, field), value),
      ...given
    } = options ?? {}
    const own = { ...given, type: 'checkbox', value, checked }
    const { multiple: _, ...attributes } = identified(this.#subject, field, own, given.multiple ? value : null)
    const { name, disabled, form } = attributes
    const hidden = { name, disabled, form, type: 'hidden', value: unchecked, autocomplete: 'off' }
    const hasHidden = includeHidden && unchecked !== null && unchecked !== false
    return joined([hasHidden ? voidElement('input', hidden) : '', voidElement('input', attributes)])
  }

  radioButton(field: Field<Model>, value: unknown, attributes?: Attributes): SafeHtml {
    const { checked = textOf(fieldValue(this.#subject, field)) === textOf(value), ...given } = attributes ?? {}
    return voidElement('input', identified(this.#subject, field, { ...given, type: 'radio', value, checked }, value))
  }

  /** A select, from what `optionsForSelect` or `groupedOptionsForSelect` takes. */
  select(field: Field<Model>, choices: Choices, options?: SelectOptions | null, attributes?: Attributes): SafeHtml {
    const isMarkup = typeof choices === 'string' || choices instanceof SafeHtml
    const items = isMarkup ? undefined : isPlainObject(choices) ? Object.entries(choices) : [...(choices ?? [])]
    const isGrouped = Array.isArray(items?.[0]) && Array.isArray(items[0][1])
    const optionsOf = isGrouped ? groupedOptionsForSelect : optionsForSelect
    return this.#select(field, (marks) => optionsOf(items ?? choices, marks), options, attributes)
  }

  /** A select of records: `form.collectionSelect('venueId', venues, 'id', 'name')`. */
  collectionSelect<Item>(
    field: Field<Model>,
    collection: Iterable<Item>,
    value: Reader<Item>,
    text: Reader<Item>,
    options?: SelectOptions | null,
    attributes?: Attributes,
  ): SafeHtml {
    const optionsOf = (marks: object): SafeHtml => optionsFromCollectionForSelect(collection, value, text, marks)
    return this.#select(field, optionsOf, options, attributes)
  }

  /** A submit button. With no text it says "Create Event" or "Update Event". */
  submit(attributes?: Attributes): SafeHtml
  submit(text: unknown, attributes?: Attributes): SafeHtml
  submit(first?: unknown, attributes?: Attributes): SafeHtml {
    if (isPlainObject(first)) return submitTag(this.#submitText(), first)
    return submitTag(first ?? this.#submitText(), attributes)
  }

  /** `submit` as a `<button>`, whose content may be markup or a block. */
  button(content?: unknown, attributes?: Attributes): SafeHtml {
    return buttonTag(content ?? this.#submitText(), attributes)
  }

  /** Fields for a nested record, named as `event[venue][city]`. By default the record is the field's value. */
  fieldsFor<Result>(field: Field<Model>, block: (fields: FormBuilder) => Result): Rendered<Result>
  fieldsFor<Nested extends object, Result>(
    field: Field<Model>,
    subject: Pick<FormSubject<Nested>, 'model' | 'errors'> & { index?: number | string },
    block: (fields: FormBuilder<Nested>) => Result,
  ): Rendered<Result>
  fieldsFor(field: string, second: unknown, third?: unknown): unknown {
    const [block, given] = (isBlock(second) ? [second, {}] : [third, second]) as [
      Block<[FormBuilder]>,
      FormSubject & { index?: number | string },
    ]
    const value = fieldValue(this.#subject, field) as object | undefined
    const { index, errors, model = index === undefined ? value : fieldValue({ model: value }, `${index}`) } = given
    const scope = nameOf(this.#subject, field) + (index === undefined ? '' : `[${index}]`)
    const subject = { model: model as object | undefined, scope, errors, namespace: this.#subject.namespace }
    return afterBlock(block(new FormBuilder(subject, this.#form)), (content) => joined([content]))
  }

  #input(type: string, field: string, given?: Attributes): SafeHtml {
    const attributes = { ...given }
    if (!('size' in attributes)) attributes.size = attributes.maxlength
    attributes.type ??= type
    if (attributes.value === undefined) attributes.value = fieldValue(this.#subject, field)
    return voidElement('input', identified(this.#subject, field, attributes))
  }

  #dateInput(type: string, length: number, field: string, options?: DateFieldOptions): SafeHtml {
    const { timeZone, ...attributes } = options ?? {}
    if (attributes.value === undefined) attributes.value = fieldValue(this.#subject, field)
    for (const name of ['value', 'min', 'max']) {
      const given = attributes[name]
      // A record that came through JSON holds its dates as text. Any other text is what a visitor typed, and stays.
      const date =
        typeof given === 'string' && /^[\d-]{10}T[\d:.]+(?:Z|[+-][\d:]+)$/.test(given) ? new Date(given) : given
      if (!(date instanceof Date)) attributes[name] = given
      else attributes[name] = Number.isNaN(+date) ? null : wallClock(date, timeZone).toISOString().slice(0, length)
    }
    return this.#input(type, field, attributes)
  }

  #select(
    field: string,
    optionsOf: (marks: object) => SafeHtml,
    options?: SelectOptions | null,
    given: Attributes = {},
  ): SafeHtml {
    const { selected = fieldValue(this.#subject, field), disabled, prompt, includeHidden = true } = options ?? {}
    const attributes = identified(this.#subject, field, given)
    // HTML asks for a placeholder in a required drop-down, or its first option could never be refused.
    const needsBlank = Boolean(given.required && !given.multiple && Number(given.size ?? 1) === 1 && !prompt)
    const blank = options?.includeBlank ?? needsBlank
    const content = [optionsOf({ selected: selected ?? '', disabled })]
    if (blank === true) content.unshift(element('option', '', { value: '', label: ' ' }))
    else if (blank !== false) content.unshift(element('option', blank, { value: '' }))
    if (prompt && isBlank(selected)) {
      const marks = { value: '', disabled: disabled === '', selected: options?.selected === '' }
      content.unshift(element('option', prompt === true ? 'Please select' : prompt, marks))
    }
    const hidden = { disabled: given.disabled, name: attributes.name, type: 'hidden', value: '', autocomplete: 'off' }
    const select = element('select', joined(content, '\n'), attributes)
    return given.multiple && includeHidden ? joined([voidElement('input', hidden), select]) : select
  }

  #submitText(): string {
    const { model, scope } = this.#subject
    const verb = model ? (isPersisted(model) ? 'Update' : 'Create') : 'Save'
    return `${verb} ${humanize((model && modelNameOf(model)) ?? scope ?? '')}`.trim()
  }
}
