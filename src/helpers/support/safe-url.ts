import { fail } from '../../diagnostics/fail.js'
import { SafeHtml } from '../../runtime/safe-html.js'
import type { Attributes } from './attributes.js'
import { isBlock, isPlainObject, shown, textOf } from './values.js'

/** A URL. One that runs code must be marked with `raw`. */
export type Url = string | URL | SafeHtml

/** A browser skips controls and spaces before a URL, and tabs and newlines anywhere in it. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what hides a scheme
const RUNS_CODE = /^[\x00-\x20]*(?:javascript:|vbscript:|data:[^,]*(?:html|xml))/i
const SKIPPED = /[\t\n\r]/g

/** The URL as an attribute's value, unless following it would run code. */
function safeUrl(helper: string, url: unknown): string | SafeHtml | undefined {
  if (url == null) return undefined
  if (url instanceof SafeHtml) return url
  const text = isBlock(url) || isPlainObject(url) ? undefined : textOf(url)
  if (text === undefined || text === '[object Object]') {
    const remedy = 'For a record, call its route helper, as in eventPath(event).'
    return fail('bad-url', `${helper} needs a URL, and was given ${shown(url)}. ${remedy}`, TypeError)
  }
  if (text.includes(':') && RUNS_CODE.test(text.replace(SKIPPED, ''))) {
    const remedy = 'If you wrote it yourself, mark it with raw().'
    fail('unsafe-url', `${helper} refuses ${shown(text)}, a URL that can run code. ${remedy}`)
  }
  return text
}

/** Checks the attributes that a browser follows, in place. HTML reads `HREF` as `href`. */
export function withSafeUrls(helper: string, attributes: Attributes): Attributes {
  for (const name of Object.keys(attributes)) {
    if (/^(?:href|action|formaction)$/i.test(name)) attributes[name] = safeUrl(helper, attributes[name])
  }
  return attributes
}
