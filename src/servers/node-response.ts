// What the Express and Fastify adapters share, since both answer through Node's `ServerResponse`.

import type { OutgoingHttpHeader, ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import type { HeaderTarget } from './headers.js'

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
 * A returned `Response`'s body, once it has a first chunk or has ended, so that one which fails at once can still get
 * the app's error page. It is `null` where there is nothing to send, and is cancelled when the visitor leaves.
 */
export async function openBody({ body }: Response, method: string, raw: ServerResponse): Promise<Readable | null> {
  if (!body) return null
  const source = Readable.fromWeb(body as ReadableStream)
  const cancel = (): void => void source.destroy()
  const started = new Promise((resolve, reject) => {
    source.once('readable', resolve).once('close', resolve).on('error', reject)
  })
  if (method === 'HEAD' || raw.destroyed) cancel()
  else raw.once('close', cancel)
  await started
  return source.destroyed ? null : source
}
