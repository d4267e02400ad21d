import { stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { features } from '../features.js'
import { View, type ViewClass } from '../view.js'
import type { FlatTable } from './compiled.js'
import type { HelperTable } from './table.js'

/** What lies beneath all of a controller's own helpers. Controllers with the same routes share one. */
export interface RouteLayer {
  /** The route helpers. */
  table?: HelperTable
  /** The class at the bottom of the views, which has the standard helpers. Absent for `View`. */
  rootClass?: ViewClass
  /** A cache of each controller class's helpers, flattened on top of this layer. */
  flatTables: WeakMap<object, FlatTable>
  /** A cache of the layers that add more routes to this one, by those routes. */
  extensions?: WeakMap<object, RouteLayer>
}

const noRoutes: RouteLayer = { flatTables: new WeakMap() }

export function rootClassOf(routeLayer: RouteLayer): ViewClass {
  return routeLayer.rootClass ?? View
}

export function routeLayerOf(owner: ControllerClass): RouteLayer {
  const bottom = features.layerWithoutStandardHelpers?.(owner) ?? noRoutes
  return features.routeLayerOf?.(owner, bottom) ?? bottom
}

/** `defineRoutes` calls this, so that a bundle with no routes leaves the code for them out. */
export function useRouteLayers(): void {
  features.routeLayerOf = routeLayerWithRoutes
}

function routeLayerWithRoutes(owner: ControllerClass | undefined, bottom: RouteLayer): RouteLayer {
  if (!owner) return bottom
  const beneath = routeLayerWithRoutes(stateOf(owner).parent, bottom)
  const routes = Object.hasOwn(owner, 'routes') && owner.routes
  if (!routes) return beneath
  beneath.extensions ??= new WeakMap()
  const routeLayer = beneath.extensions.get(routes) ?? {
    table: { ...beneath.table, ...routes.helpers },
    rootClass: bottom.rootClass,
    flatTables: new WeakMap(),
  }
  beneath.extensions.set(routes, routeLayer)
  return routeLayer
}
