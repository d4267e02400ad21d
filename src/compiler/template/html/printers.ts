// Chooses how an output tag prints in one place, and says which places it leaves.
//
//   <a onclick="drop('<%= title %>')">         escapeAttribute(scriptString(title))
import type { UnknownCause } from '../../../diagnostics/build/html.js'
import { type PrintStep, textAfter, type Value } from './flow/flow.js'
import { foreignRootOf } from './lexers/elements.js'
import { afterValue, beforeValue, FINISHES_COMMENT, read } from './lexers/html.js'
import { type HtmlPlace, innermost, type Place, PRINTED } from './lexers/place.js'
import { beforeScriptValue, type ScriptPlace } from './lexers/script.js'
import type { StylePlace } from './lexers/style.js'
import type { UrlPlace } from './lexers/url.js'
import type { Output } from './outputs.js'

/** A function of `runtime/escape`, with what it takes after the value. */
export type Escaper = [name: string, ...args: (string | string[] | boolean)[]]

/** The escapers in the order in which they run. With none, a tag prints as it does in text. */
export type Printer = Escaper[]

/** Thrown where no escaper is right. */
export class UnknownPlace extends Error {
  readonly reason: UnknownCause

  constructor(reason: UnknownCause) {
    super(reason)
    this.reason = reason
  }
}

const STYLE_ESCAPERS: Record<StylePlace['mode'], string> = {
  code: 'styleValue',
  '"': 'styleString',
  "'": 'styleString',
  'url-start': 'styleUrl',
  url: 'styleUrl',
  comment: 'styleWord',
}

function refuse(reason: UnknownCause): never {
  throw new UnknownPlace(reason)
}

function literalsOf(values: Value[]): string[] {
  return values.flatMap((value) => (value.kind === 'literal' ? value.text : []))
}

function isJson(output: Output): boolean {
  return output.calls('JSON.stringify', 'jsonEscape')
}

function inScriptCode(place: ScriptPlace, output: Output, isDelicate: boolean): Printer {
  if (isJson(output)) return [[place.isJson ? 'jsonText' : 'scriptJson']]
  const { word, expects, tail } = place
  if (output.printsView && expects === 'statement' && !word) refuse('view-in-code')
  const isInName = word !== '' || expects === 'name' || /^[\w$]/.test(textAfter(output.step) ?? '')
  if (isInName) return [['scriptName']]
  const value: Escaper = [place.isJson ? 'jsonValue' : 'scriptValue']
  return isDelicate || tail.endsWith('-') ? [value, ['spaceBefore']] : [value]
}

/** `isDelicate`: the first letters of a value could finish a delimiter, or an escape of an outer language. */
function inScript(from: ScriptPlace, output: Output, isDelicate: boolean): Printer {
  const place = beforeScriptValue(from)
  const { mode } = place
  if (mode === 'code') return inScriptCode(place, output, isDelicate)
  if (place.tail === '\\') refuse('unfinished-delimiter')
  const isString = mode === '"' || mode === "'" || mode === '`'
  if (isString && output.calls('escapeJavascript')) return []
  const escaper: Escaper = [isDelicate ? 'scriptEscapes' : isString ? 'scriptString' : 'scriptWord']
  return mode === 'regexp' ? [escaper, ['orEmptyGroup']] : [escaper]
}

function inUrl({ part }: UrlPlace, output: Output): Printer {
  return part === 'query-value' && !output.calls('encodeURIComponent') ? [['queryValue']] : []
}

function inValue(place: HtmlPlace, output: Output): Printer {
  const { content, quote, isAfterValue: followsReference } = place
  if (content?.language === 'url' && (content.part === 'scheme' || content.part === 'printed-scheme')) {
    const isWhole = content.part === 'scheme' && !content.read && quote && textAfter(output.step)?.startsWith(quote)
    return [[isWhole ? 'wholeUrl' : 'urlPart']]
  }
  const inner = content ? escapersIn(content, output, followsReference) : []
  if (content?.language === 'html') {
    if (!quote || followsReference || holdsValue(inner)) refuse('nested-document')
    if (inner.length === 0) return [['documentText']]
  }
  return [...inner, [quote ? 'escapeAttribute' : 'unquotedPart']]
}

function inRawText(place: HtmlPlace, output: Output): Printer {
  const { content, pending, escapeLevel } = place
  // A `<` in a template is the start of a tag, whose name is checked.
  const isTemplateTag = content?.language === 'html' && /^<\/?$/.test(pending)
  if (pending.startsWith('<') && !isTemplateTag && content?.language !== 'script') refuse('unfinished-delimiter')
  if (!content) return []
  if (content.language === 'html' && content.state === 'text' && output.isRaw) return [['jsonText']]
  return escapersIn(content, output, pending !== '' || escapeLevel > 0 || foreignRootOf(place) !== undefined)
}

/** The rest of a name, and whether a value follows it, where the text after a tag shows that. */
function nameAfter(step: PrintStep, pattern: RegExp): string | undefined {
  return pattern.exec(textAfter(step) ?? '')?.[1]
}

const IN_TAG = /^tag-name$|attribute|^self-closing$/
const REST_OF_TAG_NAME = /^([^\t\n\f\r />]*)[\t\n\f\r />]/
const REST_OF_NAME_WITH_VALUE = /^([^\t\n\f\r />=]*)[\t\n\f\r ]*=/

function inTag(place: HtmlPlace, output: Output): Printer {
  const { step } = output
  const literals = literalsOf(step.values)
  if (literals.length === step.values.length)
    return literals.some((text) => /[&<>"']/.test(text)) ? [['unescaped']] : []
  if (place.state === 'tag-name' && !output.calls('tagAttributes')) {
    const rest = nameAfter(step, REST_OF_TAG_NAME)
    // An earlier value has been checked to start no name that is refused.
    const before = place.element.includes(PRINTED) ? 'x-' : place.element
    return [rest === undefined ? ['tagName', before] : ['tagName', before, rest]]
  }
  const isInName = place.state === 'attribute-name' || place.state === 'tag-name'
  const before = place.state === 'attribute-name' ? place.attribute : ''
  const rest = nameAfter(step, REST_OF_NAME_WITH_VALUE)
  // In `<%= checked %>value="1"`, the name is another attribute's.
  const precedesAttribute = !isInName && /^[a-z]/i.test(rest ?? '')
  if (rest !== undefined && !precedesAttribute) {
    return before.includes(PRINTED) ? refuse('printed-name') : [['attributeName', before, rest]]
  }
  const names: Escaper = isInName
    ? ['attributeNames', literals, true]
    : ['attributeNames', ...(literals.length ? [literals] : [])]
  return precedesAttribute ? [names, ['spaceAfter']] : [names]
}

function inHtml(place: HtmlPlace, output: Output): Printer {
  switch (place.state) {
    case 'text':
    case 'bogus-comment':
      return []
    case 'comment':
    case 'cdata':
      return FINISHES_COMMENT.test(textAfter(output.step) ?? '') ? [['escapeHtml'], ['spaceAfter']] : []
    case 'value':
      return inValue(place, output)
    case 'raw-text':
      return inRawText(place, output)
    default:
      return inTag(place, output)
  }
}

function escapersIn(from: Place, output: Output, isDelicate: boolean): Printer {
  const place = beforeValue(from)
  switch (place.language) {
    case 'html':
      return inHtml(place, output)
    case 'script':
      return inScript(place, output, isDelicate)
    case 'script-url':
      return [...escapersIn(place.content, output, isDelicate || place.pending !== ''), ['scriptInUrl']]
    case 'style':
      if (output.printsView && place.mode === 'code') refuse('view-in-code')
      return place.tail === '\\' ? refuse('unfinished-delimiter') : [[STYLE_ESCAPERS[place.mode]]]
    case 'url':
      return inUrl(place, output)
    case 'plain':
      return []
    case 'unknown':
      return refuse(place.reason)
  }
}

/** Whether the printer marks its value, for the attribute to be held back and released as a whole. */
export function holdsValue(printer: Printer): boolean {
  return printer.some(([name]) => name === 'urlPart' || name === 'unquotedPart')
}

/** Whether the place is in a script or an attribute's value, where JSON is escaped whichever tag prints it. */
function escapesJson(place: Place): boolean {
  return (
    place.language === 'html' && (place.state === 'value' || (place.state === 'raw-text' && place.element === 'script'))
  )
}

function isCode(place: Place): boolean {
  const { language } = innermost(place)
  return language === 'script' || language === 'style' || language === 'unknown'
}

/** Throws `UnknownPlace` where no printer is right. */
export function printerOf(from: Place, output: Output): Printer {
  const place = beforeValue(from)
  if (output.calls('raw') && literalsOf(output.step.values).length === 0) return []
  if (output.isRaw && !(isJson(output) && escapesJson(place))) {
    return output.printsView && isCode(place) ? refuse('view-in-code') : []
  }
  const printer = escapersIn(place, output, false)
  return printer.length > 0 && output.calls('defer') ? refuse('deferred-value') : printer
}

/** The text that a value is known to put in the page, where that may change the place. */
export function knownTextOf(value: Value, place: Place, output: Output, printer: Printer): string | undefined {
  if (value.kind === 'call') return output.nameOf(value) === 'raw' ? value.literal : undefined
  if (value.kind !== 'literal') return undefined
  if (output.isRaw) return printer.length === 0 ? value.text : undefined
  const inner = innermost(beforeValue(place))
  const names = printer.map(([name]) => name)
  if (inner.language === 'html' && IN_TAG.test(inner.state)) {
    if (names.includes('tagName') || names.includes('attributeName')) return undefined
    return names.includes('spaceAfter') ? `${value.text} ` : value.text
  }
  // A literal may be a script's type, or the `?` of a URL.
  const isAsWritten = names.join() === 'escapeAttribute' && /^[\w/?#=&+. -]*$/.test(value.text)
  return isAsWritten ? value.text.replaceAll('&', '&amp;') : undefined
}

/** The place after a value whose text is not known. */
export function placeAfter(from: Place, output: Output, printer: Printer): Place {
  const place = beforeValue(from)
  const inner = innermost(place)
  const uses = (escaper: string): boolean => printer.some(([name]) => name === escaper)
  // The name is one that holds text, whatever it is.
  if (uses('attributeName')) return afterName(place)
  if (inner.language === 'html' && inner.state === 'tag-name' && inner.element && !uses('tagName')) {
    return output.isRaw || !uses('attributeNames') ? place : afterValue(read(place, ' '))
  }
  if (inner.language === 'html' && output.isRaw && inner.state !== 'tag-name' && IN_TAG.test(inner.state)) return place
  return uses('spaceAfter') ? read(afterValue(place), ' ') : afterValue(place)
}

function afterName(place: Place): Place {
  if (place.language !== 'html') return place
  if (place.content) return { ...place, content: afterName(place.content) }
  return { ...place, state: 'attribute-name', attribute: '?' }
}
