// Escapers for values in JavaScript and JSON. Each escape is `\uXXXX`, which both read in every kind of literal.
import * as errors from '../../diagnostics/run-time/escaping.js'
import { RawHtml } from '../safe-html.js'
import { escapeJson, safeJson, unicodeEscape } from './json.js'
import { type Printed, printedText, replacing } from './printed.js'

/** What ends a string, a template or a line, starts an escape or a hole, means something to HTML, or has no UTF-8. */
const UNSAFE_IN_STRING = /[\\'"`${<>&\p{Cc}\p{Cs}\u2028\u2029]/gu
const PROTOTYPE_KEY = /([{,]\s*)"__proto__":/g

/** A value in a script of JSON. */
export function jsonValue(value: unknown): Printed {
  if (value instanceof RawHtml) return value
  if (typeof value === 'bigint') return `${value}`
  try {
    return safeJson(value)
  } catch (error) {
    if (!(error instanceof TypeError) || !/circular|cyclic|BigInt/i.test(error.message)) throw error
    return errors.notJson(error.message.split('\n', 1).join())
  }
}

/** What `JSON.stringify` gave, in a script of JSON. */
export function jsonText(json: unknown): string {
  return escapeJson(printedText(json ?? 'null'))
}

/** In JavaScript, unlike JSON, a plain `"__proto__"` key sets the object's prototype. */
function asJavaScript(json: Printed): Printed {
  return typeof json === 'string' && json.includes('"__proto__"')
    ? json.replace(PROTOTYPE_KEY, '$1["__proto__"]:')
    : json
}

export function scriptValue(value: unknown): Printed {
  return asJavaScript(jsonValue(value))
}

/** What `JSON.stringify` gave, in JavaScript. */
export function scriptJson(json: unknown): Printed {
  return asJavaScript(jsonText(json))
}

/** Part of a name or a number: `chart<%= id %>`. */
export function scriptName(value: unknown): Printed {
  if (value instanceof RawHtml) return value
  const text = printedText(value)
  return typeof value === 'number' || /^[\p{ID_Continue}$]*$/u.test(text) ? text : errors.notAScriptName(text)
}

/** In a string or a template literal. */
export function scriptString(value: unknown): Printed {
  return replacing(value, UNSAFE_IN_STRING, unicodeEscape)
}

/** In a comment, or in a regular expression's `[…]`. */
export function scriptWord(value: unknown): Printed {
  return replacing(value, /[^\w ]/g, unicodeEscape)
}

/** Where even a letter could finish what is before it, as after `</` or `&`. */
export function scriptEscapes(value: unknown): Printed {
  return replacing(value, /./gs, unicodeEscape)
}

/** In a regular expression, which an empty value would turn into a comment. */
export function orEmptyGroup(printed: Printed): Printed {
  return printed || '(?:)'
}
