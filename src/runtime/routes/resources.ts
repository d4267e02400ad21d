import * as errors from '../../diagnostics/run-time/routes.js'
import { type ActionRoute, expandResource } from '../../resources.js'
import { routeTableOf } from '../../route-table.js'
import type { ResourceFunction } from './resource-types.js'
import type { Routes } from './types.js'

export type { ActionRoute } from '../../resources.js'
export type { RouteActions } from './resource-types.js'

/**
 * Rails' routes for a collection: `index`, `create`, `new`, `edit`, `show`, `update` and `destroy`. Spread them into
 * `defineRoutes`. Further arguments are nested in it.
 *
 * @example
 * defineRoutes({ ...resources('tickets', { member: { close: 'post' } }, resources('comments', { only: 'create' })) })
 * // ticketsPath(), newTicketPath(), closeTicketPath(ticket), ticketCommentsPath(ticket), …
 */
export const resources = ((name: unknown, ...rest: unknown[]) =>
  expandResource('resources', name, ...rest)) as ResourceFunction<'resources'>

/**
 * `resources` for a thing of which a visitor has one, so with no `index` and no `:id`. Its controller's name is plural.
 *
 * @example
 * defineRoutes({ ...resource('session', { only: ['new', 'create', 'destroy'] }) }) // newSessionPath(), sessionPath()
 */
export const resource = ((name: unknown, ...rest: unknown[]) =>
  expandResource('resource', name, ...rest)) as ResourceFunction<'resource'>

/** The routes that lead to actions, mounted ones too, in their order of matching. */
export function actionRoutesOf(routes: Routes): ActionRoute[] {
  if (typeof routes?.mount !== 'function') errors.notDefinedRoutes()
  return routeTableOf(routes.mount('/').map).filter((row): row is ActionRoute => row.action !== undefined)
}
