import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { markupRunsCode, runsCode } from '../../runtime/escape/urls.js'
import { RawHtml, SafeHtml } from '../../runtime/safe-html.js'
import { flattened, isPlainObject, ownTextOf } from './values.js'

/** A URL. One that runs code must be marked with `raw`. */
export type Url = string | URL | SafeHtml

function isRecord(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !(value instanceof SafeHtml || value instanceof URL)
}

/** A URL's text. A record or a function is an error, which names the attribute. */
export function urlText(attribute: string, url: unknown): string {
  if (typeof url === 'string') return url
  // Rails reads `[ticket, comment]` as a nested route, and a record may have a `toString`.
  const namesRecords = isPlainObject(url) || (Array.isArray(url) && flattened(url).some(isRecord))
  return (namesRecords ? undefined : ownTextOf(url)) ?? errors.notAUrl(attribute, url)
}

/** The URL as an attribute's value, unless following it would run code. */
export function safeUrl(attribute: string, url: unknown): string | SafeHtml {
  if (url instanceof RawHtml) return url
  const isMarkup = url instanceof SafeHtml
  const text = urlText(attribute, url)
  if (isMarkup ? markupRunsCode(text) : runsCode(text)) errors.unsafeUrl(attribute, text)
  return isMarkup ? url : text
}
