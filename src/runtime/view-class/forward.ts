import * as errors from '../../diagnostics/run-time/declarations.js'
import type { View } from '../view.js'
import type { HelperTable } from './define.js'

/**
 * The one function that forwards each `helperMethod` name. Controllers share it, so a template can tell
 * by identity that a name goes to the controller, and an `override` of it is made once.
 */
export const forwarders: HelperTable = /* @__PURE__ */ Object.create(null)

/** The shared forwarder for a name. The first one offered becomes it. */
export function forwarder(name: string, forward: (this: View, ...args: unknown[]) => unknown): unknown {
  forwarders[name] ??= forward
  return forwarders[name]
}

/** Explains why a `helperMethod` or `helperAttr` has nothing to reach. */
export function cannotForward(view: View, name: string): never {
  return view.controller ? errors.undefinedMethod(name) : errors.noController(name)
}
