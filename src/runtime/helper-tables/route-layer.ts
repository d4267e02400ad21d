import { application } from '../application.js'
import { stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import type { HelperTable } from './table.js'

/** The route helpers that lie beneath a controller's own. Controllers with the same routes share one. */
export interface RouteLayer {
  table?: HelperTable
  /** The flattened tables that stand on this routeLayer, by class. */
  bases: WeakMap<object, unknown>
  /** The grounds that add routes to this one, by those routes. */
  extensions?: WeakMap<object, RouteLayer>
}

const emptyLayer: RouteLayer = { bases: new WeakMap() }

export function routeLayerOf(owner: ControllerClass): RouteLayer {
  return application.routeLayerOf?.(owner) ?? emptyLayer
}

/** `defineRoutes` plugs this in, so that a bundle with no routes leaves it out. */
export function routeLayerWithRoutes(owner: ControllerClass | undefined): RouteLayer {
  if (!owner) return emptyLayer
  const beneath = routeLayerWithRoutes(stateOf(owner).parent)
  const routes = Object.hasOwn(owner, 'routes') && owner.routes
  if (!routes) return beneath
  beneath.extensions ??= new WeakMap()
  const routeLayer = beneath.extensions.get(routes) ?? {
    table: { ...beneath.table, ...routes.helpers },
    bases: new WeakMap(),
  }
  beneath.extensions.set(routes, routeLayer)
  return routeLayer
}
