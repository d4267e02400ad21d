// What a form reads from its record: values, validation messages, and the words on its button.
import { humanize } from '../support/inflections.js'
import { isPersisted, modelNameOf } from '../support/model.js'
import { isBlock, textOf } from '../support/values.js'
import type { Naming } from './naming.js'

type Messages = string | readonly string[] | null | undefined
type FieldErrors = Readonly<Record<string, Messages>> | ReadonlyMap<string, Messages>

export interface FormSubject<Model extends object = object> extends Naming {
  /** The record whose values fill the fields. */
  model?: Model | null
  /** Validation messages by field. By default, the record's `errors`. */
  errors?: FieldErrors | NoInfer<{ readonly [Name in keyof Model]?: Messages }> | null
}

export interface BuilderSubject<Model extends object = object> extends FormSubject<Model> {
  /** A nested record's place in its list, which is already part of the scope. */
  position?: number | string
}

/** A method is no value: a field named `delete` must not call it, nor print its source. */
export function fieldValue({ model }: FormSubject, field: string): unknown {
  if (!model) return undefined
  const name = textOf(field)
  const value = name === '__proto__' ? undefined : (model as Record<string, unknown>)[name]
  return isBlock(value) ? undefined : value
}

function messagesOf(subject: FormSubject, field: string): Messages {
  const errors = subject.errors ?? (subject.model as FormSubject | undefined)?.errors
  if (typeof errors !== 'object' || errors === null) return undefined
  if (errors instanceof Map) return errors.get(field)
  const name = textOf(field)
  return Object.hasOwn(errors, name) ? Reflect.get(errors, name) : undefined
}

export function errorsOf(subject: FormSubject, field: string): string[] {
  const messages = messagesOf(subject, field)
  return messages ? [messages].flat() : []
}

export function hasErrors(subject: FormSubject, field: string): boolean {
  const messages = messagesOf(subject, field)
  return Array.isArray(messages) ? messages.length > 0 : Boolean(messages)
}

export function submitText({ model, scope }: FormSubject): string {
  const verb = model ? (isPersisted(model) ? 'Update' : 'Create') : 'Save'
  return `${verb} ${humanize((model && modelNameOf(model)) ?? textOf(scope))}`.trim()
}
