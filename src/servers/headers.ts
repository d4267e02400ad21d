import type { Answer } from './dispatch.js'

/** Both sets of headers. The upper ones win, and cookies add up. */
export function overlaid(lower: Headers, upper: Headers): Headers {
  const merged = new Headers(lower)
  for (const [name, value] of upper) merged[name === 'set-cookie' ? 'append' : 'set'](name, value)
  return merged
}

/** The headers to send. Those of a returned `Response` lie above the controller's. */
export function headersOf({ headers, body }: Answer): Headers {
  return body === null || typeof body === 'string' ? headers : overlaid(headers, body.headers)
}
