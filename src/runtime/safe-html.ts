import * as errors from '../diagnostics/run-time/views.js'

/** Markup that `<%= %>` prints as it is. Make one with `raw` or `html`. */
export class SafeHtml {
  readonly #markup: string

  constructor(markup: string) {
    this.#markup = markup
  }

  toString(): string {
    return this.#markup
  }

  toJSON(): string {
    return this.#markup
  }
}

/** What `raw` gives. Other markup may hold a visitor's escaped text, so only this is trusted as a URL. */
export class RawHtml extends SafeHtml {}

/** V8 keeps text of up to this length in one piece. */
const SHORT_TEXT = 12

/** `test` and `lastIndex` find each character with no match object and no callback, which `replace` would need. */
function escapeMatches(text: string): string {
  const markup = /[&<>"']/g
  let escaped = ''
  let copied = 0
  // Reading a character joins the pieces of longer text sooner than the expression would.
  if (text.length > SHORT_TEXT) text.charCodeAt(0)
  while (markup.test(text)) {
    const index = markup.lastIndex - 1
    const code = text.charCodeAt(index)
    escaped += text.slice(copied, index)
    escaped += code === 38 ? '&amp;' : code === 60 ? '&lt;' : code === 62 ? '&gt;' : code === 34 ? '&#34;' : '&#39;'
    copied = index + 1
  }
  return copied ? escaped + text.slice(copied) : text
}

/** A loop is through short text before a regular expression has started. */
function escapeText(text: string): string {
  if (text.length > SHORT_TEXT) return escapeMatches(text)
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code <= 62 && (code === 38 || code === 60 || code === 62 || code === 34 || code === 39))
      return escapeMatches(text)
  }
  return text
}

function mayHoldPromise(value: unknown): boolean {
  return value instanceof Promise || Array.isArray(value)
}

/** The value, unless it would print as `[object Promise]`. */
function printable(value: unknown): unknown {
  if (!mayHoldPromise(value)) return value ?? ''
  // A set visits what is added to it, once, so an array may hold itself.
  const found = new Set([value])
  for (const each of found) {
    if (Array.isArray(each)) for (const item of each) if (mayHoldPromise(item)) found.add(item)
  }
  if ([...found].every(Array.isArray)) return value
  // Nobody else will wait for the promises, and an unhandled rejection would end the process.
  Promise.allSettled(found)
  return errors.printedPromise()
}

/** `printable` for a value that a template joins to text itself. It is quick for all but nested arrays. */
export function notPromise(value: unknown): unknown {
  if (typeof value !== 'object') return value
  return (Array.isArray(value) ? value.some(mayHoldPromise) : value instanceof Promise) ? printable(value) : value
}

/** What `<%= value %>` prints. */
export function escapeHtml(value: unknown): string {
  if (typeof value === 'string') return escapeText(value)
  if (typeof value === 'number') return `${value}`
  return value instanceof SafeHtml ? value.toString() : escapeText(String(printable(value)))
}

/** What `<%= value %>` prints in an attribute's value, which no markup but `raw(…)` may end. */
export function escapeAttribute(value: unknown): string {
  if (typeof value === 'string') return escapeText(value)
  if (!(value instanceof SafeHtml) || value instanceof RawHtml) return escapeHtml(value)
  return value.toString().replaceAll('"', '&#34;').replaceAll("'", '&#39;')
}

/** What `<%- value %>` prints. */
export function unescaped(value: unknown): string {
  if (typeof value === 'string') return value
  // biome-ignore lint/style/useTemplate: `+` asks an object for its `valueOf` first, as EJS does here
  return value instanceof SafeHtml ? value.toString() : '' + printable(value)
}

/** Marks text as markup. Never pass it text that a visitor wrote. */
export function raw(markup: unknown): SafeHtml {
  return new RawHtml(typeof markup === 'string' ? markup : String(printable(markup)))
}

function escapeJoined(value: unknown): string {
  return Array.isArray(value) ? value.map(escapeJoined).join('') : escapeHtml(value)
}

/** A template tag that escapes what is put into it, except `SafeHtml`. The items of an array are joined. */
export function html(strings: TemplateStringsArray, ...values: unknown[]): SafeHtml {
  let markup = strings[0] as string
  for (let index = 1; index < strings.length; index++) markup += escapeJoined(values[index - 1]) + strings[index]
  return new SafeHtml(markup)
}
