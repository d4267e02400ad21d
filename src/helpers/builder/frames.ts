// For the calls of a builder that the compiler did not specialise. A field is written once with a placeholder for its
// value, and the text on either side, its frame, serves the next call with the same arguments:
//
//   form.textField(name, { required: true })
//   before  <input required="required" type="text" value="
//   after   " name="event[title]" id="event_title" />
import { SafeHtml } from '../../runtime/safe-html.js'
import { inOnePiece } from '../support/hidden-fields.js'
import { memoize } from '../support/memoize.js'
import { isPlainObject } from '../support/values.js'
import type { FormField, Names } from './naming.js'

/** No text can pass for it, since text has its `<` escaped. */
const PLACEHOLDER_TEXT = '<\0>'
export const PLACEHOLDER = new SafeHtml(PLACEHOLDER_TEXT)

const CAPACITY = 2000
const MOST_FRAMES_OF_A_FIELD = 12
const MOST_ATTRIBUTES = 12
const LONGEST_MARKUP = 2000

export interface Frame {
  before: string
  after: string
  /** The markup with no `value` attribute, or all of it where it had no placeholder. */
  withoutValue: SafeHtml
}

/** A primitive, or the entries of an object of primitives. */
type KeptArgument = { value: unknown; entries?: [string, unknown][] }

export interface FramedField extends FormField {
  /** Absent where none are kept. */
  frames?: { write: unknown; args: KeptArgument[]; frame: Frame }[]
  /** The label with no arguments, which most fields have. */
  plainLabel?: SafeHtml
}

/** A copy of text that recurs. Nothing else is kept, since it may be a visitor's. */
const recurring = memoize((text, isKept) => (isKept ? text : undefined))

let fieldsByNames = new WeakMap<Names, Map<string, FramedField>>()
let count = 0

function countOne(): void {
  if (++count < CAPACITY) return
  fieldsByNames = new WeakMap()
  count = 0
}

/** Where the fields of these names are kept, if they are. */
export function fieldsOf(names: Names): Map<string, FramedField> | undefined {
  if (!names.written) return undefined
  return fieldsByNames.get(names) ?? fieldsByNames.set(names, new Map()).get(names)
}

export function newField(fields: Map<string, FramedField> | undefined, names: Names, name: string): FramedField {
  const copy = fields && recurring(name)
  if (!fields || copy === undefined) return { names, name, isInvalid: false, frames: undefined }
  const field = { names, name: copy, isInvalid: false, frames: [], plainLabel: undefined }
  countOne()
  fields.set(copy, field)
  return field
}

/** Nothing where an argument could change unseen, as a `Date` can, or has text that does not recur. */
function keptArguments(args: unknown[]): KeptArgument[] | undefined {
  let canKeep = true
  const keep = (value: unknown): unknown => {
    const kept = typeof value === 'string' ? recurring(value) : value
    canKeep &&= kept === value && (Object(value) !== value || value === PLACEHOLDER)
    return kept
  }
  const kept = args.map((value): KeptArgument => {
    if (!isPlainObject(value)) return { value: keep(value), entries: undefined }
    const entries = Object.entries(value).map(([key, each]): [string, unknown] => [key, keep(each)])
    canKeep &&= entries.length <= MOST_ATTRIBUTES
    return { value: undefined, entries }
  })
  return canKeep ? kept : undefined
}

function matches(given: unknown, { value, entries }: KeptArgument): boolean {
  if (!entries) return given === value
  if (!isPlainObject(given)) return false
  let index = 0
  for (const key in given) {
    const entry = entries[index++]
    if (entry?.[0] !== key || entry[1] !== given[key]) return false
  }
  return index === entries.length
}

function cut(html: SafeHtml): Frame {
  const markup = html.toString()
  const place = markup.indexOf(PLACEHOLDER_TEXT)
  if (place < 0) return { before: markup, after: '', withoutValue: html }
  const withoutValue = new SafeHtml(inOnePiece(markup.replace(` value="${PLACEHOLDER_TEXT}"`, '')))
  return { before: markup.slice(0, place), after: markup.slice(place + PLACEHOLDER_TEXT.length), withoutValue }
}

/** `write` makes the markup from the field and these arguments alone. */
export function frameOf<Args extends unknown[]>(
  field: FramedField,
  write: (field: FormField, ...args: Args) => SafeHtml,
  args: NoInfer<Args>,
): Frame {
  const { frames } = field
  if (!frames) return cut(write(field, ...args))
  for (const each of frames) {
    if (each.write !== write) continue
    let index = 0
    while (index < args.length && matches(args[index], each.args[index] as KeptArgument)) index++
    if (index === args.length) return each.frame
  }
  const frame = cut(write(field, ...args))
  const hasRoom = frames.length < MOST_FRAMES_OF_A_FIELD && frame.before.length + frame.after.length <= LONGEST_MARKUP
  const kept = hasRoom && keptArguments(args)
  if (kept) {
    countOne()
    frames.push({ write, args: kept, frame })
  }
  return frame
}

export function filled({ before, after }: Frame, markup: string): SafeHtml {
  return new SafeHtml(before + markup + after)
}
