import * as errors from '../../diagnostics/run-time/servers.js'
import type { Routes } from '../../runtime/routes/types.js'
import { action } from '../fetch.js'
import type { HonoContext } from '../hono-exchange.js'
import { endpointsOf, type Handlers, type RouteControllers } from './endpoints.js'
import { methodOf } from './method-override.js'

type Handler = (context: HonoContext & { notFound(): unknown }, next: () => Promise<void>) => Promise<unknown>

/**
 * Adds the routes of `resources` and `resource` to a Hono app. A POST's `_method` is honoured.
 *
 * @example
 * useRoutes(app, routes, { tickets: TicketsController, sessions: SessionsController })
 */
export function useRoutes<Given extends Routes>(
  app: { on(method: never, path: never, handler: never): unknown; fetch: unknown },
  routes: Given,
  controllers: NoInfer<RouteControllers<Given>>,
): void {
  if (typeof app?.on !== 'function' || !app.fetch) errors.notARouter('a Hono')
  for (const { method, pattern, handler } of endpointsOf<Handler>(routes, controllers, { action, override })) {
    app.on(method as never, pattern as never, handler as never)
  }
}

function override(handlers: Handlers<Handler>): Handler {
  return async (context, next) => {
    const request = context.req.raw
    const method = await methodOf(request, context)
    if (method !== 'POST') Object.defineProperty(request, 'method', { value: method, configurable: true })
    const handler = handlers.get(method)
    if (handler) return handler(context, next)
    // The handlers that come next are those for POST.
    return method === 'POST' ? next() : context.notFound()
  }
}
