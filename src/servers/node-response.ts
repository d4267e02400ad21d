// What the Express and Fastify adapters share, since both answer through Node's `ServerResponse`.

import type { OutgoingHttpHeader, ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import { beforeCall, type ServerExchange } from './exchange.js'
import type { HeaderTarget } from './headers.js'

const HEADER_METHODS = ['setHeader', 'setHeaders', 'appendHeader', 'removeHeader', 'writeHead']

/** Node's response, or Fastify's reply. */
interface HeaderStore {
  getHeader(name: string): OutgoingHttpHeader | undefined
  removeHeader(name: string): unknown
}

export function headerTarget(
  store: HeaderStore,
  write: (name: string, value: string | string[]) => void,
): HeaderTarget {
  return {
    set: write,
    delete: (name) => void store.removeHeader(name),
    append(name, value) {
      const values = [store.getHeader(name) ?? [], value].flat().map(String)
      // Fastify would add the cookies to those that it has.
      store.removeHeader(name)
      write(name, name === 'set-cookie' ? values : values.join(', '))
    },
  }
}

export function rawHeaderTarget(raw: ServerResponse): HeaderTarget {
  return headerTarget(raw, (name, value) => raw.setHeader(name, value))
}

/**
 * Drops a second answer, such as one from the callback of `session.save`. Node would throw there, where nothing catches
 * it, and the process would end.
 */
export function dropLateAnswers(raw: ServerResponse, exchange: ServerExchange): void {
  // Middleware may put off the real `end`, so `writableEnded` does not tell.
  let isEnding = raw.writableEnded
  const dropWhen = (method: string, isLate: (first: unknown) => boolean): void => {
    const original: unknown = Reflect.get(raw, method)
    if (typeof original !== 'function') return
    Reflect.set(raw, method, (...args: unknown[]): unknown => {
      if (!exchange.answeredBy || !isLate(args[0])) return original.apply(raw, args)
      exchange.warnOfLateAnswer()
      return raw
    })
  }
  // A response that the app is still writing must go on throwing, or an error page would pass for the rest of it.
  const hasLateHeaders = (): boolean => raw.headersSent && (isEnding || exchange.answeredBy === 'adapter')
  const hasLateBody = (chunk: unknown): boolean => raw.writableEnded && Boolean(chunk) && typeof chunk !== 'function'
  for (const method of HEADER_METHODS) dropWhen(method, hasLateHeaders)
  dropWhen('write', hasLateBody)
  dropWhen('end', hasLateBody)
  beforeCall(raw, 'end', () => {
    isEnding = true
  })
}

/** An event stream may be silent for long, and a browser reports it open only when its headers have come. */
export function isEventStream({ headers }: Response): boolean {
  return /^text\/event-stream\b/i.test(headers.get('content-type') ?? '')
}

/**
 * A returned `Response`'s body, once it has a first chunk or has ended, so that one which fails at once can still get
 * the app's error page. An event stream is not waited for.
 * It is `null` where there is nothing to send, and is cancelled when the visitor leaves.
 */
export async function openBody(returned: Response, method: string, raw: ServerResponse): Promise<Readable | null> {
  const { body } = returned
  if (!body) return null
  const source = Readable.fromWeb(body as ReadableStream)
  const cancel = (): void => void source.destroy()
  const started = new Promise((resolve, reject) => {
    source.once('readable', resolve).once('close', resolve).on('error', reject)
    if (isEventStream(returned)) resolve(undefined)
  })
  if (method === 'HEAD' || raw.destroyed) cancel()
  else raw.once('close', cancel)
  await started
  return source.destroyed ? null : source
}
