// A browser sends only GET and POST, so a form asks for another method in a field named `_method`.

import {
  type AnyRequest,
  bodyOf,
  formatOf,
  headerOf,
  maxBytesOf,
  partsOf,
  type RawBody,
} from '../forms/request-body.js'

const OVERRIDES = ['PATCH', 'PUT', 'DELETE']
const METHOD_PART = /^\r\n(?:.+\r\n)*?content-disposition:.*; *name="?_method"?\r\n(?:.+\r\n)*\r\n(\w+)\r\n$/i
/** A part that is longer than this holds something else. */
const MAX_METHOD_PART = 300
/** How much is searched of a body that is too large to search whole. The form helpers put the field first. */
const START_BYTES = 16_384

/** The method that a POST stands for. It is a promise only where no parser has read the body. */
export function methodOf(request: AnyRequest, context: unknown): string | Promise<string> {
  const format = formatOf(request)
  if (format !== 'urlencoded' && format !== 'multipart') return 'POST'
  const limit = maxBytesOf(format)
  const methodIn = (body: RawBody | { parsed: unknown }): string => {
    // The last wins, so that a button can name another method than its form.
    const asked = ('parsed' in body ? parsedMethods(body.parsed) : rawMethods(request, body.bytes)).at(-1)
    const method = typeof asked === 'string' ? asked.toUpperCase() : ''
    return OVERRIDES.includes(method) ? method : 'POST'
  }
  const body = bodyOf(request, context, Number(headerOf(request, 'content-length')) > limit ? START_BYTES : limit)
  return body instanceof Promise ? body.then(methodIn) : methodIn(body)
}

function parsedMethods(body: unknown): unknown[] {
  if (typeof (body as FormData | undefined)?.getAll === 'function') return (body as FormData).getAll('_method')
  const asked = (body as { _method?: unknown } | null | undefined)?._method
  return Array.isArray(asked) ? asked : [asked]
}

function rawMethods(request: AnyRequest, bytes: Uint8Array): string[] {
  if (formatOf(request) === 'urlencoded') return new URLSearchParams(new TextDecoder().decode(bytes)).getAll('_method')
  return partsOf(request, bytes).flatMap(
    (part) => (part.length <= MAX_METHOD_PART && METHOD_PART.exec(part)?.[1]) || [],
  )
}
