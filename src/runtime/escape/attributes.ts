// Escapers for values within a tag.
import { attributeKindOf } from '../../attribute-kinds.js'
import { isCodeAttribute } from '../../code-attributes.js'
import * as errors from '../../diagnostics/run-time/escaping.js'
import { escapeHtml, RawHtml } from '../safe-html.js'
import { AttributesHtml } from '../written-attributes.js'
import { type Printed, printedText } from './printed.js'

const ATTRIBUTE_NAME = /^[\p{L}\p{N}_.:-]+$/u
const TAG_NAME = /^[a-z][a-z\d-]*$/i
/** The elements whose content is code, or is read by other rules than the compiler read it by. */
const NOT_HTML_INSIDE = ['script', 'style', 'iframe', 'noembed', 'noframes', 'noscript', 'plaintext', 'xmp']

/**
 * Between attributes. `spelledOut` is the text that the tag itself has. Where the value `followsName` with no space,
 * attributes with values are kept from finishing that name.
 */
export function attributeNames(value: unknown, spelledOut: string[] = [], followsName = false): Printed {
  if (value instanceof RawHtml) return value
  if (value instanceof AttributesHtml) return followsName ? ` ${value}` : `${value}`
  const text = printedText(value)
  // An empty `type` would hide a later one, and make a script of a template.
  const isHarmless = (name: string): boolean =>
    !name || (ATTRIBUTE_NAME.test(name) && !isCodeAttribute(name) && name.toLowerCase() !== 'type')
  return spelledOut.includes(text) || text.split(/[\t\n\f\r ]/).every(isHarmless)
    ? text
    : errors.notAttributeNames(text)
}

/** Part of the name of an attribute that has a value, which was escaped as text. */
export function attributeName(value: unknown, before: string, after: string): Printed {
  if (value instanceof RawHtml) return value
  const text = printedText(value)
  const name = (before + text + after).toLowerCase()
  const holdsText = ATTRIBUTE_NAME.test(name) && !isCodeAttribute(name) && attributeKindOf(name, true) === 'text'
  return holdsText ? text : errors.notAnAttributeName(name)
}

/** Part of an element's name. With no `after`, the rest of the name is not known. */
export function tagName(value: unknown, before: string, after?: string): Printed {
  if (value instanceof RawHtml) return value
  const text = printedText(value)
  const name = before + text + (after ?? '')
  const lower = name.toLowerCase()
  const isRefused = NOT_HTML_INSIDE.some((each) => (after === undefined ? each.startsWith(lower) : each === lower))
  return TAG_NAME.test(name) && !isRefused ? text : errors.notATagName(name)
}

/** In a `srcdoc`, which is decoded once as an attribute and once more as a document. */
export function documentText(value: unknown): Printed {
  return value instanceof RawHtml ? value : escapeHtml(escapeHtml(value))
}
