// What `useRoutes` adds to a router, under any framework.

import * as errors from '../../diagnostics/run-time/servers.js'
import { underscore } from '../../names.js'
import { nearestName } from '../../nearest.js'
import type { Controller } from '../../runtime/controller.js'
import { type ActionRoute, actionRoutesOf, type RouteActions } from '../../runtime/routes/resources.js'
import type { Routes } from '../../runtime/routes/types.js'
import { type ControllerConstructor, checkController } from '../dispatch.js'

/** A class for each controller that the routes name, with all the actions that they lead to. */
export type RouteControllers<Given, Actions = RouteActions<Given>> = {
  [Name in keyof Actions]: new () => Controller & Record<Actions[Name] & string, () => unknown>
}

export interface Endpoint<Handler> {
  method: ActionRoute['method']
  pattern: string
  handler: Handler
}

/** The handlers of one path, by method. */
export type Handlers<Handler> = ReadonlyMap<string, Handler>

export interface Adapter<Handler> {
  action(controller: ControllerConstructor, name: never): Handler
  /** A handler for POST, which picks one of the path's by the form's `_method`. */
  override(handlers: Handlers<Handler>): Handler
}

/** In their order of matching. Each path that takes more than GET also takes POST. */
export function endpointsOf<Handler>(
  routes: Routes,
  controllers: object,
  adapter: Adapter<Handler>,
): Endpoint<Handler>[] {
  const classes = new Map(Object.entries(controllers ?? {}).map(([name, owner]) => [underscore(name), owner]))
  const byPattern = new Map<string, Map<string, Handler>>()
  const endpoints: Endpoint<Handler>[] = []
  for (const { method, pattern, controller, action } of actionRoutesOf(routes)) {
    if (!classes.has(underscore(controller))) {
      errors.missingController(
        controller,
        `${method} ${pattern}`,
        nearestName(controller, Object.keys(controllers ?? {})),
      )
    }
    const owner = classes.get(underscore(controller))
    checkController(owner, `"${controller}" in useRoutes`)
    const handler = adapter.action(owner, action as never)
    if (method !== 'POST') endpoints.push({ method, pattern, handler })
    if (method === 'GET') continue
    const handlers = byPattern.get(pattern) ?? new Map<string, Handler>()
    if (handlers.size === 0) endpoints.push({ method: 'POST', pattern, handler: adapter.override(handlers) })
    if (!handlers.has(method)) byPattern.set(pattern, handlers.set(method, handler))
  }
  return endpoints
}
