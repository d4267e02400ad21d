// Passes a visitor's requests on to the app's process. The visitor may speak HTTP/2, which Express does not.
import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http'
import { connect } from 'node:net'
import { type Duplex, pipeline } from 'node:stream'
import { VISITOR_HEADER } from '../app-process/messages.js'

const HOST = '127.0.0.1'
/** They concern one connection. HTTP/2 forbids them. */
const CONNECTION_HEADERS = ['connection', 'keep-alive', 'proxy-connection', 'transfer-encoding', 'upgrade']

function visitorOf({ socket }: IncomingMessage): string {
  return `${'encrypted' in socket && socket.encrypted ? 'https' : 'http'} ${socket.remoteAddress}`
}

function headersFor(request: IncomingMessage): IncomingHttpHeaders {
  const { headers, httpVersionMajor, method } = request
  // HTTP/2 lists the parts of the request line among the headers, and needs no header to announce a body.
  const plain = Object.fromEntries(Object.entries(headers).filter(([name]) => !name.startsWith(':')))
  const hasUnannouncedBody =
    httpVersionMajor === 2 &&
    method !== 'GET' &&
    !headers['content-length'] &&
    !Reflect.get(request, 'stream').endAfterHeaders
  return {
    host: headers[':authority'] as string | undefined,
    ...plain,
    ...(hasUnannouncedBody && { 'transfer-encoding': 'chunked' }),
    [VISITOR_HEADER]: visitorOf(request),
  }
}

/** Resolves with the app's answer, of which the visitor has had nothing yet. */
export function forward(request: IncomingMessage, response: ServerResponse, port: number): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const { method, url: path } = request
    const headers = Object.fromEntries(Object.entries(headersFor(request)).filter(([, value]) => value !== undefined))
    const upstream = httpRequest({ host: HOST, port, method, path, headers, agent: false }, resolve)
    upstream.on('error', reject)
    response.once('close', () => upstream.destroy())
    request.pipe(upstream)
  })
}

export function sendAnswer(answer: IncomingMessage, response: ServerResponse): void {
  for (const [name, values = []] of Object.entries(answer.headersDistinct)) {
    if (!CONNECTION_HEADERS.includes(name)) response.setHeader(name, values.length === 1 ? String(values) : values)
  }
  if (response.req.httpVersionMajor === 1) response.statusMessage = answer.statusMessage ?? ''
  response.statusCode = answer.statusCode ?? 500
  // An event stream may be silent for a long time.
  response.flushHeaders()
  pipeline(answer, response, () => {})
}

/** Joins a visitor's socket to the app's, which gets the request to upgrade as it came. */
export function forwardUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer, port: number): void {
  const headers = Object.entries({ ...request.headersDistinct, [VISITOR_HEADER]: [visitorOf(request)] })
  const lines = headers.flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}\r\n`))
  const upstream = connect(port, HOST)
  upstream.write(`${request.method} ${request.url} HTTP/1.1\r\n${lines.join('')}\r\n`, 'latin1')
  upstream.write(head)
  pipeline(socket, upstream, socket, () => {
    socket.destroy()
    upstream.destroy()
  })
}
