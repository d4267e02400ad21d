// How a form's fields get their names, ids and values from its record.
import type { Attributes } from '../support/attributes.js'
import { humanize } from '../support/inflections.js'
import { isPersisted, modelNameOf } from '../support/model.js'
import { isBlock, textOf } from '../support/values.js'

type Messages = string | readonly string[] | null | undefined
type FieldErrors = Readonly<Record<string, Messages>> | ReadonlyMap<string, Messages>

export interface FormSubject<Model extends object = object> {
  /** The record whose values fill the fields. */
  model?: Model | null
  /** What the fields' names start with: `event` gives `event[title]`. By default, the record's `modelName`. */
  scope?: string
  /** What the fields' ids start with, for a form that is on the page twice. */
  namespace?: string
  /** Validation messages by field. By default, the record's `errors`. */
  errors?: FieldErrors | NoInfer<{ readonly [Name in keyof Model]?: Messages }> | null
}

export interface NestedSubject<Model extends object = object> extends Pick<FormSubject<Model>, 'model' | 'errors'> {
  /** The record's place in a list: `0` gives `event[guests][0][name]`. */
  index?: number | string
}

export function nameOf({ scope }: FormSubject, field: string): string {
  return scope ? `${scope}[${field}]` : textOf(field)
}

/** The id of a field, or of its radio button or checkbox for one value. */
export function idOf({ scope, namespace }: FormSubject, field: string, value?: unknown): string {
  const prefix = scope?.replace(/\]\[|[^-a-zA-Z0-9:.]/gu, '_').replace(/_$/, '')
  const id = [namespace, prefix, field].filter(Boolean).join('_')
  if (value == null) return id
  const suffix = textOf(value)
    .replace(/[ \t-\r.]/g, '_')
    .replace(/[^-\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]/gu, '')
  return `${id}_${suffix.toLowerCase()}`
}

/** A method is no value: a field named `delete` must not call it, nor print its source. */
export function fieldValue({ model }: FormSubject, field: string): unknown {
  const value: unknown = model && field !== '__proto__' ? Reflect.get(Object(model), field) : undefined
  return isBlock(value) ? undefined : value
}

export function errorsOf(subject: FormSubject, field: string): string[] {
  const errors = (subject.errors ?? fieldValue(subject, 'errors')) as FieldErrors | null | undefined
  const isListed = errors && Object.hasOwn(errors, field)
  const messages: Messages = errors instanceof Map ? errors.get(field) : isListed ? Reflect.get(errors, field) : null
  return messages ? [messages].flat() : []
}

/** The attributes, and after them the field's name, id and validity where they don't say otherwise. */
export function identified(subject: FormSubject, field: string, given: Attributes, value?: unknown): Attributes {
  const attributes = { ...given }
  if (!('name' in given)) attributes.name = nameOf(subject, field) + (given.multiple ? '[]' : '')
  if (!('id' in given)) attributes.id = idOf(subject, field, value)
  else if (subject.namespace && given.id) attributes.id = `${subject.namespace}_${given.id}`
  const saysValidity = 'aria-invalid' in given || (given.aria as Attributes | undefined)?.invalid !== undefined
  if (!saysValidity && errorsOf(subject, field).length > 0) attributes['aria-invalid'] = true
  return attributes
}

export function nestedSubject(subject: FormSubject, field: string, given: NestedSubject): FormSubject {
  const { index, errors } = given
  const value = fieldValue(subject, field) as object | undefined
  const { model = index === undefined ? value : (fieldValue({ model: value }, `${index}`) as object) } = given
  const scope = nameOf(subject, field) + (index === undefined ? '' : `[${index}]`)
  return { model, scope, errors, namespace: subject.namespace }
}

export function submitText({ model, scope }: FormSubject): string {
  const verb = model ? (isPersisted(model) ? 'Update' : 'Create') : 'Save'
  return `${verb} ${humanize((model && modelNameOf(model)) ?? scope ?? '')}`.trim()
}
