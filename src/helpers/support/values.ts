// How the helpers read their arguments.

import { hasNoText } from '../../diagnostics/run-time/formatting.js'
import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { hasOwnText } from '../../runtime/render/names.js'
import { escapeHtml, notPromise, SafeHtml } from '../../runtime/safe-html.js'

/** A function whose result is content. In a template, a function with template text in it. */
export type Block<Args extends unknown[] = []> = (...args: Args) => unknown

/** What a helper gives for a block that returns `Result`: a promise where the block is async. */
export type Rendered<Result> = 0 extends 1 & Result
  ? SafeHtml
  : Result extends Promise<unknown>
    ? Promise<SafeHtml>
    : SafeHtml

const NO_TEXT = /^\[object [\w .]+\]$/

export function isBlock(value: unknown): value is Block<unknown[]> {
  return typeof value === 'function'
}

export function asBlock(value: unknown): Block | undefined {
  return isBlock(value) ? value : undefined
}

/** An optional argument, unless a block has taken its place. */
export function withoutBlock<Given>(given: Given): Exclude<Given, Block<never[]>> | undefined {
  return isBlock(given) ? undefined : (given as Exclude<Given, Block<never[]>>)
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Refuses a bare value in place of options, as in `truncate(text, 20)`. `isNew && { … }` may give `false`. */
export function checkOptions(helper: string, options: unknown, example: string): void {
  if (options == null || options === false || typeof options === 'object') return
  errors.optionsNotAnObject(helper, options, example)
}

/** The items of anything iterable. `null` and `undefined` have none. */
export function listOf<Item>(collection: Iterable<Item> | null | undefined): readonly Item[] {
  if (Array.isArray(collection)) return collection
  if (collection == null) return []
  return isBlock(collection[Symbol.iterator]) ? [...collection] : errors.notACollection(collection)
}

/** `listOf`, or an object's `[key, value]` pairs. */
export function itemsOf(collection: unknown): readonly unknown[] {
  return isPlainObject(collection) ? Object.entries(collection) : listOf(collection as Iterable<unknown>)
}

/** The items of arrays within arrays, however deep. */
export function flattened(items: readonly unknown[]): readonly unknown[] {
  return items.some(Array.isArray) ? items.flat(Number.POSITIVE_INFINITY) : items
}

/** A value's text, for comparing or parsing and never for printing: that of a record is `[object Object]`. */
export function comparableText(value: unknown): string {
  if (typeof value === 'string') return value
  if (typeof value !== 'object') return String(value ?? '')
  if (value === null) return ''
  if (Array.isArray(value)) return value.map(comparableText).join()
  // `String` would throw for parsed data with no prototype, or with a key named `toString`.
  if (!isBlock(value.toString) && !(Symbol.toPrimitive in value)) return '[object Object]'
  return String(notPromise(value))
}

/** A value's text. A function has none, nor has an object that prints as `[object …]`, or a list with either in it. */
export function ownTextOf(value: unknown): string | undefined {
  // One may have been given text of its own. That of a view's uncalled helper throws the error that names it.
  if (isBlock(value)) return hasOwnText(value) ? String(value) : undefined
  if (Array.isArray(value)) {
    const texts = value.map(ownTextOf)
    return texts.includes(undefined) ? undefined : texts.join()
  }
  const text = comparableText(value)
  const isUnprintable = typeof value === 'object' && !(value instanceof SafeHtml) && NO_TEXT.test(text)
  return isUnprintable ? undefined : text
}

/** A value's text, unescaped. That of `null` and `undefined` is empty, and a value with none is an error. */
export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : (ownTextOf(value) ?? hasNoText(value))
}

/** A value as an element's content: markup as it is, and anything else as escaped text. */
export function escaped(value: unknown): string {
  return escapeHtml(typeof value === 'number' || value instanceof SafeHtml ? value : textOf(value))
}

/** Rails' `blank?`: nothing, `false`, white space or an empty array. */
export function isBlank(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0
  return value === false || comparableText(value).trim() === ''
}

/** Changes a value's text, which stays markup if it was. */
export function keepingSafety(value: unknown, change: (text: string) => string): string | SafeHtml {
  const text = change(textOf(value))
  return value instanceof SafeHtml ? new SafeHtml(text) : text
}

/** Wraps what a block returned, once it is there. */
export function afterBlock<Result>(result: Result, wrap: (content: unknown) => SafeHtml): Rendered<Result> {
  return (result instanceof Promise ? result.then(wrap) : wrap(result)) as Rendered<Result>
}

/** `afterBlock` for a block that was called several times. */
export function afterBlocks(results: unknown[], wrap: (contents: unknown[]) => SafeHtml): SafeHtml | Promise<SafeHtml> {
  return results.some((result) => result instanceof Promise) ? Promise.all(results).then(wrap) : wrap(results)
}
