// Some attributes can be made safe only as a whole: a URL that is put together from parts, and a value with no quotes.
// The view holds such a value back from just after its `=`, marks each part that a tag prints, and releases it at its end.
//
//   <a href="<%= scheme %>:<%= rest %>">
//
//   _out += "<a href="; var _held = _out; _out = "";
//   _out += '"'; _out += _urlPart(scheme); _out += ":"; _out += _urlPart(rest); _out += '"';
//   _out = _held + _releaseValue(_out); _out += ">";
import { escapeAttribute, RawHtml } from '../safe-html.js'
import { markupRunsCode, REFUSED_URL } from './urls.js'

// The marks are in the text, so that they come back from an include or a function. No page can have a NUL in an attribute.
const VALUE_MARK = '\0v'
const URL_MARK = '\0u'

function marked(mark: string, value: unknown): string {
  return value instanceof RawHtml ? `${value}` : mark + escapeAttribute(value).replaceAll('\0', '\ufffd')
}

/** Part of a value that has no quotes. */
export function unquotedPart(value: unknown): string {
  return marked(VALUE_MARK, value)
}

/** Part of a URL whose scheme is not yet settled. */
export function urlPart(value: unknown): string {
  return marked(URL_MARK, value)
}

/** All that was written after an attribute's `=`, in quotes and with its URL checked. */
export function releaseValue(held: string): string {
  if (!held.includes('\0')) return held
  const written = held.replace(/^[\t\n\f\r ]+/, '')
  const isQuoted = written[0] === '"' || written[0] === "'"
  const quote = isQuoted ? written[0] : '"'
  const inner = isQuoted ? written.slice(1, -1) : written.replaceAll('"', '&#34;')
  const value = inner.replaceAll(URL_MARK, '').replaceAll(VALUE_MARK, '')
  return quote + (inner.includes(URL_MARK) && markupRunsCode(value) ? REFUSED_URL : value) + quote
}
