// How a form's fields get their names and ids.
import { escapeHtml } from '../../runtime/safe-html.js'
import { type Attributes, attribute } from '../support/attributes.js'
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

/** What stands before a field's own name, in its `name` and in its `id`: `event[` and `event_`, or nothing. */
interface Prefixes {
  name: string
  id: string
}

/** A naming as text, with what follows from it. */
export interface Names {
  naming: { scope: string; namespace: string; index: string | undefined }
  text: Prefixes
  markup: Prefixes
  /** What specialised calls have written with these names. Only a scope that recurs, with no namespace or index, has it. */
  written: WeakMap<object, string[]> | undefined
}

export interface FormField {
  names: Names
  name: string
  isInvalid: boolean
}

function newNames(naming: Names['naming'], isKept: boolean): Names {
  const { scope, namespace, index } = naming
  const isIndexed = scope !== '' && index !== undefined
  // `event[venue]` gives `event_venue`.
  const scopeId = scope.replace(/\]\[|[^-a-zA-Z0-9:.]/gu, '_').replace(/_$/, '') + (isIndexed ? `_${index}` : '')
  const name = scope && `${scope}${isIndexed ? `[${index}]` : ''}[`
  const id = (namespace && `${namespace}_`) + (scopeId && `${scopeId}_`)
  const markup = { name: escapeHtml(name), id: escapeHtml(id) }
  return { naming, text: { name, id }, markup, written: isKept ? new WeakMap() : undefined }
}

const namesOfScope = memoize((scope, isKept) => newNames({ scope, namespace: '', index: undefined }, isKept))

export function namesOf({ scope, namespace, index }: Naming): Names {
  const scopeText = textOf(scope || '')
  if (!namespace && index === undefined) return namesOfScope(scopeText)
  const indexText = index === undefined ? undefined : textOf(index)
  return newNames({ scope: scopeText, namespace: textOf(namespace || ''), index: indexText }, false)
}

/** The form's names, with what one field's options change in them. */
export function namesFor({ names }: FormField, { index, namespace }: FieldOptions): Names {
  if (index === undefined && namespace === undefined) return names
  const { naming } = names
  return namesOf({
    scope: naming.scope,
    namespace: namespace === undefined ? naming.namespace : namespace,
    index: index === undefined ? naming.index : index,
  })
}

/** Text from the prefixes' text and a field's, and markup from their markup. So is `idOf`. */
export function nameOf(prefixes: Prefixes, field: string): string {
  return prefixes.name ? `${prefixes.name}${field}]` : field
}

export function idOf(prefixes: Prefixes, field: string): string {
  return field ? prefixes.id + field : prefixes.id.slice(0, -1)
}

/** `Rock & Roll` gives `_rock__roll`, which ends the id of the radio button or checkbox for that value. */
function idSuffixOf(value: unknown): string {
  if (value == null) return ''
  const text = textOf(value)
  if (/^[-\w]*$/.test(text)) return `_${text.toLowerCase()}`
  const kept = text.replace(/[ \t-\r.]/g, '_').replace(/[^-\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]/gu, '')
  return `_${kept.toLowerCase()}`
}

export function idMarkup(field: FormField, options: FieldOptions, value?: unknown): string {
  return idOf(namesFor(field, options).markup, escapeHtml(field.name)) + idSuffixOf(value)
}

/** The field's `name` attribute. That of a field with several values ends in `[]`. */
export function nameAttribute(field: FormField, options: FieldOptions, isMultiple: unknown = options.multiple): string {
  if ('name' in options) return attribute('name', options.name)
  return ` name="${nameOf(namesFor(field, options).markup, escapeHtml(field.name))}${isMultiple ? '[]"' : '"'}`
}

/**
 * The field's name, id and validity, which follow the given attributes where those don't say otherwise.
 * An id among the `attributes` gets the namespace.
 */
export function identity(field: FormField, options: FieldOptions, attributes: Attributes, value?: unknown): string {
  let markup = 'name' in options ? '' : nameAttribute(field, options)
  if ('id' in options) {
    const { namespace } = namesFor(field, options).naming
    if (namespace && options.id) attributes.id = `${namespace}_${textOf(options.id)}`
  } else markup += ` id="${idMarkup(field, options, value)}"`
  if (!field.isInvalid) return markup
  const saysValidity = 'aria-invalid' in options || (options.aria as Attributes | undefined)?.invalid !== undefined
  return saysValidity ? markup : `${markup} aria-invalid="true"`
}
