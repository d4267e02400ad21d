// Which URLs run code, and the escapers for values in a URL.
import { isKnownPlainPath } from '../routes/plain-path.js'
import { escapeAttribute, RawHtml } from '../safe-html.js'
import { type Printed, printedText, replacing } from './printed.js'

/** What stands in place of a URL that would run code. */
export const REFUSED_URL = 'about:invalid#unsafe-url'

/** A browser skips controls and spaces before a URL, and tabs and newlines anywhere in it. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what hides a scheme
const RUNS_CODE = /^[\x00-\x20]*(?:javascript:|vbscript:|data:[^,]*(?:html|xml))/i
const SKIPPED = /[\t\n\r]/g
/** The character references that can spell one of those schemes. */
const REFERENCE = /&(?:#x([\da-f]+);?|#(\d+);?|(colon|tab|newline);)/gi
const NAMED_REFERENCES: Record<string, string> = { colon: ':', tab: '\t', newline: '\n' }

/** Whether following a URL would run code. */
export function runsCode(url: string): boolean {
  return url[0] !== '/' && url.includes(':') && RUNS_CODE.test(url.replace(SKIPPED, ''))
}

function decodeReference(found: string, hex?: string, decimal?: string, name?: string): string {
  if (name) return NAMED_REFERENCES[name.toLowerCase()] ?? found
  const code = hex ? Number.parseInt(hex, 16) : Number(decimal)
  return code < 128 ? String.fromCharCode(code) : found
}

/** `runsCode` for a URL as it is written in an attribute. */
export function markupRunsCode(markup: string): boolean {
  return markup[0] !== '/' && runsCode(markup.includes('&') ? markup.replace(REFERENCE, decodeReference) : markup)
}

/** A value that is all of a quoted URL attribute. */
export function wholeUrl(value: unknown): string {
  if (isKnownPlainPath(value)) return value
  const markup = escapeAttribute(value)
  return markupRunsCode(markup) && !(value instanceof RawHtml) ? REFUSED_URL : markup
}

/** A parameter's value. `encodeURIComponent` throws for half of a surrogate pair. */
export function queryValue(value: unknown): Printed {
  if (typeof value === 'number' && Number.isSafeInteger(value)) return `${value}`
  return value instanceof RawHtml ? value : encodeURIComponent(printedText(value).replace(/\p{Cs}/gu, '\ufffd'))
}

/** Code in a `javascript:` URL, which is percent-decoded before it runs. */
export function scriptInUrl(code: Printed): Printed {
  return replacing(code, /%/g, () => '%25')
}
