// A copy of a call's arguments, to tell quickly whether a later call has the same ones.
import { isPlainObject } from './values.js'

type Primitive = string | number | boolean | null | undefined
export type Snapshot = Primitive | Snapshot[] | { keys: string[]; values: Snapshot[] }

/** Arguments with more values than this are seldom the same twice, and would be slow to compare. */
const MOST_VALUES = 40
const LONGEST_TEXT = 500

/** Nothing where the arguments hold what could change unseen, such as a `Date` or a function, or are large. */
export function snapshotOf(args: readonly unknown[]): Snapshot[] | undefined {
  let values = 0
  let canKeep = true
  const copy = (value: unknown): Snapshot => {
    canKeep &&= ++values <= MOST_VALUES
    if (!canKeep) return undefined
    if (Array.isArray(value) && value.length <= MOST_VALUES) return Array.from(value, copy)
    // A symbol marks an attribute as written in the source, which data of the same text is not.
    if (isPlainObject(value) && Object.getOwnPropertySymbols(value).length === 0)
      return { keys: Object.keys(value), values: Object.values(value).map(copy) }
    if (typeof value === 'string') canKeep = value.length <= LONGEST_TEXT
    else canKeep = value == null || typeof value === 'number' || typeof value === 'boolean'
    return value as Primitive
  }
  const snapshot = args.map(copy)
  return canKeep ? snapshot : undefined
}

function matches(value: unknown, kept: Snapshot): boolean {
  if (typeof kept !== 'object' || kept === null) return value === kept
  if (Array.isArray(kept)) return Array.isArray(value) && matchesAll(value, kept)
  if (!isPlainObject(value)) return false
  let index = 0
  for (const key in value) {
    if (key !== kept.keys[index] || !matches(value[key], kept.values[index++])) return false
  }
  return index === kept.keys.length
}

export function matchesAll(values: readonly unknown[], kept: readonly Snapshot[]): boolean {
  if (values.length !== kept.length) return false
  for (let index = 0; index < kept.length; index++) if (!matches(values[index], kept[index])) return false
  return true
}
