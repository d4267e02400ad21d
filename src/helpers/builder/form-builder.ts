import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import type { View } from '../../runtime/public-view.js'
import type { SafeHtml } from '../../runtime/safe-html.js'
import { buttonTag, submitTag, type TextAreaOptions } from '../form-tags.js'
import { type Attributes, attributesOf, attributeText, contentMarkup, joined } from '../support/attributes.js'
import { type Choices, collectionOptionGroups, collectionOptionTags, type Reader } from '../support/choices.js'
import { humanize } from '../support/inflections.js'
import { colorOf, type DateFieldOptions, isDateType, type NumberFieldOptions } from '../support/input-types.js'
import { isPersisted } from '../support/model.js'
import { contentAndAttributes } from '../support/text-or-attributes.js'
import {
  afterBlock,
  afterBlocks,
  asBlock,
  type Block,
  isBlank,
  isBlock,
  ownTextOf,
  type Rendered,
  textOf,
  withoutBlock,
} from '../support/values.js'
import {
  type CheckBoxBuilder,
  type CollectionArguments,
  checkBoxes,
  type RadioButtonBuilder,
  radioButtons,
} from './collections.js'
import { type FramedField, fieldsOf, filled, frameOf, newField, PLACEHOLDER } from './frames.js'
import { type CheckBoxOptions, checkBox, holdsValue, input, label, radioButton, textArea, textLabel } from './inputs.js'
import { type FieldOptions, idOf, nameOf } from './naming.js'
import { type NestedOptions, Nesting, nestedOptionsOf } from './nesting.js'
import { choicesMarkup, type GroupedArguments, type MembersName, type SelectOptions, select } from './select.js'
import {
  type BuilderSubject,
  errorsOf,
  type FormSubject,
  fieldValue,
  hasErrors,
  type Subject,
  shownValue,
  subjectOf,
  submitText,
} from './subject.js'

/** One of the record's properties, or any other name: a form may have fields that its record lacks. */
export type Field<Model> = (keyof Model & string) | (string & {})

/** What a form's builders share. */
export interface FormState {
  view: unknown
  /** A file field anywhere changes how the whole form is sent. */
  multipart: boolean
  /** Its start tag has been written, and is not that of a multipart form. */
  refusesFiles?: boolean
}

/** A class with a type parameter for its model is given the form's. */
export type FormBuilderClass<Builder = FormBuilder, Model extends object = never> = new (
  subject: FormSubject<Model>,
  form: FormState,
) => Builder

/** A builder for a record, with the methods that an app's own class adds. */
export type BuilderFor<Builder, Model extends object> = keyof Builder extends keyof FormBuilder
  ? FormBuilder<Model>
  : FormBuilder<Model> & Omit<Builder, 'object' | 'fieldsFor'>

/** In `fieldsFor`, an app's method that takes one of the record's properties takes one of the nested record's. */
type NestedBuilder<Builder, Model, Nested extends object> = BuilderFor<
  {
    [Name in keyof Builder]: Builder[Name] extends (field: infer Field, ...rest: infer Rest) => infer Result
      ? [Field, keyof Model & string] extends [keyof Model, Field]
        ? (field: keyof Nested & string, ...rest: Rest) => Result
        : Builder[Name]
      : Builder[Name]
  },
  Nested
>

/** The record that a field holds, or one of those in its list. */
type NestedModel<Model, Name> = Name extends keyof Model ? RecordIn<NonNullable<Model[Name]>> : object
type RecordIn<Value> = Value extends Iterable<infer Item extends object> ? Item : Value extends object ? Value : object

type Options<Extra = unknown> = (FieldOptions & Extra) | null
/** A label's block gets the text that the label would otherwise have. */
type LabelBlock = Block<[label: { translation: string }]>

/**
 * What `formWith` passes to its block. Each field takes its name, id and value from the form's record.
 * Extend it to add methods or change them, and give the class as a form's `builder`.
 */
export class FormBuilder<Model extends object = object> {
  readonly #subject: Subject
  readonly #form: FormState
  #fields: Map<string, FramedField> | undefined
  #nesting: Nesting | undefined
  #hasIdField = false

  constructor(subject: BuilderSubject<Model>, form: FormState) {
    this.#subject = subjectOf(subject as BuilderSubject)
    this.#form = form
  }

  /** For specialised calls, and no part of the API. */
  static _subjectOf(builder: object): Subject | undefined {
    return #subject in builder ? builder.#subject : undefined
  }

  /** The form's record. */
  get object(): Model | undefined {
    return this.#subject.model as Model | undefined
  }

  /** What the fields' names start with: `event`, or in `fieldsFor` `event[guests][0]`. */
  get objectName(): string | undefined {
    return this.#subject.given.scope
  }

  /** The form's `index`, or in `fieldsFor` the record's place in its list. */
  get index(): number | string | undefined {
    return this.#subject.given.position ?? this.#subject.given.index ?? undefined
  }

  /** The view that the form is in, with its helpers. */
  get view(): View {
    return this.#form.view as View
  }

  /** A field's validation messages. A field that has any is marked `aria-invalid`. */
  errors(field: Field<Model>): string[] {
    return errorsOf(this.#subject, field)
  }

  /** The `id` that a field gets. */
  fieldId(field: Field<Model>): string {
    return idOf(this.#subject.names.text, textOf(field))
  }

  /** The `name` that a field gets. */
  fieldName(field: Field<Model>): string {
    return nameOf(this.#subject.names.text, textOf(field))
  }

  /** A field's label. With no text it shows the field's name as words. `value` points it at one radio button. */
  label(field: Field<Model>, block: LabelBlock): SafeHtml
  label(field: Field<Model>, attributes?: Options, block?: LabelBlock): SafeHtml
  label(field: Field<Model>, content: unknown, attributes?: Options): SafeHtml
  label(name: string, second?: unknown, third?: unknown): SafeHtml {
    const field = this.#validField(name)
    if (second === undefined && third === undefined) {
      field.plainLabel ??= frameOf(field, textLabel, [null, null]).withoutValue
      return field.plainLabel
    }
    const [content, attributes] = contentAndAttributes<FieldOptions>(second, third)
    if (!isBlock(content)) return frameOf(field, textLabel, [content, attributes]).withoutValue
    const translation = humanize(field.name)
    return label(field, content({ translation, toString: () => translation }), attributes)
  }

  textField(field: Field<Model>, attributes?: Options): SafeHtml {
    return this.#input(field, 'text', attributes)
  }

  emailField(field: Field<Model>, attributes?: Options): SafeHtml {
    return this.#input(field, 'email', attributes)
  }

  /** `in: [1, 9]` sets `min` and `max`. */
  numberField(field: Field<Model>, options?: Options<NumberFieldOptions>): SafeHtml {
    return this.#input(field, 'number', options)
  }

  /** `numberField` as a slider. */
  rangeField(field: Field<Model>, options?: Options<NumberFieldOptions>): SafeHtml {
    return this.#input(field, 'range', options)
  }

  searchField(field: Field<Model>, attributes?: Options): SafeHtml {
    return this.#input(field, 'search', attributes)
  }

  telephoneField(field: Field<Model>, attributes?: Options): SafeHtml {
    return this.#input(field, 'tel', attributes)
  }

  /** Another name for `telephoneField`. */
  phoneField(field: Field<Model>, attributes?: Options): SafeHtml {
    return this.#input(field, 'tel', attributes)
  }

  urlField(field: Field<Model>, attributes?: Options): SafeHtml {
    return this.#input(field, 'url', attributes)
  }

  /** It shows black for a value that is not a colour such as `#336699`. */
  colorField(field: Field<Model>, attributes?: Options): SafeHtml {
    return this.#input(field, 'color', attributes, colorOf(fieldValue(this.#subject, field)))
  }

  /** It never shows the record's value. */
  passwordField(field: Field<Model>, attributes?: Options): SafeHtml {
    return this.#input(field, 'password', attributes, null)
  }

  hiddenField(field: Field<Model>, attributes?: Options): SafeHtml {
    this.#hasIdField ||= field === 'id'
    return this.#input(field, 'hidden', attributes)
  }

  /** It makes the form `multipart/form-data`. */
  fileField(field: Field<Model>, attributes?: Options): SafeHtml {
    if (this.#form.refusesFiles) errors.warnOfLateFileField()
    this.#form.multipart = true
    return input(this.#field(field), 'file', null, attributesOf(attributes), this.#form.view)
  }

  /** The value, `min` and `max` may each be a `Date`. */
  dateField(field: Field<Model>, options?: Options<DateFieldOptions>): SafeHtml {
    return this.#input(field, 'date', options)
  }

  /** `dateField` with a time of day. */
  datetimeField(field: Field<Model>, options?: Options<DateFieldOptions>): SafeHtml {
    return this.#input(field, 'datetime-local', options)
  }

  /** Another name for `datetimeField`. */
  datetimeLocalField(field: Field<Model>, options?: Options<DateFieldOptions>): SafeHtml {
    return this.#input(field, 'datetime-local', options)
  }

  /** `dateField` for a time of day. */
  timeField(field: Field<Model>, options?: Options<DateFieldOptions>): SafeHtml {
    return this.#input(field, 'time', options)
  }

  /** `dateField` for a month. */
  monthField(field: Field<Model>, options?: Options<DateFieldOptions>): SafeHtml {
    return this.#input(field, 'month', options)
  }

  /** `dateField` for a week. */
  weekField(field: Field<Model>, options?: Options<DateFieldOptions>): SafeHtml {
    return this.#input(field, 'week', options)
  }

  textArea(field: Field<Model>, options?: Options<TextAreaOptions>): SafeHtml {
    const value = options?.value === undefined ? shownValue(this.#subject, field) : options.value
    if (options?.value !== undefined) return textArea(this.#field(field), value, options)
    return filled(frameOf(this.#field(field), textArea, [PLACEHOLDER, attributesOf(options)]), contentMarkup(value))
  }

  /** Another name for `textArea`. */
  textarea(field: Field<Model>, options?: Options<TextAreaOptions>): SafeHtml {
    return this.textArea(field, options)
  }

  /**
   * A checkbox, after a hidden field that submits the unchecked value, since a browser sends nothing for that.
   * Read what it posts with `isChecked`.
   */
  checkBox(field: Field<Model>, options?: CheckBoxOptions | null, on: unknown = '1', off: unknown = '0'): SafeHtml {
    const isChecked = holdsValue(fieldValue(this.#subject, field), on)
    return frameOf(this.#field(field), checkBox, [isChecked, on, off, options]).withoutValue
  }

  /** Another name for `checkBox`. */
  checkbox(field: Field<Model>, options?: CheckBoxOptions | null, on?: unknown, off?: unknown): SafeHtml {
    return this.checkBox(field, options, on, off)
  }

  radioButton(field: Field<Model>, value: unknown, attributes?: Options): SafeHtml {
    const isChecked = ownTextOf(fieldValue(this.#subject, field)) === textOf(value)
    return frameOf(this.#field(field), radioButton, [isChecked, value, attributes]).withoutValue
  }

  /** A select, from what `optionsForSelect` or `groupedOptionsForSelect` takes, or from the options that a block writes. */
  select(
    field: Field<Model>,
    choices: Choices | Block,
    options?: SelectOptions | Block | null,
    attributes?: Options | Block,
    block?: Block,
  ): SafeHtml {
    const ownOptions = withoutBlock(options)
    const selected = this.#selected(field, ownOptions)
    const writeOptions = asBlock(choices) ?? asBlock(options) ?? asBlock(attributes) ?? asBlock(block)
    const optionTags = writeOptions
      ? contentMarkup(writeOptions())
      : choicesMarkup(choices as Choices, selected, ownOptions?.disabled)
    return this.#select(field, optionTags, selected, ownOptions, withoutBlock(attributes))
  }

  /** A select of records: `form.collectionSelect('venueId', venues, 'id', 'name')`. */
  collectionSelect<Item>(
    field: Field<Model>,
    collection: Iterable<Item> | null | undefined,
    value: Reader<NoInfer<Item>>,
    text: Reader<NoInfer<Item>>,
    options?: SelectOptions | null,
    attributes?: Options,
  ): SafeHtml {
    const selected = this.#selected(field, options)
    const optionTags = collectionOptionTags(collection, value, text, selected, options?.disabled)
    return this.#select(field, optionTags, selected, options, attributes)
  }

  /**
   * A select of records in groups. `members` and `label` read a group, and `value` and `text` one of its records.
   *
   * @example
   * form.groupedCollectionSelect('countryId', continents, 'countries', 'name', 'id', 'name')
   */
  groupedCollectionSelect<Group, Name extends MembersName<Group> = never, Item = never>(
    field: Field<Model>,
    ...args: GroupedArguments<Group, Name, Item>
  ): SafeHtml {
    const [groups, members, groupLabel, value, text, options, attributes] = args
    const selected = this.#selected(field, options)
    const readers = [members as Reader<Group>, groupLabel, value, text] as const
    const optionTags = collectionOptionGroups(groups, readers, selected, options?.disabled)
    return this.#select(field, optionTags, selected, options, attributes)
  }

  /**
   * A checkbox and a label for each item, or what a block makes of them.
   *
   * @example
   * form.collectionCheckBoxes('tagIds', tags, 'id', 'name', (tag) => tag.label(() => [tag.checkBox(), tag.text]))
   */
  collectionCheckBoxes<Item, Result = unknown>(
    field: Field<Model>,
    ...args: CollectionArguments<Item, CheckBoxBuilder<Item>, Result>
  ): Rendered<Result> {
    return checkBoxes(this.#field(field), fieldValue(this.#subject, field), args) as Rendered<Result>
  }

  /** `collectionCheckBoxes` for a choice of one. */
  collectionRadioButtons<Item, Result = unknown>(
    field: Field<Model>,
    ...args: CollectionArguments<Item, RadioButtonBuilder<Item>, Result>
  ): Rendered<Result> {
    return radioButtons(this.#field(field), fieldValue(this.#subject, field), args) as Rendered<Result>
  }

  /** A submit button. With no text it says "Create Event" or "Update Event". */
  submit(attributes?: Attributes | null): SafeHtml
  submit(text: unknown, attributes?: Attributes | null): SafeHtml
  submit(first?: unknown, second?: Attributes | null): SafeHtml {
    const [text, attributes] = contentAndAttributes(first, second)
    return submitTag(text ?? submitText(this.#subject), attributes)
  }

  /** `submit` as a `<button>`, whose content may be markup, or a block that gets the default text. */
  button(block: Block<[text: string]>): SafeHtml
  button(attributes: Attributes | null, block?: Block<[text: string]>): SafeHtml
  button(content?: unknown, attributes?: Attributes | null): SafeHtml
  button(first?: unknown, second?: unknown): SafeHtml {
    const [content, attributes] = contentAndAttributes(first, second)
    const text = (): unknown =>
      isBlock(content) ? content(submitText(this.#subject)) : (content ?? submitText(this.#subject))
    return buttonTag(text, attributes)
  }

  /**
   * Fields for a nested record, named as `event[venue][city]`, or for each of a list, as `event[guests][0][name]`.
   * By default the record or the list is the field's value.
   */
  fieldsFor<Result, Name extends Field<Model> = Field<Model>>(
    field: Name,
    block: (fields: NestedBuilder<this, Model, NestedModel<Model, Name>>) => Result,
  ): Rendered<Result>
  fieldsFor<Nested extends object, Result>(
    field: Field<Model>,
    options: NestedOptions<Nested>,
    block: (fields: NestedBuilder<this, Model, Nested>) => Result,
  ): Rendered<Result>
  fieldsFor<Nested extends object, Result>(
    field: Field<Model>,
    model: readonly Nested[] | Nested | null | undefined,
    ...rest:
      | [block: (fields: NestedBuilder<this, Model, Nested>) => Result]
      | [options: NestedOptions<Nested>, block: (fields: NestedBuilder<this, Model, Nested>) => Result]
  ): Rendered<Result>
  fieldsFor(field: string, ...args: unknown[]): unknown {
    const block = args.pop()
    if (!isBlock(block)) return errors.fieldsWithoutBlock()
    const options = nestedOptionsOf(args as object[])
    this.#nesting ??= new Nesting(this.#subject)
    const rows = this.#nesting.subjectsOf(field, options).map((subject) => {
      const builder = newBuilder(options.builder ?? this.constructor, subject, this.#form)
      const content = block(builder)
      return options.includeId ? afterBlock(content, (fields) => joined([fields, builder.#missingIdField()])) : content
    })
    return afterBlocks(rows, joined)
  }

  #field(name: string): FramedField {
    if (!hasErrors(this.#subject, name)) return this.#validField(name)
    return { names: this.#subject.names, name: textOf(name), isInvalid: true, frames: undefined }
  }

  #validField(name: string): FramedField {
    const { names } = this.#subject
    this.#fields ??= fieldsOf(names)
    return this.#fields?.get(name) ?? newField(this.#fields, names, textOf(name))
  }

  #input(name: string, type: string, given: Options<DateFieldOptions> | undefined, defaultValue?: unknown): SafeHtml {
    const [field, options] = [this.#field(name), attributesOf(given)]
    let value = options.value
    if (value === undefined) value = defaultValue === undefined ? shownValue(this.#subject, name) : defaultValue
    // No frame holds a value, nor a date's `min` and `max`, which depend on the request's time zone.
    if (options.value != null || isDateType(options.type ?? type))
      return input(field, type, value, options, this.#form.view)
    const frame = frameOf(field, input, [type, PLACEHOLDER, options])
    return value == null ? frame.withoutValue : filled(frame, attributeText('value', value))
  }

  #select(
    name: string,
    optionTags: string,
    value: unknown,
    options?: SelectOptions | null,
    attributes?: Options,
  ): SafeHtml {
    const showsPrompt = Boolean(options?.prompt) && isBlank(value)
    return filled(frameOf(this.#field(name), select, [PLACEHOLDER, showsPrompt, options, attributes]), optionTags)
  }

  #selected(field: string, options: SelectOptions | null | undefined): unknown {
    return (options?.selected === undefined ? fieldValue(this.#subject, field) : options.selected) ?? ''
  }

  #missingIdField(): SafeHtml | undefined {
    const { model } = this.#subject
    return model && isPersisted(model) && !this.#hasIdField ? this.hiddenField('id') : undefined
  }
}

export function isBuilderClass(value: unknown): value is typeof FormBuilder {
  return value === FormBuilder || (isBlock(value) && value.prototype instanceof FormBuilder)
}

export function newBuilder(Builder: unknown, subject: FormSubject, form: FormState): FormBuilder {
  return isBuilderClass(Builder) ? new Builder(subject, form) : errors.badBuilder(Builder)
}
