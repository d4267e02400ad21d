// What a form reads from its record: values, validation messages, and the words on its button.
import { humanize } from '../support/inflections.js'
import { isPersisted, modelNameOf } from '../support/model.js'
import { isBlock, ownTextOf, textOf } from '../support/values.js'
import { type FieldErrors, fieldErrorsOf, type GivenErrors } from './field-errors.js'
import { type Names, type Naming, namesOf } from './naming.js'

export interface FormSubject<Model extends object = object> extends Naming {
  /** The record whose values fill the fields. */
  model?: Model | null
  /** What was typed, as `readForm` gives it. A field shows this before the record's value. */
  values?: object | null
  /** Validation messages by field, or a schema's issues. By default, the record's `errors`. */
  errors?: GivenErrors<Model> | null
}

export interface BuilderSubject<Model extends object = object> extends FormSubject<Model> {
  /** A nested record's place in its list, which is already part of the scope. */
  position?: number | string
}

/** What a builder works from. */
export interface Subject {
  given: BuilderSubject
  model: Record<string, unknown> | undefined
  values: object | undefined
  errors: FieldErrors | undefined
  names: Names
  /** It has no values and no errors. */
  isPlain: boolean
}

export function subjectOf(given: BuilderSubject): Subject {
  const model = (given.model || undefined) as Subject['model']
  const errors = fieldErrorsOf(given.errors ?? model?.errors)
  const values = given.values || undefined
  return { given, model, values, errors, names: namesOf(given), isPlain: !values && !errors }
}

/** A method is no value: a field named `delete` must not call it, nor print its source. */
export function fieldValue({ model, values }: Partial<Pick<Subject, 'model' | 'values'>>, field: string): unknown {
  const name = textOf(field)
  const holder = values && Object.hasOwn(values, name) ? (values as Subject['model']) : model
  const value = name === '__proto__' ? undefined : holder?.[name]
  return isBlock(value) ? undefined : value
}

/** A visitor can post an object where text belongs. A form that is shown again leaves that field empty. */
export function shownValue(subject: Subject, field: string): unknown {
  const value = fieldValue(subject, field)
  const isRefused = typeof value === 'object' && (subject.values || subject.errors) && ownTextOf(value) === undefined
  return isRefused ? undefined : value
}

export function errorsOf({ errors }: Subject, field: string): string[] {
  return errors?.of(textOf(field))?.messages ?? []
}

export function hasErrors(subject: Subject, field: string): boolean {
  return subject.errors !== undefined && errorsOf(subject, field).length > 0
}

export function submitText({ model, names }: Subject): string {
  const verb = model ? (isPersisted(model) ? 'Update' : 'Create') : 'Save'
  return `${verb} ${humanize((model && modelNameOf(model)) ?? names.naming.scope)}`.trim()
}
