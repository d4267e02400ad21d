// The one place where the helpers turn values into attributes and content, so the one that keeps text from becoming markup.
import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { underscore } from '../../names.js'
import { safeJson } from '../../runtime/escape/json.js'
import { escapeHtml, SafeHtml } from '../../runtime/safe-html.js'
import { memoize } from './memoize.js'
import { safeUrl } from './safe-url.js'
import { escaped, flattened, isBlank, isPlainObject, ownTextOf, textOf } from './values.js'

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

/** These too are on whatever their value, `"false"` included. Rails does not know them, and writes a value as it is. */
const PRESENCE_ATTRIBUTES = new Set(
  `alpha capture credentialless disablepictureinpicture disableremoteplayback download popover shadowrootclonable
  shadowrootdelegatesfocus shadowrootserializable switch webkitdirectory`.split(/\s+/),
)

// XML's NameStartChar and NameChar, and the `@` that Alpine and Vue use.
const NAME_START =
  '@:A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}'
const NOT_IN_A_NAME = new RegExp(`^[^${NAME_START}]|[^${NAME_START}\\-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040]`, 'gu')

const URL_ATTRIBUTES = new Set(['href', 'action', 'formaction'])

/** Whether a URL that a browser follows is refused where it can run code. */
export type UrlPolicy = 'check URLs' | 'any URL'

/** What follows from an attribute's name alone. */
interface AttributeRule {
  kind: 'text' | 'boolean' | 'presence' | 'url' | 'class' | 'data' | 'aria' | 'nameless'
  /** The name as it is written. */
  name: string
  /** ` name="` */
  opening: string
}

/** A tag's or an attribute's name, with `_` for each character that a name can't hold. */
export const safeName = memoize((name) => (name.trim() ? name.replace(NOT_IN_A_NAME, '_') : ''))

function kindOf(name: string): AttributeRule['kind'] {
  if (name === 'class' || name === 'data' || name === 'aria') return name
  // HTML reads `readOnly` as `readonly`, and `HREF` as `href`.
  if (BOOLEAN_ATTRIBUTES.has(name.toLowerCase())) return 'boolean'
  if (PRESENCE_ATTRIBUTES.has(name.toLowerCase())) return 'presence'
  if (URL_ATTRIBUTES.has(name.toLowerCase())) return 'url'
  return name ? 'text' : 'nameless'
}

const ruleOf = memoize((key): AttributeRule => {
  const kind = kindOf(safeName(key))
  const name = kind === 'boolean' ? key.toLowerCase() : safeName(key)
  return { kind, name, opening: ` ${name}="` }
})

/** `userId` gives `data-user-id` or `aria-user-id`. */
function prefixedRule(prefix: string): (key: string) => AttributeRule {
  return memoize((key) => ruleOf(key.trim() && `${prefix}-${underscore(key).replaceAll('_', '-')}`))
}

export const dataRuleOf = prefixedRule('data')
const ariaRuleOf = prefixedRule('aria')

/** The tokens in strings, nested arrays and objects of conditions, with a space between them. */
export function tokensOf(value: unknown): string {
  if (typeof value === 'string') return isBlank(value) ? '' : value
  let tokens = ''
  if (Array.isArray(value)) {
    for (const item of value) tokens = spaced(tokens, tokensOf(item))
  } else if (isPlainObject(value)) {
    for (const key of Object.keys(value)) if (value[key]) tokens = spaced(tokens, tokensOf(key))
  } else if (!isBlank(value)) tokens = textOf(value)
  return tokens
}

function spaced(first: string, second: string): string {
  return first && second ? `${first} ${second}` : first || second
}

/** A value as it stands between an attribute's quotes. */
export function attributeText(name: string, value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return escapeHtml(value)
  if (value instanceof SafeHtml) return value.toString().replaceAll('"', '&#34;')
  if (Array.isArray(value)) return value.map((item) => attributeText(name, item)).join(' ')
  if (value instanceof Date) return value.toJSON() ?? ''
  return escapeHtml(ownTextOf(value) ?? errors.badAttributeValue(name, value))
}

function written({ kind, name, opening }: AttributeRule, value: unknown): string {
  return kind === 'nameless' ? '' : `${opening}${attributeText(name, value)}"`
}

function booleanAttribute({ name, opening }: AttributeRule, value: unknown): string {
  if (!value) return ''
  const isUntilFound = name === 'hidden' && typeof value === 'string' && value.toLowerCase() === 'until-found'
  return `${opening}${isUntilFound ? value : name}"`
}

function classAttribute(rule: AttributeRule, value: unknown): string {
  // `active && 'on'` asks for no class, where Rails would write class="false".
  if (value === false) return ''
  return written(rule, typeof value === 'string' || value instanceof SafeHtml ? value : tokensOf(value))
}

function dataAttributes(values: Record<string, unknown>): string {
  let markup = ''
  for (const key of Object.keys(values)) {
    const value = values[key]
    if (value == null) continue
    const isText = typeof value !== 'object' || value instanceof SafeHtml
    markup += written(dataRuleOf(key), isText ? value : safeJson(value))
  }
  return markup
}

function ariaAttributes(values: Record<string, unknown>): string {
  let markup = ''
  for (const key of Object.keys(values)) {
    const given = values[key]
    const value = Array.isArray(given) || isPlainObject(given) ? tokensOf(given) || undefined : given
    if (value != null) markup += written(ariaRuleOf(key), value)
  }
  return markup
}

/** One attribute with the space before it, or several for `data` and `aria`, or none for no value. */
export function attribute(name: string, value: unknown, urls: UrlPolicy = 'check URLs'): string {
  if (value == null) return ''
  const rule = ruleOf(name)
  switch (rule.kind) {
    case 'boolean':
      return booleanAttribute(rule, value)
    case 'presence':
      return value === false ? '' : written(rule, value)
    case 'url':
      return written(rule, urls === 'check URLs' ? safeUrl(name, value) : value)
    case 'class':
      return classAttribute(rule, value)
    case 'data':
      return isPlainObject(value) ? dataAttributes(value) : written(rule, value)
    case 'aria':
      return isPlainObject(value) ? ariaAttributes(value) : written(rule, value)
    default:
      return written(rule, value)
  }
}

const NO_ATTRIBUTES = Object.freeze({})

/** An argument of attributes or options, as an object. `isNew && { … }` may be falsy, and then is an empty one. */
export function attributesOf<Given extends object>(given: Given | null | undefined): Partial<Given> {
  if (!given) return NO_ATTRIBUTES
  const isObject = typeof given === 'object' && !(given instanceof SafeHtml) && !Array.isArray(given)
  return isObject ? given : errors.attributesNotAnObject(given)
}

export function attributesMarkup(given: Attributes | null | undefined, urls?: UrlPolicy): string {
  if (!given) return ''
  const attributes = attributesOf(given)
  let markup = ''
  for (const name of Object.keys(attributes)) markup += attribute(name, attributes[name], urls)
  return markup
}

/** A list with markup in it, as `items.map(…)` gives, is joined. Any other value is printed as `<%= %>` prints it. */
export function contentMarkup(content: unknown): string {
  if (!Array.isArray(content)) return escaped(content)
  const pieces = flattened(content)
  return pieces.some((piece) => piece instanceof SafeHtml) ? pieces.map(escaped).join('') : escaped(content)
}

/** The start tag without its `>`. A `<link>` is loaded and not followed, so its URL may be an image's `data:`. */
function openTag(name: string, attributes: Attributes | null | undefined, urls?: UrlPolicy): string {
  return `<${name}${attributesMarkup(attributes, name === 'link' ? 'any URL' : urls)}`
}

/** An element with no content and no end tag. */
export function voidElement(name: string, attributes?: Attributes | null, end = ' />', urls?: UrlPolicy): SafeHtml {
  return new SafeHtml(openTag(safeName(textOf(name)), attributes, urls) + end)
}

/** An element around content, which is escaped unless it is markup. */
export function element(name: string, content: unknown, attributes?: Attributes | null, urls?: UrlPolicy): SafeHtml {
  const safe = safeName(textOf(name))
  // A parser drops the first newline in a textarea, which must not be one of the content's.
  const start = openTag(safe, attributes, urls) + (safe === 'textarea' ? '>\n' : '>')
  return new SafeHtml(`${start}${contentMarkup(content)}</${safe}>`)
}

/** Pieces of content in a row, each escaped unless it is markup. */
export function joined(pieces: readonly unknown[], separator: unknown = ''): SafeHtml {
  const between = escaped(separator)
  let markup = contentMarkup(pieces[0])
  for (let index = 1; index < pieces.length; index++) markup += between + contentMarkup(pieces[index])
  return new SafeHtml(markup)
}
