// How an action's headers are laid over those that middleware has set.

/** The headers that are to be sent: a `Headers`, or a framework's response in that shape. */
export type HeaderTarget = Pick<Headers, 'set' | 'append' | 'delete'>

/** A second value would spoil these, so appending replaces middleware's. */
const SINGLE_VALUED = /^(?:content-(?:type|length|disposition)|location|etag|expires|last-modified|x-frame-options)$/

/** `response.headers`. It notes what was set or deleted, since what was only appended adds to middleware's value. */
export class ActionHeaders extends Headers {
  readonly #replaced = new Set<string>()

  override set(name: string, value: string): void {
    super.set(name, value)
    // Middleware's cookies, such as the session's, always stay.
    if (name.toLowerCase() !== 'set-cookie') this.#replaced.add(name)
  }

  override delete(name: string): void {
    super.delete(name)
    if (name.toLowerCase() !== 'set-cookie') this.#replaced.add(name)
  }

  applyTo(target: HeaderTarget): void {
    for (const name of this.#replaced) target.delete(name)
    for (const [name, value] of this) target[SINGLE_VALUED.test(name) ? 'set' : 'append'](name, value)
  }
}

/** These describe the upstream's connection, not ours. */
const HOP_BY_HOP = /^(?:connection|keep-alive|proxy-connection|te|trailer|transfer-encoding|upgrade)$/
const DECODED_BY_FETCH = /^(?:\s*(?:(?:x-)?gzip|deflate|br|zstd)\s*(?:,|$))+$/i

/** Not `instanceof`: Hono's Node server replaces the global class with one that the platform's responses don't have. */
export function isResponse(value: unknown): value is Response {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Response]'
}

/** Whether a response came from `fetch`, and not from a constructor. */
export function isFetched(response: Response): boolean {
  return Boolean(response.url)
}

/** The headers of a `Response` that an action returned, but for those that no longer describe its body. */
export function headersOf(response: Response): [name: string, value: string][] {
  const headers = [...response.headers]
  if (!isFetched(response)) return headers
  const isDecoded = DECODED_BY_FETCH.test(response.headers.get('content-encoding') ?? '')
  return headers.filter(
    ([name]) => !HOP_BY_HOP.test(name) && !(isDecoded && (name === 'content-encoding' || name === 'content-length')),
  )
}

/** A returned `Response`'s headers win, but cookies and `vary` add up. */
export function applyResponseHeaders(headers: [name: string, value: string][], target: HeaderTarget): void {
  for (const [name, value] of headers) target[name === 'set-cookie' || name === 'vary' ? 'append' : 'set'](name, value)
}
