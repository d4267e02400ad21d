// A place in a page: all that a browser's tokenizer, and the lexer of whatever is nested there, know at that point.
// A place is plain data and is never changed, so two that have the same JSON are the same.
import type { ScriptPlace } from './script.js'
import type { StylePlace } from './style.js'
import type { UrlPlace } from './url.js'

/** Stands for a printed value in the name of an element or an attribute, and in a script's type. */
export const PRINTED = '\0'

export interface HtmlPlace {
  language: 'html'
  /** The standard's states, less those that only look ahead. `raw-text` is the content of `<script>`, `<title>` and so on. */
  state:
    | 'text'
    | 'tag-name'
    | 'before-attribute'
    | 'attribute-name'
    | 'after-attribute-name'
    | 'before-value'
    | 'value'
    | 'self-closing'
    | 'comment'
    | 'bogus-comment'
    | 'cdata'
    | 'raw-text'
  /** The end of the text so far, where what follows decides its meaning: `<`, `</scr`, `&am`. It is read again with that. */
  pending: string
  /** A value was printed last, where it might have started a delimiter or followed a character reference's start. */
  isAfterValue: boolean
  /** The name in the tag, or that of the element whose raw text this is. */
  element: string
  isEndTag: boolean
  attribute: string
  quote: '' | '"' | "'"
  /** In a `<script>` tag, its first `type`. */
  scriptType: string | null
  /** In a script, 1 after `<!--`, and 2 after a `<script` in that. */
  escapeLevel: 0 | 1 | 2
  /** The open `svg` and `math` elements, and those in them that hold HTML again. */
  foreign: string[]
  /** How many templates or `srcdoc`s this HTML is in. */
  nesting: number
  /** The place within an attribute's value or raw text, where that is in a language. */
  content: Place | null
}

/** In a view that is not HTML. */
export interface PlainPlace {
  language: 'plain'
}

export interface UnknownPlace {
  language: 'unknown'
  reason: UnknownReason
}

export type UnknownReason =
  | 'too-many-places'
  | 'too-deep'
  | 'recursion'
  | 'script-type'
  | 'printed-name'
  | 'unfinished-delimiter'
  | 'markup-in-svg-code'
  | 'data-url'

/** In a `javascript:` URL. */
export interface ScriptUrlPlace {
  language: 'script-url'
  /** The start of a percent-encoded byte. */
  pending: string
  content: Place
}

export type Place = HtmlPlace | ScriptPlace | ScriptUrlPlace | StylePlace | UrlPlace | PlainPlace | UnknownPlace

export const TEXT: HtmlPlace = {
  language: 'html',
  state: 'text',
  pending: '',
  isAfterValue: false,
  element: '',
  isEndTag: false,
  attribute: '',
  quote: '',
  scriptType: null,
  escapeLevel: 0,
  foreign: [],
  nesting: 0,
  content: null,
}

const MAX_NESTING = 5

export const PLAIN: PlainPlace = { language: 'plain' }

export function unknown(reason: UnknownReason): UnknownPlace {
  return { language: 'unknown', reason }
}

/** The place in text after a tag. It is nearly always `TEXT` itself, whose key is then worked out once. */
export function textIn({ nesting }: HtmlPlace, foreign: string[]): HtmlPlace {
  return nesting === 0 && foreign.length === 0 ? TEXT : { ...TEXT, nesting, foreign }
}

/** The start of HTML within a script or an attribute. */
export function nestedText({ nesting }: HtmlPlace): Place {
  return nesting < MAX_NESTING ? { ...TEXT, nesting: nesting + 1 } : unknown('too-deep')
}

export function isText(place: Place): boolean {
  return place.language === 'plain' || (place.language === 'html' && place.state === 'text')
}

/** The place within all that is nested. */
export function innermost(place: Place): Place {
  return 'content' in place && place.content ? innermost(place.content) : place
}
