import { notPromise } from '../safe-html.js'

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** The same JSON, with no character that means something to HTML or ends a line of JavaScript. */
export function escapeJson(json: string): string {
  return json.replace(/[&<>\u2028\u2029]/g, unicodeEscape)
}

/** JSON alone would write a promise as `{}`. */
function writable(_key: string, value: unknown): unknown {
  return value instanceof Promise ? notPromise(value) : value
}

/** A value as JSON that is safe in a page. */
export function safeJson(value: unknown): string {
  return escapeJson(JSON.stringify(value, writable) ?? 'null')
}
