import { fail } from './errors.js'
import type { HelperTable } from './table.js'
import type { View } from './view.js'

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
  return view.controller
    ? fail('undefined-method', `helperMethod "${name}" is no method of this controller. Define it.`, TypeError)
    : fail(
        'no-controller',
        `"${name}" needs a controller, and the static helpers have none. Use an instance's helpers.`,
      )
}
