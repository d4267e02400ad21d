// A controller's view object, which is made when something first needs it.
import type { Controller } from '../controller.js'
import type { View, ViewClass } from '../view.js'
import { adoptView } from './state.js'

// Not a private field, which every controller would pay for when it is made, with or without a view.
const VIEW: unique symbol = Symbol()
type Holder = Controller & { [VIEW]?: View }

let viewsOfFrozen: WeakMap<Controller, View> | undefined

export function existingViewOf(controller: Holder): View | undefined {
  const view = controller[VIEW]
  // `Object.assign` may have copied it from another controller.
  return view?.controller === controller ? view : viewsOfFrozen?.get(controller)
}

function createView(controller: Holder): View {
  const view = new (controller.constructor as unknown as { viewContextClass: ViewClass }).viewContextClass(controller)
  try {
    controller[VIEW] = view
  } catch {
    viewsOfFrozen ??= new WeakMap()
    viewsOfFrozen.set(controller, view)
  }
  return view
}

/** `controller.helpers`. */
export function viewOf(controller: Controller): View {
  const view = existingViewOf(controller) ?? createView(controller)
  adoptView(view)
  return view
}
