import { Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Controller } from '../runtime/controller.js'
import type { ActionName } from '../runtime/request-handler.js'
import { Dispatcher } from './dispatch.js'
import { HTML } from './exchange.js'
import { FastifyExchange } from './fastify-exchange.js'
import { applyResponseHeaders } from './headers.js'
import { isEventStream, openBody } from './node-response.js'

declare module '../runtime/request-handler.js' {
  interface Servers {
    fastify: { request: FastifyRequest; context: FastifyReply }
  }
}

/**
 * A Fastify handler that makes a controller for each request and runs one of its actions.
 *
 * @example
 * app.get('/events/:id', action(EventsController, 'show'))
 */
export function action<Instance extends Controller>(
  controller: new () => Instance,
  name: ActionName<Instance>,
): (request: FastifyRequest, reply: FastifyReply) => Promise<unknown> {
  const dispatcher = new Dispatcher(controller, name)
  return async (request, reply) => {
    const exchange = new FastifyExchange(request, reply)
    try {
      const pending = dispatcher.dispatch(exchange)
      const body = pending instanceof Promise ? await pending : pending
      if (body === null || typeof body === 'string') sendText(exchange, body)
      else if (body) await sendResponse(exchange, body)
    } catch (error) {
      exchange.discardHeaders()
      throw error
    }
    // Fastify answers for a handler that ends before its reply is sent. The reply is a thenable that waits for that.
    return reply.sent ? undefined : reply
  }
}

function sendText(exchange: FastifyExchange, text: string | null): void {
  const reply = exchange.context
  const { status } = exchange.response
  if (exchange.hasHeaders) exchange.applyHeaders(exchange.headerTarget())
  if (text !== null && !reply.hasHeader('content-type')) reply.header('content-type', HTML)
  if (status !== undefined) reply.code(status)
  reply.send(text ?? undefined)
}

async function sendResponse(exchange: FastifyExchange, returned: Response): Promise<void> {
  const reply = exchange.context
  // Given no stream, Fastify's own HEAD routes would say that the length is 0.
  const isHead = exchange.method === 'HEAD' && returned.body !== null
  const source = await openBody(returned, exchange.method, reply.raw)
  const target = exchange.headerTarget()
  exchange.applyHeaders(target)
  applyResponseHeaders(returned.headers, target)
  // Fastify pipes the stream once its hooks have run and it has set the headers.
  if (isEventStream(returned)) reply.raw.once('pipe', () => reply.raw.flushHeaders())
  reply.code(returned.status).send(isHead ? Readable.from([]) : (source ?? undefined))
}
