import * as errors from '../../diagnostics/run-time/views.js'
import type { View } from '../view.js'
import type { Render } from './state.js'

export type Locals = object

export const BUILT_INS: unique symbol = Symbol()
export const STATE_NAMES: unique symbol = Symbol()
export const VARIABLES: unique symbol = Symbol()

/** Locals as a template holds them: own properties only, with nothing of `Object.prototype` beneath. */
export interface Scope {
  [name: string]: unknown
  /** The names that the template, its includers or its page have assigned without declaring them. */
  [VARIABLES]?: Record<string, unknown>
}

// An object that itself has no prototype would be a slow dictionary, and `new` is quicker than `Object.create`.
class EmptyScope {}
Object.setPrototypeOf(EmptyScope.prototype, null)
Reflect.deleteProperty(EmptyScope.prototype, 'constructor')

export function newScope(): Scope {
  return new EmptyScope() as Scope
}

/** A member of the view, unless every object has it. */
export function hasHelper(view: View, name: string): boolean {
  return name in view && !(name in {} && Reflect.get(view, name) === Reflect.get({}, name))
}

/** Whether a helper is a standard one or a method of `View`, and the app has put none of its own over it. */
export function isBuiltIn(view: View, name: string): boolean {
  const builtIns = view[BUILT_INS]
  if (!Object.hasOwn(builtIns, name)) return false
  const value = Reflect.get(view, name)
  return value === Reflect.get(builtIns, name) || (typeof value !== 'function' && isStateName(view, name))
}

/** Whether the app's helpers keep state of their own under a built-in's name, which the view then has in its place. */
export function isStateName(view: View, name: string): boolean {
  return view[STATE_NAMES]?.includes(name) === true
}

export function isAppHelper(view: View, name: string): boolean {
  return hasHelper(view, name) && !isBuiltIn(view, name)
}

/**
 * Copies locals into a scope. A function with the name of one of the app's helpers is an error, unless the view has
 * `declared` that name. Among the locals that a framework `shares` between all views, it is left out.
 */
export function addLocals(
  render: Render,
  scope: Scope,
  given: Locals | null | undefined,
  { declared, areShared }: { declared?: string[]; areShared?: boolean },
): void {
  for (const name in given) {
    // V8 knows this spelling inside `for…in`, and skips the call.
    // biome-ignore lint/suspicious/noPrototypeBuiltins: see above
    if (!Object.prototype.hasOwnProperty.call(given, name) || name === '__proto__' || name === 'constructor') continue
    const value = (given as Scope)[name]
    if (typeof value === 'function') {
      render.hasFunctions = true
      if (hasHelper(render.helpers, name) && value !== Reflect.get(render.view, name)) {
        if (isBuiltIn(render.view, name)) render.hasShadows = true
        else if (areShared) continue
        else if (!declared?.includes(name)) errors.localShadowsHelper(name)
      }
    }
    scope[name] = value
  }
}

export function copyScope(original: Scope): Scope {
  const scope = newScope()
  for (const name in original) scope[name] = original[name]
  if (original[VARIABLES]) scope[VARIABLES] = original[VARIABLES]
  return scope
}

/** An include's locals: the given ones on top of its includer's. */
export function mergeLocals(render: Render, given: Locals | null, inherited: Scope, declared?: string[]): Scope {
  const scope = copyScope(inherited)
  addLocals(render, scope, given, { declared })
  return scope
}
