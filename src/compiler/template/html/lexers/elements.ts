// What the HTML standard says of elements, as far as it changes how the text after their tags is read.
import { attributeKindOf } from '../../../../attribute-kinds.js'
import { type HtmlPlace, nestedText, type Place, PRINTED, textIn, unknown } from './place.js'
import { scriptStart } from './script.js'
import { STYLE_START } from './style.js'
import { URL_START } from './url.js'

export function namesIn(names: string): ReadonlySet<string> {
  return new Set(names.split(/\s+/))
}

/** A `<noscript>` is read as HTML, which is how it is read wherever it shows. */
const RAW_TEXT = namesIn('script style title textarea xmp iframe noembed noframes plaintext')
const HOLDS_HTML = { svg: namesIn('foreignobject desc title'), math: namesIn('mi mo mn ms mtext') }
/** Their start tags end any `<svg>` or `<math>` around them. */
const ONLY_HTML = namesIn(`b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li
  listing menu meta nobr ol p pre ruby s small span strong strike sub sup table tt u ul var`)

/** A block or a partial with one of these is printed in an `<svg>`, though it does not show that. */
export const ONLY_FOREIGN = namesIn('svg math animate circle ellipse g image line path polygon polyline rect stop use')

const JAVASCRIPT_TYPE = /^(?:|module|(?:text|application)\/(?:x-)?(?:java|ecma|j|live)script[\d.]*)\s*(?:;|$)/
const JSON_TYPE = /^(?:importmap|speculationrules|[^;]*[/+]json)\s*(?:;|$)/

/** The start of a script's content. One that is no code holds a template for the browser's own scripts. */
function scriptContentOf(tag: HtmlPlace): Place {
  const type = (tag.scriptType ?? '').trim().toLowerCase()
  if (type.includes(PRINTED)) return unknown('script-type')
  if (JSON_TYPE.test(type)) return scriptStart('operand', true)
  return JAVASCRIPT_TYPE.test(type) ? scriptStart('statement') : nestedText(tag)
}

/** The start of an attribute's value, where that is in a language. */
export function valueContentOf(tag: HtmlPlace): Place | null {
  const { attribute, element } = tag
  const kind = attributeKindOf(attribute, element === 'object' || element.includes(PRINTED))
  // A library's directive is an expression, so a `{` at its start opens an object.
  if (kind === 'script') return scriptStart(attribute.startsWith('on') ? 'statement' : 'operand')
  return kind === 'url' ? URL_START : kind === 'html' ? nestedText(tag) : null
}

export function foreignRootOf({ foreign }: HtmlPlace): 'svg' | 'math' | undefined {
  const innermost = foreign.at(-1)
  return innermost === 'svg' || innermost === 'math' ? innermost : undefined
}

function outsideForeign(foreign: string[]): string[] {
  return foreign.slice(0, foreign.findLastIndex((name) => name !== 'svg' && name !== 'math') + 1)
}

function foreignAfter(tag: HtmlPlace, isSelfClosing: boolean): string[] {
  const { element, foreign } = tag
  const root = foreignRootOf(tag)
  if (root && ONLY_HTML.has(element)) return outsideForeign(foreign)
  if (tag.isEndTag) {
    const closes = element === 'svg' || element === 'math' ? foreign.includes(element) : foreign.at(-1) === element
    return closes ? foreign.slice(0, foreign.lastIndexOf(element)) : foreign
  }
  const opens = root ? element === root || HOLDS_HTML[root].has(element) : element === 'svg' || element === 'math'
  return opens && !isSelfClosing ? [...foreign, element] : foreign
}

/** The place after a tag's `>`. */
export function placeAfterTag(tag: HtmlPlace, isSelfClosing: boolean): HtmlPlace {
  const { element } = tag
  const root = foreignRootOf(tag)
  const foreign = foreignAfter(tag, isSelfClosing)
  const isCode = element === 'script' || element === 'style'
  const isRaw = root ? root === 'svg' && isCode && !isSelfClosing : RAW_TEXT.has(element)
  if (tag.isEndTag || !isRaw) return textIn(tag, foreign)
  const content = element === 'script' ? scriptContentOf(tag) : element === 'style' ? STYLE_START : null
  return { ...textIn(tag, foreign), state: 'raw-text', element, content }
}
