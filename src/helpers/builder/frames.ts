// A field's markup is the same from one render to the next, but for its value. So it is written once with a
// placeholder for the value, and the text on either side, its frame, is kept:
//
//   form.textField('title', { required: true })
//   before  <input required="required" type="text" value="
//   after   " name="event[title]" id="event_title" />
import { SafeHtml } from '../../runtime/safe-html.js'
import { matchesAll, type Snapshot, snapshotOf } from '../support/snapshot.js'
import { textOf } from '../support/values.js'
import type { FormField, Naming } from './naming.js'

/** No text can pass for it, since text has its `<` escaped. */
const PLACEHOLDER_TEXT = '<\0>'
export const PLACEHOLDER = new SafeHtml(PLACEHOLDER_TEXT)

// Names and attributes may come from a visitor, so the cache is emptied when it has this many entries of any kind.
const CAPACITY = 5000
const LONGEST_NAME = 200
/** For one field and one writer. A field whose attributes differ on each call would otherwise fill the cache. */
const MOST_VARIANTS = 8

export interface Frame {
  before: string
  after: string
  /** The markup with no `value` attribute, or all of it where it had no placeholder. */
  withoutValue: SafeHtml
}

/** Writes a field's markup from these arguments and nothing else. */
type Writer<Args extends unknown[]> = (field: CachedField, ...args: Args) => SafeHtml

export interface CachedField extends FormField {
  /** Absent where the field's markup is not kept. */
  variants: { write: unknown; args: Snapshot[]; frame: Frame }[] | undefined
  /** The label with no arguments, which most fields have. */
  plainLabel: SafeHtml | undefined
  /** The input with no options, likewise. */
  plainInput: { type: string; frame: Frame } | undefined
  /** The field that was asked for after this one, which the next render will most likely ask for too. */
  next: CachedField | undefined
}

/** The fields of all the forms that have one naming. */
export interface FieldTable {
  naming: Naming
  fields: Map<string, CachedField>
}

/** By scope, and then by namespace and index, of which most forms have neither. */
const tables = new Map<unknown, Map<string, FieldTable>>()
let entries = 0

function countEntry(): void {
  if (++entries < CAPACITY) return
  tables.clear()
  entries = 0
}

function isShortText(name: unknown): boolean {
  return typeof name === 'string' && name.length <= LONGEST_NAME
}

/** An `index` of `null` writes `[]`, and so differs from none. */
function variantKeyOf(namespace: unknown, index: unknown): string {
  return JSON.stringify([textOf(namespace || ''), index === undefined ? null : textOf(index)])
}

export function fieldTableOf({ scope, namespace, index }: Naming): FieldTable {
  const key = namespace === undefined && index === undefined ? '' : variantKeyOf(namespace, index)
  const known = tables.get(scope)?.get(key)
  if (known) return known
  const table = { naming: { scope, namespace, index }, fields: new Map() }
  if (isShortText(scope ?? '') && isShortText(key)) {
    countEntry()
    tables.set(scope, (tables.get(scope) ?? new Map()).set(key, table))
  }
  return table
}

function newField(naming: Naming, name: string, isInvalid: boolean, variants?: CachedField['variants']): CachedField {
  return { naming, name, isInvalid, variants, plainLabel: undefined, plainInput: undefined, next: undefined }
}

/** A field with errors is rare, and is written afresh. */
export function invalidField({ naming }: FieldTable, name: string): CachedField {
  return newField(naming, textOf(name), true)
}

/** `previous` is the field that the same builder was last asked for. */
export function fieldIn(table: FieldTable, name: string, previous: CachedField | undefined): CachedField {
  if (previous && previous.name === name) return previous
  if (previous?.next && previous.next.name === name) return previous.next
  if (!isShortText(name)) return newField(table.naming, textOf(name), false)
  let field = table.fields.get(name)
  if (!field) {
    field = newField(table.naming, name, false, [])
    countEntry()
    table.fields.set(name, field)
  }
  if (previous) previous.next = field
  return field
}

function cut(html: SafeHtml): Frame {
  const markup = html.toString()
  const place = markup.indexOf(PLACEHOLDER_TEXT)
  if (place < 0) return { before: markup, after: '', withoutValue: html }
  return {
    before: markup.slice(0, place),
    after: markup.slice(place + PLACEHOLDER_TEXT.length),
    withoutValue: new SafeHtml(markup.replace(` value="${PLACEHOLDER_TEXT}"`, '')),
  }
}

export function frameOf<Args extends unknown[]>(field: CachedField, write: Writer<Args>, args: NoInfer<Args>): Frame {
  const { variants } = field
  if (!variants) return cut(write(field, ...args))
  let others = 0
  for (const variant of variants) {
    if (variant.write !== write) continue
    if (matchesAll(args, variant.args)) return variant.frame
    others++
  }
  const frame = cut(write(field, ...args))
  const snapshot = others < MOST_VARIANTS ? snapshotOf(args) : undefined
  if (snapshot) {
    countEntry()
    variants.push({ write, args: snapshot, frame })
  }
  return frame
}

export function filled({ before, after }: Frame, markup: string): SafeHtml {
  return new SafeHtml(before + markup + after)
}
