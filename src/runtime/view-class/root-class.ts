// The class beneath all of a controller's own helpers: `View`, with the route helpers on top.
import { stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { features } from '../features.js'
import { View, type ViewClass } from '../view.js'
import { defineHelpers, emptySubclass } from './define.js'

/** By the routes, then by the class beneath, so that controllers with the same routes share one. */
const routeClasses = /* @__PURE__ */ new WeakMap<object, WeakMap<ViewClass, ViewClass>>()

export function rootClassOf(owner: ControllerClass): ViewClass {
  const builtIn = features.viewWithoutStandardHelpers?.(owner) ?? View
  const bottom = features.withStateNames?.(owner, builtIn) ?? builtIn
  return features.withRouteHelpers?.(owner, bottom) ?? bottom
}

/** `defineRoutes` calls this, so that a bundle with no routes leaves the code for them out. */
export function useRouteHelpers(): void {
  features.withRouteHelpers = withRouteHelpers
}

function withRouteHelpers(owner: ControllerClass | undefined, bottom: ViewClass): ViewClass {
  if (!owner) return bottom
  const base = withRouteHelpers(stateOf(owner).parent, bottom)
  const routes = Object.hasOwn(owner, 'routes') && owner.routes
  if (!routes) return base
  const byBase = routeClasses.get(routes) ?? new WeakMap<ViewClass, ViewClass>()
  let routeClass = byBase.get(base)
  if (!routeClass) {
    routeClass = emptySubclass(base)
    defineHelpers(routeClass.prototype, routes.helpers)
    routeClasses.set(routes, byBase.set(base, routeClass))
  }
  return routeClass
}
