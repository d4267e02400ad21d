// How a form's fields get their names and ids.
import type { Attributes } from '../support/attributes.js'
import { memoize } from '../support/memoize.js'
import { textOf } from '../support/values.js'

export interface Naming {
  /** What the fields' names start with: `event` gives `event[title]`. By default, the record's `modelName`. */
  scope?: string
  /** What the fields' ids start with, for a form that is on the page twice. */
  namespace?: string
  /** Follows the scope: `3` gives `event[3][title]`, and `null` gives `event[][title]`. */
  index?: number | string | null
}

/** A field's attributes. `index` and `namespace` replace the form's for this field. */
export interface FieldOptions extends Attributes, Omit<Naming, 'scope'> {}

/** All that a field's markup depends on, apart from its value and the arguments of the call. */
export interface FormField {
  naming: Naming
  name: string
  isInvalid: boolean
}

export function nameOf({ scope, index }: Naming, field: string): string {
  if (!scope) return textOf(field)
  return `${textOf(scope)}${index === undefined ? '' : `[${textOf(index)}]`}[${textOf(field)}]`
}

/** `event[venue]` gives `event_venue`. */
const idPrefixOf = memoize((scope) => scope.replace(/\]\[|[^-a-zA-Z0-9:.]/gu, '_').replace(/_$/, ''))

/** `Rock & Roll` gives `rock__roll`. */
const idSuffixOf = memoize((value) =>
  value
    .replace(/[ \t-\r.]/g, '_')
    .replace(/[^-\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]/gu, '')
    .toLowerCase(),
)

/** The id of a field, or of its radio button or checkbox for one value. */
export function idOf({ scope, namespace, index }: Naming, field: string, value?: unknown): string {
  let prefix = idPrefixOf(textOf(scope || ''))
  if (scope && index !== undefined) prefix += `_${textOf(index)}`
  const id = [namespace, prefix, field].filter(Boolean).map(textOf).join('_')
  return value == null ? id : `${id}_${idSuffixOf(textOf(value))}`
}

/** The form's naming, with what one field's options change in it. */
export function namingOf({ naming }: FormField, options: FieldOptions): Naming {
  const { index = naming.index, namespace = naming.namespace } = options
  return { scope: naming.scope, namespace, index }
}

/** The attributes, and after them the field's name, id and validity where they don't say otherwise. */
export function identified(field: FormField, options: FieldOptions, value?: unknown): Attributes {
  const naming = namingOf(field, options)
  const { index, namespace, ...attributes } = options
  if (!('name' in options)) attributes.name = nameOf(naming, field.name) + (options.multiple ? '[]' : '')
  if (!('id' in options)) attributes.id = idOf(naming, field.name, value)
  else if (naming.namespace && options.id) attributes.id = `${textOf(naming.namespace)}_${textOf(options.id)}`
  const saysValidity = 'aria-invalid' in options || (options.aria as Attributes | undefined)?.invalid !== undefined
  if (field.isInvalid && !saysValidity) attributes['aria-invalid'] = true
  return attributes
}
