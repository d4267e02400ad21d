import { escapeJson, safeJson } from '../runtime/escape/json.js'
import { SafeHtml } from '../runtime/safe-html.js'
import { nonceOf } from './assets/nonce.js'
import { type Attributes, attributesOf, element, voidElement } from './support/attributes.js'
import { contentAndAttributes } from './support/text-or-attributes.js'
import { afterBlock, isBlock, keepingSafety, type Rendered, textOf } from './support/values.js'

const LINE_ENDS: Record<string, string> = {
  '\r\n': '\\n',
  '\r': '\\n',
  '\n': '\\n',
  '\u2028': '&#x2028;',
  '\u2029': '&#x2029;',
  '</': '<\\/',
}

/**
 * Escapes text for a JavaScript string literal. Markup stays markup, and text is still escaped when it is printed.
 *
 * @example
 * list.insertAdjacentHTML('beforeend', '<%= escapeJavascript(render('events/row', { event })) %>')
 */
export function escapeJavascript(text: SafeHtml): SafeHtml
export function escapeJavascript(text: string | null | undefined): string
export function escapeJavascript(text: unknown): string | SafeHtml
export function escapeJavascript(text: unknown): string | SafeHtml {
  return keepingSafety(text, (source) =>
    source.replace(/\r\n|<\/|[\\"'`$\r\n\u2028\u2029]/g, (found) => LINE_ENDS[found] ?? `\\${found}`),
  )
}

/**
 * The same JSON with `<`, `>` and `&` written as `\u` escapes, so that it can't end a script.
 *
 * @example
 * <script>const user = <%- jsonEscape(JSON.stringify(user)) %></script>
 */
export function jsonEscape(json: SafeHtml): SafeHtml
export function jsonEscape(json: string | null | undefined): string
export function jsonEscape(json: unknown): string | SafeHtml
export function jsonEscape(json: unknown): string | SafeHtml {
  return keepingSafety(json, escapeJson)
}

/**
 * A value as JSON in a `<script type="application/json">`, which nothing in the value can end.
 *
 * @example
 * jsonScriptTag({ user }, { id: 'state' }) // read by JSON.parse(document.getElementById('state').textContent)
 */
export function jsonScriptTag(this: unknown, value: unknown, given?: Attributes | null): SafeHtml {
  // A number is the index that `values.map(jsonScriptTag)` passes.
  const attributes = attributesOf(typeof given === 'number' ? undefined : given)
  const all = { type: 'application/json', ...attributes, nonce: nonceOf(this, attributes.nonce) }
  return element('script', new SafeHtml(safeJson(value)), all)
}

/** Both would change where the element ends. They occur in strings, patterns and comments, where `\u003c` is `<` too. */
const SCRIPT_BOUNDARY = /<(?=\/script|!--)/gi

/**
 * A script with this code in it, and with the view's `cspNonce`. Never give it text that a visitor wrote.
 *
 * @example
 * javascriptTag('start()', { type: 'module' })
 */
export function javascriptTag<Result>(this: unknown, block: () => Result): Rendered<Result>
export function javascriptTag<Result>(
  this: unknown,
  attributes: Attributes | null,
  block: () => Result,
): Rendered<Result>
export function javascriptTag(this: unknown, code: string | SafeHtml, attributes?: Attributes | null): SafeHtml
export function javascriptTag(this: unknown, first: unknown, second?: unknown): SafeHtml | Promise<SafeHtml> {
  const [content, attributes] = contentAndAttributes(first, second)
  const all: Attributes = { ...attributesOf(attributes), nonce: nonceOf(this, attributes?.nonce) }
  return afterBlock(isBlock(content) ? content() : content, (code) => {
    const text = textOf(code).replace(SCRIPT_BOUNDARY, '\\u003c')
    // A script of another type holds data, of which the comments would be a part.
    const isJavaScript = all.type == null || /^module$|(?:java|ecma)script$/i.test(textOf(all.type))
    return element('script', new SafeHtml(isJavaScript ? `\n//<![CDATA[\n${text}\n//]]>\n` : text), all)
  })
}

/**
 * The view's `cspNonce` in a `<meta>` tag, for scripts that add scripts or styles. With no nonce it is empty.
 *
 * @example
 * cspMetaTag() // <meta name="csp-nonce" content="…" />
 */
export function cspMetaTag(this: unknown, attributes?: Attributes | null): SafeHtml {
  const content = nonceOf(this)
  return content ? voidElement('meta', { ...attributesOf(attributes), name: 'csp-nonce', content }) : new SafeHtml('')
}
