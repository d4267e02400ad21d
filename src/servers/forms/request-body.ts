// A request's body on any framework, whether or not a parser has read it. Reading it here leaves it for other code to
// read. Node's modules are imported as types only, since this also runs where there are none.

import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http'
import * as errors from '../../diagnostics/run-time/servers.js'
import { MAX_FIELDS, MAX_MULTIPART_BYTES, MAX_TEXT_BYTES } from './limits.js'

/** Express's request, Fastify's, or a test's stand-in for one. */
export interface NodeRequest {
  method?: string
  url?: string
  headers?: IncomingHttpHeaders
  body?: unknown
  raw?: IncomingMessage
}

export type AnyRequest = Request | NodeRequest

export interface RawBody {
  bytes: Uint8Array<ArrayBuffer>
  /** `false` where reading stopped at the limit. */
  isWhole: boolean
}

/** What Hono keeps of a body that middleware has read. */
interface HonoBody {
  req?: { formData(): Promise<FormData>; json(): Promise<unknown> }
}

const FORMATS = [
  ['urlencoded', /^application\/x-www-form-urlencoded\s*(?:;|$)/i],
  ['multipart', /^multipart\/form-data\s*(?:;|$)/i],
  ['json', /^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i],
] as const

export type Format = (typeof FORMATS)[number][0]

const wholeBodies = new WeakMap<AnyRequest, RawBody>()

function isFetchRequest(request: AnyRequest): request is Request {
  return typeof request.headers?.get === 'function'
}

export function headerOf(request: AnyRequest, name: string): string {
  return String((isFetchRequest(request) ? request.headers.get(name) : request.headers?.[name]) ?? '')
}

export function formatOf(request: AnyRequest): Format | undefined {
  const type = headerOf(request, 'content-type')
  return FORMATS.find(([, pattern]) => pattern.test(type))?.[0]
}

export function maxBytesOf(format: Format | undefined): number {
  return format === 'multipart' ? MAX_MULTIPART_BYTES : MAX_TEXT_BYTES
}

/**
 * A `RawBody`, of which little more than `limit` bytes are read, or else what a parser made of the body. It is a
 * promise only where something has to be read. `context` is the controller's `serverContext`.
 */
export function bodyOf(
  request: AnyRequest,
  context: unknown,
  limit: number,
): RawBody | { parsed: unknown } | Promise<RawBody | { parsed: unknown }> {
  const known = wholeBodies.get(request)
  if (known) return known
  const remember = (body: RawBody): RawBody => {
    if (body.isWhole) wholeBodies.set(request, body)
    return body
  }
  if (isFetchRequest(request)) {
    return request.bodyUsed ? keptByHono(request, context as HonoBody) : peekFetch(request, limit).then(remember)
  }
  const { body } = request
  // As `express.text` and `express.raw` give it.
  if (typeof body === 'string') return { bytes: new TextEncoder().encode(body), isWhole: true }
  if (body instanceof Uint8Array) return { bytes: body as RawBody['bytes'], isWhole: true }
  const stream = request.raw ?? (request as IncomingMessage)
  // Express 4 gives `{}` for a body that no parser has read.
  if (stream.readableEnded !== false || Object.keys(body ?? {}).length > 0) return { parsed: body }
  // Node leaves the rest of a body to whoever began to read it, and the connection would wait for that.
  const response = (context as { raw?: ServerResponse } | undefined)?.raw ?? (context as ServerResponse | undefined)
  response?.once('finish', () => stream.resume())
  return peekNode(stream, limit).then(remember)
}

async function keptByHono(request: Request, context: HonoBody | undefined): Promise<{ parsed: unknown }> {
  try {
    if (context?.req) return { parsed: await context.req[formatOf(request) === 'json' ? 'json' : 'formData']() }
  } catch {
    // It was read from the `Request` itself, so Hono has no copy.
  }
  return errors.bodyAlreadyRead()
}

async function peekFetch(request: Request, limit: number): Promise<RawBody> {
  const reader = request.clone().body?.getReader()
  const chunks: Uint8Array[] = []
  for (let size = 0; size <= limit; ) {
    const chunk = (await reader?.read().catch(errors.formCutShort))?.value
    if (!chunk) return { bytes: joined(chunks), isWhole: true }
    chunks.push(chunk)
    size += chunk.length
  }
  // It settles only when the request's own body ends, whose reader hears of any failure.
  reader?.cancel().catch(() => {})
  return { bytes: joined(chunks), isWhole: false }
}

function peekNode(stream: IncomingMessage, limit: number): Promise<RawBody> {
  const chunks: Uint8Array[] = []
  let size = 0
  return new Promise<RawBody>((resolve, reject) => {
    const finish = (): void => {
      stream.off('readable', read).off('end', finish).off('close', reject).off('error', reject)
      // The stream takes its chunks back only until it has said that it ended, which is on the next tick.
      if (!stream.readableEnded) for (const chunk of chunks.toReversed()) stream.unshift(chunk)
      resolve({ bytes: joined(chunks), isWhole: size <= limit })
    }
    const read = (): void => {
      for (let chunk: Uint8Array | null = stream.read(); chunk !== null; chunk = stream.read()) {
        chunks.push(chunk)
        size += chunk.length
      }
      if (stream.complete || size > limit) finish()
    }
    if (stream.destroyed) reject()
    else stream.on('readable', read).on('end', finish).on('close', reject).on('error', reject)
  }).catch(errors.formCutShort)
}

function joined(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0))
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes
}

/** The parts of a multipart body with their headers, one character to a byte. It stops just past the limit of fields. */
export function partsOf(request: AnyRequest, bytes: Uint8Array): string[] {
  const boundary = /;\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(headerOf(request, 'content-type'))
  if (!boundary) return []
  const text = new TextDecoder('latin1').decode(bytes)
  return text.split(`--${boundary[1] ?? boundary[2]}`, MAX_FIELDS + 3).slice(1, -1)
}
