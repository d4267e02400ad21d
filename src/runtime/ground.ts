import { stateOf } from './class-state.js'
import type { ControllerClass } from './controller.js'
import type { HelperTable } from './table.js'

/** The route helpers that lie beneath a controller's own. Controllers with the same routes share one. */
export interface Ground {
  table: HelperTable
  /** The flattened tables that stand on this ground, by class. */
  bases: WeakMap<object, unknown>
  /** The grounds that add routes to this one, by those routes. */
  extensions: WeakMap<object, Ground>
}

const groundWith = (table: HelperTable): Ground => ({ table, bases: new WeakMap(), extensions: new WeakMap() })
const bareGround = groundWith({})

export function groundOf(owner: ControllerClass | undefined): Ground {
  if (!owner) return bareGround
  const beneath = groundOf(stateOf(owner).parent)
  const routes = Object.hasOwn(owner, 'routes') && owner.routes
  if (!routes) return beneath
  const ground = beneath.extensions.get(routes) ?? groundWith({ ...beneath.table, ...routes.helpers })
  beneath.extensions.set(routes, ground)
  return ground
}
