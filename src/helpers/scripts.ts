import { SafeHtml } from '../runtime/safe-html.js'
import { nonceOf } from './assets/nonce.js'
import { type Attributes, attributesOf, element } from './support/attributes.js'
import { escapeJson, safeJson } from './support/json.js'
import { keepingSafety } from './support/values.js'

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
export function jsonScriptTag(this: unknown, value: unknown, attributes?: Attributes | null): SafeHtml {
  const all = { type: 'application/json', ...attributesOf(attributes), nonce: nonceOf(this, attributes?.nonce) }
  return element('script', new SafeHtml(safeJson(value)), all)
}
