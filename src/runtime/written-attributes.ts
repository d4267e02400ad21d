// Tells an attribute that the app's source spells out from one that a body parser or `JSON.parse` made.
// The mark is a symbol, which no parser can make. It is enumerable, so that `{ ...defaults, ...given }` carries it.
import { SafeHtml } from './safe-html.js'

/** What `tagAttributes` gives: the only markup that is known to be whole attributes. */
export class AttributesHtml extends SafeHtml {}

type Marked = Record<string | symbol, unknown>

function markOf(name: string): symbol {
  return Symbol.for(`view-helpers.written.${name}`)
}

/** The compiler turns `{ onclick: code }` into `{ ...writtenAttribute({ onclick: code }) }`. */
export function writtenAttribute(property: Marked): Marked {
  for (const [name, value] of Object.entries(property)) {
    if (typeof value !== 'function') property[markOf(name)] = value
  }
  return property
}

/** The compiler turns `attributes.onclick = code` into `writingTo(attributes).onclick = code`. */
export function writingTo(target: Marked): Marked {
  if (!target || ![Object.prototype, null].includes(Object.getPrototypeOf(target))) return target
  let addsToData = false
  return new Proxy(target, {
    // `+=` reads first, and what it adds to may be a visitor's.
    get(_, name: string) {
      addsToData = Boolean(target[name]) && !isWrittenAttribute(target, name)
      return target[name]
    },
    set(_, name: string, value: unknown) {
      Object.assign(target, addsToData ? { [name]: value } : writtenAttribute({ [name]: value }))
      return true
    },
  })
}

/** The mark holds the value, since data that is spread over a literal replaces the value and not the mark. */
export function isWrittenAttribute(attributes: object, name: string): boolean {
  return (attributes as Marked)[markOf(name)] === (attributes as Marked)[name]
}
