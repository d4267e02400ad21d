// The HTML standard's tokenizer, as a function from a place and some text to the next place.
// parse5's can't be stopped at a tag, copied for each branch and compared where they meet, so the tests hold this to it.
import { decodeHTMLAttribute } from 'entities/decode'
import { foreignRootOf, ONLY_FOREIGN, placeAfterTag, valueContentOf } from './elements.js'
import { type HtmlPlace, type Place, PRINTED, type ScriptUrlPlace, textIn, unknown } from './place.js'
import { afterScriptValue, readScript, scriptStart } from './script.js'
import { afterStyleValue, readStyle } from './style.js'
import { afterUrlValue, readUrl } from './url.js'

/** `index` is in the text that was read. A tag's is that of its `<`, or 0 where that came earlier. */
export type Token =
  | { type: 'start-tag' | 'end-tag' | 'attribute'; name: string; index: number }
  | { type: 'self-closed' | 'value-start' | 'value-end' | 'comment'; index: number }

/** Of a script's brackets, of `<svg>` in `<svg>`, and of a name's length. It keeps each place small. */
const MAX_DEPTH = 200

const SPACE = /[\t\n\f\r ]*/y
const TAG_NAME = /[^\t\n\f\r />]*/y
const ATTRIBUTE_NAME = /[^\t\n\f\r />=]*/y
const VALUE = { '': /[^\t\n\f\r >]*/y, '"': /[^"]*/y, "'": /[^']*/y }
const UNFINISHED_REFERENCE = /&[#\w]{0,32}$/
const SCRIPT_DELIMITER = /<!(?=--)|-->|<\/?script(?=[\t\n\f\r />])/gi
const COMMENT_ENDS = {
  comment: { end: /--!?>/g, starts: ['--!'] },
  'bogus-comment': { end: />/g, starts: [] },
  cdata: { end: /\]\]>/g, starts: [']]'] },
}
/** Text that would end a comment or a CDATA section after a value's `--` or `]]`. */
export const FINISHES_COMMENT = /^(?:-?!?|\])>/

/** The longest end of the text that one of the delimiters starts with. */
function unfinished(text: string, delimiters: string[]): string {
  for (let length = Math.min(text.length, 10); length > 0; length--) {
    const end = text.slice(-length).toLowerCase()
    if (delimiters.some((delimiter) => delimiter.startsWith(end))) return end
  }
  return ''
}

class Tokenizer {
  #place: HtmlPlace
  #lost: Place | undefined
  #index = 0
  #tagStart = 0
  readonly #text: string
  /** How much of the text is the place's pending text. */
  readonly #reread: number
  readonly #tokens: Token[]

  constructor(from: HtmlPlace, text: string, tokens: Token[]) {
    this.#place = { ...from, pending: '', isAfterValue: false }
    this.#text = from.pending + text
    this.#reread = from.pending.length
    this.#tokens = tokens
  }

  run(): Place {
    while (this.#index < this.#text.length && !this.#lost) this.#step()
    const place = this.#place
    return this.#lost ?? (place.state === 'text' && !place.pending ? textIn(place, place.foreign) : place)
  }

  #step(): void {
    const { state } = this.#place
    if (state === 'text') this.#readText()
    else if (state === 'tag-name') this.#readTagName()
    else if (state === 'attribute-name') this.#readAttributeName()
    else if (state === 'before-value') this.#startValue()
    else if (state === 'value') this.#readValue()
    else if (state === 'raw-text') this.#readRawText()
    else if (state === 'comment' || state === 'bogus-comment' || state === 'cdata') this.#readComment(state)
    else this.#readBetweenAttributes()
  }

  #at(index: number): number {
    return Math.max(0, index - this.#reread)
  }

  #take(pattern: RegExp): string {
    const start = this.#index
    pattern.lastIndex = start
    pattern.test(this.#text)
    this.#index = pattern.lastIndex
    return this.#text.slice(start, this.#index)
  }

  #isAtEnd(): boolean {
    return this.#index === this.#text.length
  }

  #finish(pending: string): void {
    this.#place.pending = pending
    this.#index = this.#text.length
  }

  #readText(): void {
    const place = this.#place
    const start = this.#text.indexOf('<', this.#index)
    const ahead = start < 0 ? '' : this.#text.slice(start, start + 9)
    if (/^<\/?[a-z]/i.test(ahead)) {
      this.#tagStart = start
      place.state = 'tag-name'
      place.isEndTag = ahead[1] === '/'
      this.#index = start + (place.isEndTag ? 2 : 1)
      return
    }
    const hasCdata = foreignRootOf(place) !== undefined
    const isCut =
      ahead.length < 9 && ['</', '<!---', hasCdata ? '<![CDATA[' : ''].some((each) => each.startsWith(ahead))
    if (isCut) {
      this.#finish(ahead)
      return
    }
    const [opener = '<'] = /^<(?:!---?>|!--|\/>|[!?/])/i.exec(ahead) ?? []
    this.#index = start + opener.length
    if (opener !== '<' && !opener.endsWith('>')) {
      place.state = opener === '<!--' ? 'comment' : hasCdata && ahead === '<![CDATA[' ? 'cdata' : 'bogus-comment'
      this.#tokens.push({ type: 'comment', index: this.#at(start) })
    }
  }

  #readComment(state: keyof typeof COMMENT_ENDS): void {
    const { end, starts } = COMMENT_ENDS[state]
    end.lastIndex = this.#index
    if (end.test(this.#text)) {
      this.#index = end.lastIndex
      this.#place.state = 'text'
    } else this.#finish(unfinished(this.#text.slice(this.#index), starts))
  }

  #readTagName(): void {
    const place = this.#place
    place.element = (place.element + this.#take(TAG_NAME).toLowerCase()).slice(0, MAX_DEPTH)
    if (this.#isAtEnd()) return
    const type = place.isEndTag ? 'end-tag' : 'start-tag'
    this.#tokens.push({ type, name: place.element, index: this.#at(this.#tagStart) })
    place.state = 'before-attribute'
  }

  #readBetweenAttributes(): void {
    const place = this.#place
    if (this.#take(SPACE) && place.state === 'self-closing') place.state = 'before-attribute'
    if (this.#isAtEnd()) return
    const { state, attribute } = place
    const character = this.#text.charAt(this.#index++)
    if (character === '=' && state === 'after-attribute-name') {
      if (attribute.includes(PRINTED)) this.#lost = unknown('printed-name')
      place.state = 'before-value'
      this.#tokens.push({ type: 'value-start', index: this.#at(this.#index) })
      return
    }
    if (state === 'after-attribute-name') this.#endAttribute()
    if (character === '>') this.#endTag(state === 'self-closing')
    else if (character === '/') place.state = 'self-closing'
    else {
      place.state = 'attribute-name'
      place.attribute = character.toLowerCase()
    }
  }

  #endTag(isSelfClosing: boolean): void {
    const { element } = this.#place
    this.#place = { ...placeAfterTag(this.#place, isSelfClosing) }
    if (this.#place.foreign.length > MAX_DEPTH) this.#lost = unknown('too-deep')
    if (isSelfClosing && (ONLY_FOREIGN.has(element) || foreignRootOf(this.#place))) {
      this.#tokens.push({ type: 'self-closed', index: this.#at(this.#index) })
    }
  }

  #readAttributeName(): void {
    const place = this.#place
    place.attribute = (place.attribute + this.#take(ATTRIBUTE_NAME).toLowerCase()).slice(0, MAX_DEPTH)
    if (this.#isAtEnd()) return
    this.#tokens.push({ type: 'attribute', name: place.attribute, index: this.#at(this.#tagStart) })
    place.state = 'after-attribute-name'
  }

  #endAttribute(): void {
    const place = this.#place
    // Of two attributes with one name the first counts, so this one closes the type to what follows.
    if (isScriptType(place)) place.scriptType = `${place.scriptType ?? ''};`
    place.state = 'before-attribute'
    place.attribute = place.quote = ''
    place.content = null
  }

  #startValue(): void {
    this.#take(SPACE)
    if (this.#isAtEnd()) return
    const character = this.#text.charAt(this.#index)
    const quote = character === '"' || character === "'" ? character : ''
    this.#index += quote.length
    this.#place.state = 'value'
    this.#place.quote = quote
    this.#readValue()
  }

  #readValue(): void {
    const written = this.#take(VALUE[this.#place.quote])
    // Most values end in the text that they start in, and what is in them does not matter.
    if (this.#isAtEnd()) this.#place.content ??= valueContentOf(this.#place)
    const pending = this.#isAtEnd() ? (UNFINISHED_REFERENCE.exec(written.slice(-33))?.[0] ?? '') : ''
    if (this.#isAtEnd() || isScriptType(this.#place)) {
      this.#place = readInValue(this.#place, written.slice(0, written.length - pending.length))
    }
    if (this.#isAtEnd()) {
      this.#place.pending = pending
      return
    }
    this.#index += this.#place.quote.length
    this.#tokens.push({ type: 'value-end', index: this.#at(this.#index) })
    this.#endAttribute()
  }

  /** Where the element's end tag starts, if it is in the text. Sets what is pending where it is not. */
  #findEndTag(): number | undefined {
    const place = this.#place
    const isScript = place.element === 'script' && !foreignRootOf(place)
    const pattern = isScript ? SCRIPT_DELIMITER : new RegExp(`</${place.element}(?=[\\t\\n\\f\\r />])`, 'gi')
    let read = this.#index
    pattern.lastIndex = read
    for (
      let found = pattern.exec(this.#text);
      found && place.element !== 'plaintext';
      found = pattern.exec(this.#text)
    ) {
      const [delimiter] = found
      if (delimiter === '<!') place.escapeLevel ||= 1
      else if (delimiter === '-->') place.escapeLevel = 0
      else if (delimiter[1] !== '/') place.escapeLevel &&= 2
      else if (place.escapeLevel === 2) place.escapeLevel = 1
      else return found.index
      read = pattern.lastIndex
    }
    const starts = isScript
      ? ['</script', '<!-', ...(place.escapeLevel ? ['--', '<script'] : [])]
      : [`</${place.element}`]
    place.pending = unfinished(this.#text.slice(read), starts)
    return undefined
  }

  #readRawText(): void {
    const place = this.#place
    const start = Math.max(this.#index, this.#reread)
    const end = this.#findEndTag()
    const text = this.#text.slice(start, end)
    // Only a template's tokens matter once the element has ended.
    if (place.content && (end === undefined || place.content.language === 'html')) {
      const tokens: Token[] = []
      const isMarkup = foreignRootOf(place) && !text.includes('<![CDATA[') && /&#?\w+;|<[a-z/!]/i.test(text)
      place.content = isMarkup ? unknown('markup-in-svg-code') : read(place.content, text, tokens)
      for (const { type, index } of tokens) {
        if (type === 'value-start' || type === 'value-end') this.#tokens.push({ type, index: this.#at(start + index) })
      }
    }
    this.#index = end ?? this.#text.length
    if (end !== undefined) this.#place = { ...textIn(place, place.foreign) }
  }
}

function isScriptType({ element, attribute, scriptType }: HtmlPlace): boolean {
  return element === 'script' && attribute === 'type' && !scriptType?.endsWith(';')
}

function readInValue(place: HtmlPlace, written: string): HtmlPlace {
  const text = written.includes('&') ? decodeHTMLAttribute(written) : written
  if (isScriptType(place)) return { ...place, scriptType: ((place.scriptType ?? '') + text).slice(0, MAX_DEPTH) }
  return { ...place, content: place.content && read(place.content, text) }
}

function readScriptUrl({ pending, content }: ScriptUrlPlace, text: string): ScriptUrlPlace {
  const written = pending + text.replace(/[\t\n\r]/g, '')
  const rest = /%[\da-f]?$/i.exec(written.slice(-2))?.[0] ?? ''
  const code = written
    .slice(0, written.length - rest.length)
    .replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
  return { language: 'script-url', pending: rest, content: read(content, code) }
}

/** The place after some of a view's own text. The tags and attributes in it are added to `tokens`. */
export function read(place: Place, text: string, tokens: Token[] = []): Place {
  if (!text) return place
  switch (place.language) {
    case 'html':
      if (place.isAfterValue && place.state !== 'value' && FINISHES_COMMENT.test(text)) {
        return unknown('unfinished-delimiter')
      }
      return new Tokenizer(place, text, tokens).run()
    case 'script':
      return readScript(place, text, MAX_DEPTH) ?? unknown('too-deep')
    case 'script-url':
      return readScriptUrl(place, text)
    case 'style':
      return readStyle(place, text)
    case 'url': {
      const { place: url, code } = readUrl(place, text)
      if (url.part === 'document') return unknown('data-url')
      return url.part === 'script'
        ? read({ language: 'script-url', pending: '', content: scriptStart('statement') }, code)
        : url
    }
    default:
      return place
  }
}

/** The place as a printed value finds it, once what was pending has been taken for what it is. */
export function beforeValue(place: Place): Place {
  if (place.language !== 'html') return place
  const { state, pending } = place
  if (state === 'before-value') return { ...place, state: 'value', content: valueContentOf(place) }
  if (state === 'value' && pending) return { ...readInValue(place, pending), pending: '', isAfterValue: true }
  if (state !== 'text' || !pending) return place
  if (pending.startsWith('<!--')) return { ...place, state: 'comment', pending: '' }
  if (pending.startsWith('<!')) return unknown('unfinished-delimiter')
  return { ...place, state: 'tag-name', pending: '', isEndTag: pending === '</' }
}

function afterValueInHtml(place: HtmlPlace): HtmlPlace {
  const content = place.content && afterValue(place.content)
  switch (place.state) {
    case 'text':
    case 'bogus-comment':
      return place
    case 'comment':
    case 'cdata':
      return { ...place, pending: '', isAfterValue: true }
    case 'tag-name':
      return { ...place, element: place.element.replaceAll(PRINTED, '') + PRINTED }
    case 'value':
      return isScriptType(place) ? { ...place, scriptType: PRINTED } : { ...place, content }
    // What is pending stays, since the value may be empty.
    case 'raw-text':
      return { ...place, content }
    default:
      return { ...place, state: 'attribute-name', attribute: PRINTED }
  }
}

/** The place after a printed value, which its escaper keeps from ending anything. */
export function afterValue(from: Place): Place {
  const place = beforeValue(from)
  switch (place.language) {
    case 'html':
      return afterValueInHtml(place)
    case 'script':
      return afterScriptValue(place)
    case 'script-url':
      return { ...place, content: afterValue(place.content) }
    case 'style':
      return afterStyleValue(place)
    case 'url':
      return afterUrlValue(place)
    default:
      return place
  }
}
