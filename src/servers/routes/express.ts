import type { IRoute, IRouter, RequestHandler } from 'express'
import * as errors from '../../diagnostics/run-time/servers.js'
import type { Routes } from '../../runtime/routes/types.js'
import { action } from '../express.js'
import { endpointsOf, type Handlers, type RouteControllers } from './endpoints.js'
import { methodOf } from './method-override.js'

/**
 * Adds the routes of `resources` and `resource` to an Express app or router. A POST's `_method` is honoured.
 *
 * @example
 * useRoutes(app, routes, { tickets: TicketsController, sessions: SessionsController })
 */
export function useRoutes<Given extends Routes>(
  app: Pick<IRouter, 'route'>,
  routes: Given,
  controllers: NoInfer<RouteControllers<Given>>,
): void {
  if (typeof app?.route !== 'function' || 'addHook' in app || 'fetch' in app) errors.notARouter('an Express')
  let route: IRoute | undefined
  for (const { method, pattern, handler } of endpointsOf(routes, controllers, { action, override })) {
    // Express tries each route's path in turn, so neighbours share one.
    if (route?.path !== pattern) route = app.route(pattern)
    route[method.toLowerCase() as Lowercase<typeof method>](handler)
  }
}

function override(handlers: Handlers<RequestHandler>): RequestHandler {
  return (request, response, next) => {
    const answer = (method: string): void => {
      request.method = method
      const handler = handlers.get(method)
      if (handler) handler(request, response, next)
      else next('route')
    }
    const method = methodOf(request, response)
    if (typeof method === 'string') answer(method)
    else method.then(answer, next)
  }
}
