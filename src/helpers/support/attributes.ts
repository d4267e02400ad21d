// The one place where the helpers write a tag, so the one place that must keep text from becoming markup.

import { fail } from '../../diagnostics/fail.js'
import { underscore } from '../../names.js'
import { escapeHtml, SafeHtml } from '../../runtime/safe-html.js'
import { safeJson } from './json.js'
import { memoize } from './memoize.js'
import { isBlank, isBlock, isPlainObject, shown, textOf } from './values.js'

/** An element's attributes. One that is `null` or `undefined` is left out. */
export interface Attributes {
  /** Text, an array, or an object whose keys count where their values are truthy. */
  class?: unknown
  /** `{ userId: 7 }` gives `data-user-id="7"`. Anything but text is written as JSON. */
  data?: unknown
  /** `{ label: 'Close' }` gives `aria-label="Close"`. */
  aria?: unknown
  [name: string]: unknown
}

const BOOLEAN_ATTRIBUTES = new Set(
  `allowfullscreen allowpaymentrequest async autofocus autoplay checked compact controls declare default defaultchecked
  defaultmuted defaultselected defer disabled enabled formnovalidate hidden indeterminate inert ismap itemscope loop
  multiple muted nohref nomodule noresize noshade novalidate nowrap open pauseonexit playsinline readonly required
  reversed scoped seamless selected sortable truespeed typemustmatch visible`.split(/\s+/),
)

// XML's NameStartChar and NameChar, and the `@` that Alpine and Vue use.
const NAME_START =
  '@:A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}'
const NOT_IN_A_NAME = new RegExp(`^[^${NAME_START}]|[^${NAME_START}\\-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040]`, 'gu')

/** A tag's or an attribute's name, with `_` for each character that a name can't hold. */
const safeName = memoize((name) => (name.trim() ? name.replace(NOT_IN_A_NAME, '_') : ''))
const dashed = memoize((key) => underscore(key).replaceAll('_', '-'))

/** The tokens in strings, nested arrays and objects of conditions. */
export function tokensOf(value: unknown, tokens: string[] = []): string[] {
  if (Array.isArray(value)) {
    for (const item of value) tokensOf(item, tokens)
  } else if (isPlainObject(value)) {
    for (const key of Object.keys(value)) if (value[key]) tokensOf(key, tokens)
  } else if (!isBlank(value)) tokens.push(textOf(value))
  return tokens
}

function quotable(name: string, value: unknown): string {
  if (typeof value === 'string') return escapeHtml(value)
  if (value instanceof SafeHtml) return value.toString().replaceAll('"', '&#34;')
  if (Array.isArray(value)) return value.map((item) => quotable(name, item)).join(' ')
  if (value instanceof Date) return value.toJSON() ?? ''
  if (isBlock(value) || (isPlainObject(value) && !Object.hasOwn(value, 'toString'))) {
    const remedy = 'Give it text, a number or an array; only class, data and aria take an object.'
    fail('bad-attribute', `The attribute ${shown(name)} was given ${shown(value)}. ${remedy}`, TypeError)
  }
  return escapeHtml(value)
}

function attribute(name: string, value: unknown): string {
  const safe = safeName(name)
  return safe && ` ${safe}="${quotable(name, value)}"`
}

function dataValue(value: unknown): unknown {
  const isText = typeof value !== 'object' || value instanceof SafeHtml
  return isText ? value : safeJson(value)
}

function ariaValue(value: unknown): unknown {
  if (!Array.isArray(value) && !isPlainObject(value)) return value
  return tokensOf(value).join(' ') || undefined
}

function prefixed(prefix: 'data' | 'aria', values: Record<string, unknown>): string {
  let markup = ''
  for (const key of Object.keys(values)) {
    if (values[key] == null || isBlank(key)) continue
    const value = prefix === 'data' ? dataValue(values[key]) : ariaValue(values[key])
    if (value !== undefined) markup += attribute(`${prefix}-${dashed(key)}`, value)
  }
  return markup
}

function attributesMarkup(attributes: Attributes | null | undefined): string {
  if (attributes == null) return ''
  if (typeof attributes !== 'object' || attributes instanceof SafeHtml || Array.isArray(attributes)) {
    fail('bad-attribute', `Attributes are an object such as { class: 'wide' }, not ${shown(attributes)}.`, TypeError)
  }
  let markup = ''
  for (const name of Object.keys(attributes)) {
    const value = attributes[name]
    if (value == null) continue
    if (BOOLEAN_ATTRIBUTES.has(name)) markup += value ? ` ${name}="${name}"` : ''
    else if ((name === 'data' || name === 'aria') && isPlainObject(value)) markup += prefixed(name, value)
    else if (name === 'class' && typeof value !== 'string' && !(value instanceof SafeHtml)) {
      // `active && 'on'` asks for no class, where Rails would write class="false".
      if (value !== false) markup += attribute(name, tokensOf(value).join(' '))
    } else markup += attribute(name, value)
  }
  return markup
}

/** An element with no content and no end tag. */
export function voidElement(name: string, attributes?: Attributes | null, end = ' />'): SafeHtml {
  return new SafeHtml(`<${safeName(textOf(name))}${attributesMarkup(attributes)}${end}`)
}

/** A list with markup in it, as `items.map(…)` gives, is joined. Any other value is printed as `<%= %>` prints it. */
function markupOf(content: unknown): string {
  const pieces: unknown[] | undefined = Array.isArray(content) ? content.flat(9) : undefined
  return pieces?.some((piece) => piece instanceof SafeHtml) ? pieces.map(escapeHtml).join('') : escapeHtml(content)
}

/** An element around content, which is escaped unless it is markup. */
export function element(name: string, content: unknown, attributes?: Attributes | null): SafeHtml {
  const safe = safeName(textOf(name))
  // A parser drops the first newline in a textarea, which must not be one of the content's.
  const start = `<${safe}${attributesMarkup(attributes)}>${safe === 'textarea' ? '\n' : ''}`
  return new SafeHtml(`${start}${markupOf(content)}</${safe}>`)
}

/** Pieces of content in a row, each escaped unless it is markup. */
export function joined(pieces: readonly unknown[], separator: unknown = ''): SafeHtml {
  const between = escapeHtml(separator)
  let markup = markupOf(pieces[0] ?? '')
  for (let index = 1; index < pieces.length; index++) markup += between + markupOf(pieces[index])
  return new SafeHtml(markup)
}
