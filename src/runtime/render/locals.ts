import * as errors from '../../diagnostics/run-time/views.js'
import type { View } from '../view.js'

export type Locals = object
/** Locals as a template holds them: own properties only, with nothing of `Object.prototype` beneath. */
export type Scope = Record<string, unknown>

// An object that itself has no prototype would be a slow dictionary.
const NOTHING: object = Object.create(null)

/** A member of the view, unless every object has it. */
export function hasHelper(view: View, name: string): boolean {
  return name in view && !(name in {} && (view as unknown as Scope)[name] === ({} as Scope)[name])
}

/** A new scope with the given locals on top of the inherited ones. A `declared` name is no rival to a helper. */
export function mergeLocals(view: View, given?: Locals | null, inherited?: Scope, declared?: string[]): Scope {
  const scope: Scope = Object.create(NOTHING)
  for (const name in inherited) scope[name] = inherited[name]
  for (const name of Object.keys(given ?? NOTHING)) {
    if (name === '__proto__' || name === 'constructor') continue
    const value = (given as Scope)[name]
    const isRival = typeof value === 'function' && hasHelper(view, name) && value !== (view as unknown as Scope)[name]
    if (isRival && !declared?.includes(name)) {
      errors.localShadowsHelper(name)
    }
    scope[name] = value
  }
  return scope
}
