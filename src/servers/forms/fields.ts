// A form as one list of fields, from the body as it was sent or from what any parser has made of it.

import * as errors from '../../diagnostics/run-time/servers.js'
import { MAX_DEPTH, MAX_FIELDS } from './limits.js'

export interface Field {
  /** `event[tags][]` gives `event`, `tags` and the empty string. */
  keys: string[]
  value: unknown
  /** Whether it is from an array of a parser that nests names. Such a parser makes one of `a[]`, and of a repeated `a`. */
  mayBeItem?: boolean
}

/** Setting the first changes an object's prototype, and code that merges objects reaches one through the second. */
export function isSafeKey(key: string): boolean {
  return key !== '__proto__' && key !== 'constructor'
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  // Some parsers' objects inherit from an empty one.
  return Object.prototype.toString.call(value) === '[object Object]'
}

/** A name whose brackets do not pair up is one key. */
export function keysOfName(name: string): string[] {
  const start = name.indexOf('[')
  if (start < 1 || !name.endsWith(']')) return [name]
  const inner = name.slice(start + 1, -1).split('][', MAX_DEPTH)
  return inner.some((key) => /[[\]]/.test(key)) ? [name] : [name.slice(0, start), ...inner]
}

export function checkSize(count: number, depth: number): void {
  if (count > MAX_FIELDS) errors.tooManyFields(MAX_FIELDS)
  if (depth > MAX_DEPTH) errors.formTooDeep(MAX_DEPTH)
}

export function fieldsOfEntries(entries: Iterable<[name: string, value: unknown]>): Field[] {
  return Array.from(entries, ([name, value]) => ({ keys: keysOfName(name), value }))
}

export function fieldsOfQuery(query: string): Field[] {
  checkSize(query.split('&', MAX_FIELDS + 1).length, 0)
  return fieldsOfEntries(new URLSearchParams(query))
}

/** The parser may have nested the names, as `qs` and multer do, or have left them as they were sent. */
export function fieldsOfParsed(body: unknown): Field[] {
  const fields: (Field & { place: number })[] = []
  const add = (keys: string[], value: unknown, isFlat: boolean): void => {
    checkSize(fields.length, keys.length)
    if (Array.isArray(value) && isListOfValues(value)) {
      for (const [place, item] of value.entries()) fields.push({ keys, value: item, mayBeItem: !isFlat, place })
    } else if (Array.isArray(value) || isRecord(value)) {
      for (const [key, inner] of Object.entries(value)) add([...keys, key], inner, false)
    } else {
      fields.push({ keys, value, place: 0 })
    }
  }
  for (const [name, value] of Object.entries(body ?? {})) add(keysOfName(name), value, name.includes('['))
  // A parser gathers the values of each name. Rows named `a[][x]` and `a[][y]` need them in turns again.
  return fields.sort((a, b) => a.place - b.place)
}

/** `Object.values` skips holes, so an array with one huge index is quickly found to be none. */
function isListOfValues(array: unknown[]): boolean {
  const items = Object.values(array)
  return items.length === array.length && !items.some((item) => Array.isArray(item) || isRecord(item))
}
