// Between Node's request and response and those of the Fetch API.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { ReadableStream as NodeReadableStream } from 'node:stream/web'

export function toFetchRequest(incoming: IncomingMessage, outgoing: ServerResponse): Request {
  const { method = 'GET', url = '/', socket } = incoming
  const headers = new Headers()
  for (const [name, values = []] of Object.entries(incoming.headers)) {
    for (const value of [values].flat()) headers.append(name, value)
  }
  const host = incoming.headers.host ?? 'localhost'
  const abort = new AbortController()
  outgoing.once('close', () => outgoing.writableFinished || abort.abort())
  const body = method === 'GET' || method === 'HEAD' ? null : (Readable.toWeb(incoming) as ReadableStream)
  const init: RequestInit & { duplex: 'half' } = { method, headers, body, signal: abort.signal, duplex: 'half' }
  return new Request(`${'encrypted' in socket ? 'https' : 'http'}://${host}${url}`, init)
}

export async function sendFetchResponse({ status, headers, body }: Response, outgoing: ServerResponse): Promise<void> {
  outgoing.writeHead(status, [...headers].flat())
  if (!body) return void outgoing.end()
  // An event stream may be silent for a long time.
  outgoing.flushHeaders()
  try {
    await pipeline(Readable.fromWeb(body as NodeReadableStream), outgoing)
  } catch (error) {
    // A visitor who leaves is no fault of the app's.
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error
  }
}
