import { applicationOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { features } from '../features.js'
import { runWithLocals } from '../render/current-local.js'
import { View, type ViewClass } from '../view.js'
import { defineHelpers, type HelperTable } from './define.js'

let installed: string[] = []
let bareView: ViewClass | undefined

/** Puts the standard helpers on `View`, in place of any that were there. */
export function useStandardHelpers(helpers: HelperTable): void {
  for (const name of installed) Reflect.deleteProperty(View.prototype, name)
  defineHelpers(View.prototype, helpers)
  installed = Object.keys(helpers)
  features.runWithLocals = runWithLocals
  features.viewWithoutStandardHelpers = viewWithoutStandardHelpers
}

/**
 * For an application that has turned the standard helpers off, in a process where `View` has them. A prototype can't
 * hide an inherited name from `in`, so its views inherit from a copy of the rest of `View`.
 */
function viewWithoutStandardHelpers(owner: ControllerClass): ViewClass | undefined {
  if (applicationOf(owner).hasStandardHelpers !== false) return undefined
  if (bareView) return bareView
  class BareView extends View {}
  Object.setPrototypeOf(BareView.prototype, Object.prototype)
  Object.defineProperties(BareView.prototype, Object.getOwnPropertyDescriptors(View.prototype))
  for (const name of installed) Reflect.deleteProperty(BareView.prototype, name)

  const isInstance = Function.prototype[Symbol.hasInstance]
  Object.defineProperty(View, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      return isInstance.call(this, value) || (this === View && isInstance.call(BareView, value))
    },
  })
  bareView = BareView
  return bareView
}
