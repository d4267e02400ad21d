// How the helpers read their arguments.
import { fail } from '../../diagnostics/fail.js'
import { escapeHtml, SafeHtml } from '../../runtime/safe-html.js'

/** A function whose result is content. In a template, a function with template text in it. */
export type Block<Args extends unknown[] = []> = (...args: Args) => unknown

/** What a helper gives for a block that returns `Result`: a promise where the block is async. */
export type Rendered<Result> = 0 extends 1 & Result
  ? SafeHtml
  : Result extends Promise<unknown>
    ? Promise<SafeHtml>
    : SafeHtml

export function isBlock(value: unknown): value is Block<unknown[]> {
  return typeof value === 'function'
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Refuses a bare value in place of options, as in `truncate(text, 20)`, which would be ignored. */
export function checkOptions(helper: string, options: unknown, example: string): void {
  if (options == null || typeof options === 'object') return
  fail('bad-option', `${helper}'s options are an object such as { ${example} }, not ${shown(options)}.`, TypeError)
}

/** The items of anything iterable, or an object's `[key, value]` pairs. */
export function itemsOf(collection: unknown): unknown[] {
  return isPlainObject(collection) ? Object.entries(collection) : [...((collection ?? []) as Iterable<unknown>)]
}

/** A value's text, unescaped. `null` and `undefined` have none. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value
  // `escapeHtml` refuses a promise, with the remedy.
  return value instanceof Promise ? escapeHtml(value) : String(value ?? '')
}

/** Rails' `blank?`: nothing, `false`, white space or an empty array. */
export function isBlank(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0
  return value === false || textOf(value).trim() === ''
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

/** A value as an error message shows it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value)
  if (isBlock(value)) return 'a function'
  return typeof value === 'object' && value !== null && !(value instanceof Date) ? 'an object' : String(value)
}
