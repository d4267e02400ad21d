import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import * as errors from '../../diagnostics/run-time/servers.js'
import type { Routes } from '../../runtime/routes/types.js'
import { action } from '../fastify.js'
import { endpointsOf, type Handlers, type RouteControllers } from './endpoints.js'
import { methodOf } from './method-override.js'

type Handler = (request: FastifyRequest, reply: FastifyReply) => unknown

const FORM_TYPES = ['application/x-www-form-urlencoded', 'multipart/form-data']

/**
 * Adds the routes of `resources` and `resource` to a Fastify app. They accept forms, and honour a POST's `_method`.
 *
 * @example
 * useRoutes(app, routes, { tickets: TicketsController, sessions: SessionsController })
 */
export function useRoutes<Given extends Routes>(
  app: { register(plugin: never): unknown },
  routes: Given,
  controllers: NoInfer<RouteControllers<Given>>,
): void {
  if (typeof app?.register !== 'function') errors.notARouter('a Fastify')
  const endpoints = endpointsOf<Handler>(routes, controllers, { action, override })
  // In a plugin of their own, the parsers change no other route, and clash with none that the app adds later.
  const plugin = async (scope: FastifyInstance): Promise<void> => {
    for (const type of FORM_TYPES) {
      // Fastify refuses a type that has no parser. This one leaves the body unread.
      if (!scope.hasContentTypeParser(type)) scope.addContentTypeParser(type, (_request, _body, done) => done(null))
    }
    for (const { method, pattern, handler } of endpoints) scope.route({ method, url: pattern, handler })
  }
  app.register(plugin as never)
}

function override(handlers: Handlers<Handler>): Handler {
  return (request, reply) => {
    const answer = (method: string): unknown => {
      request.raw.method = method
      const handler = handlers.get(method)
      if (handler) return handler(request, reply)
      reply.callNotFound()
      return reply
    }
    const method = methodOf(request, reply)
    return typeof method === 'string' ? answer(method) : method.then(answer)
  }
}
