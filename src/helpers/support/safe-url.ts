import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { RawHtml, SafeHtml } from '../../runtime/safe-html.js'
import { isPlainObject, ownTextOf } from './values.js'

/** A URL. One that runs code must be marked with `raw`. */
export type Url = string | URL | SafeHtml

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

/** Markup as the browser reads it in an attribute, as far as a scheme goes. */
function decoded(markup: string): string {
  return markup.replace(REFERENCE, (found, hex?: string, decimal?: string, name?: string) => {
    if (name) return NAMED_REFERENCES[name.toLowerCase()] ?? found
    const code = hex ? Number.parseInt(hex, 16) : Number(decimal)
    return code < 128 ? String.fromCharCode(code) : found
  })
}

/** A URL's text. A record or a function is an error, which names the attribute. */
export function urlText(attribute: string, url: unknown): string {
  if (typeof url === 'string') return url
  return (isPlainObject(url) ? undefined : ownTextOf(url)) ?? errors.notAUrl(attribute, url)
}

/** The URL as an attribute's value, unless following it would run code. */
export function safeUrl(attribute: string, url: unknown): string | SafeHtml {
  if (url instanceof RawHtml) return url
  const isMarkup = url instanceof SafeHtml
  const text = urlText(attribute, url)
  if (runsCode(isMarkup ? decoded(text) : text)) errors.unsafeUrl(attribute, text)
  return isMarkup ? url : text
}
