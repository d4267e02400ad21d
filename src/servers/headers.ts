import type { Answer } from './dispatch.js'

/** The headers to send. Those of a returned `Response` win over the controller's, and cookies add up. */
export function headersOf({ headers, body }: Answer): Headers {
  if (body === null || typeof body === 'string') return headers
  const merged = new Headers(headers)
  for (const [name, value] of body.headers) merged[name === 'set-cookie' ? 'append' : 'set'](name, value)
  return merged
}
