// Tells an attribute that the app's source spells out from one that a body parser or `JSON.parse` made.
// The mark is a symbol, which no parser can make. It is enumerable, so that `{ ...defaults, ...given }` carries it.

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

/** The mark holds the value, since data that is spread over a literal replaces the value and not the mark. */
export function isWrittenAttribute(attributes: object, name: string): boolean {
  return (attributes as Marked)[markOf(name)] === (attributes as Marked)[name]
}
