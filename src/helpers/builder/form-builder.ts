import type { SafeHtml } from '../../runtime/safe-html.js'
import { type Choices, optionsFromCollectionForSelect, type Reader } from '../form-options.js'
import { buttonTag, submitTag, type TextAreaOptions } from '../form-tags.js'
import { type Attributes, joined } from '../support/attributes.js'
import { afterBlock, type Block, isBlock, isPlainObject, type Rendered } from '../support/values.js'
import {
  type CheckBoxOptions,
  checkBox,
  type DateFieldOptions,
  dateInput,
  input,
  label,
  radioButton,
  textArea,
} from './inputs.js'
import { optionsOf, type SelectOptions, select } from './select.js'
import { errorsOf, type FormSubject, idOf, type NestedSubject, nameOf, nestedSubject, submitText } from './subject.js'

/** One of the record's properties, or any other name: a form may have fields that its record lacks. */
export type Field<Model> = (keyof Model & string) | (string & {})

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
    return label(this.#subject, field, content, given)
  }

  textField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return input(this.#subject, field, 'text', attributes)
  }

  emailField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return input(this.#subject, field, 'email', attributes)
  }

  numberField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return input(this.#subject, field, 'number', attributes)
  }

  searchField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return input(this.#subject, field, 'search', attributes)
  }

  telephoneField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return input(this.#subject, field, 'tel', attributes)
  }

  urlField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return input(this.#subject, field, 'url', attributes)
  }

  /** It never shows the record's value. */
  passwordField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return input(this.#subject, field, 'password', { value: null, ...attributes })
  }

  hiddenField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    return input(this.#subject, field, 'hidden', { ...attributes, autocomplete: attributes?.autocomplete ?? 'off' })
  }

  /** It makes the form `multipart/form-data`. */
  fileField(field: Field<Model>, attributes?: Attributes): SafeHtml {
    this.#form.multipart = true
    return input(this.#subject, field, 'file', { ...attributes, value: null })
  }

  /** The value, `min` and `max` may each be a `Date`. */
  dateField(field: Field<Model>, options?: DateFieldOptions): SafeHtml {
    return dateInput(this.#subject, field, 'date', options)
  }

  /** `dateField` with a time of day. */
  datetimeField(field: Field<Model>, options?: DateFieldOptions): SafeHtml {
    return dateInput(this.#subject, field, 'datetime-local', options)
  }

  textArea(field: Field<Model>, options?: TextAreaOptions): SafeHtml {
    return textArea(this.#subject, field, options)
  }

  /** A checkbox, after a hidden field that submits the unchecked value, since a browser sends nothing for that. */
  checkBox(field: Field<Model>, options?: CheckBoxOptions | null, on: unknown = '1', off: unknown = '0'): SafeHtml {
    return checkBox(this.#subject, field, options, on, off)
  }

  radioButton(field: Field<Model>, value: unknown, attributes?: Attributes): SafeHtml {
    return radioButton(this.#subject, field, value, attributes)
  }

  /** A select, from what `optionsForSelect` or `groupedOptionsForSelect` takes. */
  select(field: Field<Model>, choices: Choices, options?: SelectOptions | null, attributes?: Attributes): SafeHtml {
    return select(this.#subject, field, (marks) => optionsOf(choices, marks), options, attributes)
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
    const optionTags = (marks: object): SafeHtml => optionsFromCollectionForSelect(collection, value, text, marks)
    return select(this.#subject, field, optionTags, options, attributes)
  }

  /** A submit button. With no text it says "Create Event" or "Update Event". */
  submit(attributes?: Attributes): SafeHtml
  submit(text: unknown, attributes?: Attributes): SafeHtml
  submit(first?: unknown, attributes?: Attributes): SafeHtml {
    if (isPlainObject(first)) return submitTag(submitText(this.#subject), first)
    return submitTag(first ?? submitText(this.#subject), attributes)
  }

  /** `submit` as a `<button>`, whose content may be markup or a block. */
  button(attributes: Attributes, block?: Block): SafeHtml
  button(content?: unknown, attributes?: Attributes): SafeHtml
  button(first?: unknown, second?: unknown): SafeHtml {
    const attributesFirst = isBlock(second) || (isPlainObject(first) && second === undefined)
    const [content, attributes] = (attributesFirst ? [second, first] : [first, second]) as [unknown, Attributes?]
    return buttonTag(content ?? submitText(this.#subject), attributes)
  }

  /** Fields for a nested record, named as `event[venue][city]`. By default the record is the field's value. */
  fieldsFor<Result>(field: Field<Model>, block: (fields: FormBuilder) => Result): Rendered<Result>
  fieldsFor<Nested extends object, Result>(
    field: Field<Model>,
    subject: NestedSubject<Nested>,
    block: (fields: FormBuilder<Nested>) => Result,
  ): Rendered<Result>
  fieldsFor(field: string, second: unknown, third?: unknown): unknown {
    const [block, given] = (isBlock(second) ? [second, {}] : [third, second]) as [Block<[FormBuilder]>, NestedSubject]
    const builder = new FormBuilder(nestedSubject(this.#subject, field, given), this.#form)
    return afterBlock(block(builder), (content) => joined([content]))
  }
}
