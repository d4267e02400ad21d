// Rewrites a response's body as it is written, whichever framework writes it.
import type { OutgoingHttpHeader, OutgoingHttpHeaders, ServerResponse } from 'node:http'
import type { Transform } from 'node:stream'
import zlib from 'node:zlib'

/** Each method returns the bytes that are ready to be sent. */
export interface BodyFilter {
  write(chunk: Buffer): Buffer
  end(): Buffer
}

export interface Rewriter {
  /** Judges by the status and the headers. */
  appliesTo(response: ServerResponse): boolean
  /** Called just before the headers are sent, which it may change. */
  start(response: ServerResponse): BodyFilter
}

interface Sink {
  write(chunk: Buffer): void
  end(): void
}

const DECODERS = new Map<string, (() => Transform) | undefined>([
  ['gzip', zlib.createUnzip],
  ['deflate', zlib.createUnzip],
  ['br', zlib.createBrotliDecompress],
  // From Node 22.15.
  ['zstd', Reflect.get(zlib, 'createZstdDecompress')],
])

/** They describe the body as the app wrote it. */
const BODY_HEADERS = ['content-length', 'content-encoding', 'etag', 'last-modified']

export function interceptResponse(response: ServerResponse, rewriter: Rewriter): void {
  const original = { writeHead: response.writeHead, write: response.write, end: response.end }
  const callOriginal = (method: keyof typeof original, args: unknown[]): never =>
    Reflect.apply(original[method], response, args) as never
  const socket: Sink = {
    write: (chunk) => chunk.length > 0 && callOriginal('write', [chunk]),
    end: () => callOriginal('end', []),
  }
  let isDecided = false
  let hasEnded = false
  let sink: Sink | undefined

  const encoding = (): string => String(response.getHeader('content-encoding') ?? 'identity').toLowerCase()
  const isRewritten = (): boolean =>
    (encoding() === 'identity' || DECODERS.get(encoding()) !== undefined) && rewriter.appliesTo(response)

  function decide(): void {
    // Through the outermost `writeHead`, so that the app's middleware adds its last headers first.
    if (!isDecided && isRewritten()) response.writeHead(response.statusCode)
    isDecided = true
  }

  response.writeHead = (status: number, ...rest: unknown[]) => {
    if (isDecided) return callOriginal('writeHead', [status, ...rest])
    isDecided = true
    response.statusCode = status
    if (typeof rest[0] === 'string') response.statusMessage = rest.shift() as string
    setHeaders(response, (rest[0] ?? rest[1] ?? {}) as OutgoingHttpHeaders)
    if (isRewritten()) {
      const decoder = DECODERS.get(encoding())?.()
      for (const name of BODY_HEADERS) response.removeHeader(name)
      sink = filtering(rewriter.start(response), socket)
      if (decoder) sink = decoding(decoder, sink, response)
    }
    return callOriginal('writeHead', [status])
  }

  response.write = (...args: unknown[]) => {
    decide()
    if (!sink) return callOriginal('write', args)
    if (hasEnded) return false
    sink.write(bytesOf(args))
    const callback = args.at(-1)
    if (typeof callback === 'function') process.nextTick(callback)
    return true
  }

  response.end = (...args: unknown[]) => {
    decide()
    if (!sink) return callOriginal('end', args)
    if (hasEnded) return response
    hasEnded = true
    const callback = args.at(-1)
    if (typeof callback === 'function') response.once('finish', () => callback())
    sink.write(bytesOf(args))
    sink.end()
    // A decoder finishes later, and meanwhile Fastify would take the request for unanswered.
    return Object.defineProperty(response, 'writableEnded', { value: true })
  }
}

function filtering(filter: BodyFilter, next: Sink): Sink {
  return {
    write: (chunk) => next.write(filter.write(chunk)),
    end() {
      next.write(filter.end())
      next.end()
    },
  }
}

function decoding(decoder: Transform, next: Sink, response: ServerResponse): Sink {
  decoder.on('data', next.write).on('end', next.end)
  decoder.on('error', (error) => response.destroy(error))
  response.once('close', () => decoder.destroy())
  return { write: (chunk) => chunk.length > 0 && decoder.write(chunk), end: () => decoder.end() }
}

/** The chunk among the arguments of `write` or `end`. */
function bytesOf([chunk, encoding]: unknown[]): Buffer {
  if (chunk instanceof Uint8Array) return Buffer.from(chunk)
  if (typeof chunk !== 'string') return Buffer.alloc(0)
  return Buffer.from(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8')
}

/** Takes what `writeHead` does: an object, a list of pairs, or a list of names and values in turn. */
function setHeaders(response: ServerResponse, headers: OutgoingHttpHeaders | OutgoingHttpHeader[]): void {
  if (!Array.isArray(headers)) {
    for (const [name, value] of Object.entries(headers)) if (value !== undefined) response.setHeader(name, value)
    return
  }
  const list = Array.isArray(headers[0]) ? headers.flat() : headers
  for (let index = 0; index < list.length; index += 2) response.removeHeader(String(list[index]))
  for (let index = 0; index < list.length; index += 2) {
    response.appendHeader(String(list[index]), list[index + 1] as string)
  }
}
