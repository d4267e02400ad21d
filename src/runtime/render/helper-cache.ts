// What a view finds its helpers with, at the start of each render.
import type { View } from '../view.js'
import type { Scope } from './locals.js'
import { dataNamed, lateCall } from './names.js'
import type { Render } from './state.js'

type Helper = (...args: never[]) => unknown

/** A function that takes its `this` as the first argument. */
export type Uncurried = Helper & { original: unknown }

/**
 * `helper` as a function that takes its `this` first, or `undefined` where it is no function. V8 inlines a plain call
 * of that, but not `helper.call(view)` where the helper is not a constant. It does so only while a call site sees one
 * function, so the `previous` result is used again where it fits.
 */
export function uncurryThis(helper: unknown, previous: Uncurried | undefined): Uncurried | undefined {
  if (typeof helper !== 'function') return undefined
  if (previous?.original === helper) return previous
  return Object.assign(Function.prototype.call.bind(helper), { original: helper })
}

/** Whether a function among the locals or the assigned names takes the place of the built-in helper of this name. */
export function isShadowed(render: Render, locals: Scope, name: string): boolean {
  return render.hasShadows && typeof dataNamed(locals, name) === 'function'
}

/** `lateCall` in the place of an uncurried function. The lookup finds the right `this`, so the first argument is dropped. */
export function lateMethod(view: View, locals: Scope, name: string): (self: unknown, ...args: unknown[]) => unknown {
  return (_self, ...args) => lateCall(view, locals, name)(...args)
}
