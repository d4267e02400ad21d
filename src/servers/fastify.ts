import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Controller } from '../runtime/controller.js'
import { type ActionName, dispatcher, HTML } from './dispatch.js'
import { headersOf } from './headers.js'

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
  const dispatch = dispatcher(controller, name)
  return async (request, reply) => {
    const answer = await dispatch({
      request,
      serverContext: reply,
      method: request.method,
      url: request.originalUrl,
      pathParams: request.params,
      origin: () => `${request.protocol}://${request.host}`,
      isAnswered: () => reply.sent,
    })
    if (!answer) return reply

    const { status, body } = answer
    for (const [header, value] of headersOf(answer)) reply.header(header, value)
    if (body !== null && typeof body !== 'string') return reply.code(body.status).send(body.body ?? undefined)
    if (body !== null && !reply.hasHeader('content-type')) reply.type(HTML)
    return reply.code(status ?? reply.statusCode).send(body ?? undefined)
  }
}
