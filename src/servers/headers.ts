// How an action's headers are laid over those that middleware has set.

/** The headers that are to be sent: a `Headers`, or a framework's response in that shape. */
export type HeaderTarget = Pick<Headers, 'set' | 'append' | 'delete'>

/** A second value would spoil these, so appending replaces middleware's. */
const SINGLE_VALUED = /^(?:content-(?:type|length|disposition)|location|etag|expires|last-modified|x-frame-options)$/

/** `response.headers`. It notes what was set or deleted, since what was only appended adds to middleware's value. */
export interface ActionHeaders extends Headers {
  copy(): ActionHeaders
  applyTo(target: HeaderTarget): void
}

function defineActionHeaders(): new () => ActionHeaders {
  return class ActionHeaders extends Headers {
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

    copy(): ActionHeaders {
      const copy = new ActionHeaders(this)
      for (const name of this.#replaced) copy.#replaced.add(name)
      return copy
    }

    applyTo(target: HeaderTarget): void {
      for (const name of this.#replaced) target.delete(name)
      for (const [name, value] of this) target[SINGLE_VALUED.test(name) ? 'set' : 'append'](name, value)
    }
  }
}

/** Made on first use: the first mention of `Headers` has Node load all of `fetch`, which would slow every start. */
let actionHeadersClass: (new () => ActionHeaders) | undefined

export function newActionHeaders(): ActionHeaders {
  actionHeadersClass ??= defineActionHeaders()
  return new actionHeadersClass()
}

/** Not `instanceof`: Hono's Node server replaces the global class with one that the platform's responses don't have. */
export function isResponse(value: unknown): value is Response {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Response]'
}

/** A returned `Response`'s headers win, but cookies and `vary` add up. */
export function applyResponseHeaders(headers: Iterable<[name: string, value: string]>, target: HeaderTarget): void {
  for (const [name, value] of headers) target[name === 'set-cookie' || name === 'vary' ? 'append' : 'set'](name, value)
}
