import { application } from './application.js'
import { stateOf } from './class-state.js'
import type { ControllerClass } from './controller.js'
import type { HelperTable } from './table.js'

/** The route helpers that lie beneath a controller's own. Controllers with the same routes share one. */
export interface Ground {
  table?: HelperTable
  /** The flattened tables that stand on this ground, by class. */
  bases: WeakMap<object, unknown>
  /** The grounds that add routes to this one, by those routes. */
  extensions?: WeakMap<object, Ground>
}

const bareGround: Ground = { bases: new WeakMap() }

export function groundOf(owner: ControllerClass): Ground {
  return application.groundOf?.(owner) ?? bareGround
}

/** `defineRoutes` plugs this in, so that a bundle with no routes leaves it out. */
export function routedGroundOf(owner: ControllerClass | undefined): Ground {
  if (!owner) return bareGround
  const beneath = routedGroundOf(stateOf(owner).parent)
  const routes = Object.hasOwn(owner, 'routes') && owner.routes
  if (!routes) return beneath
  beneath.extensions ??= new WeakMap()
  const ground = beneath.extensions.get(routes) ?? {
    table: { ...beneath.table, ...routes.helpers },
    bases: new WeakMap(),
  }
  beneath.extensions.set(routes, ground)
  return ground
}
