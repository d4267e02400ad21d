// How a helper module is read at run time.
import { Accessor, type HelperTable } from './define.js'

/** A module's member as a helper. A getter written in an object literal stays one, with the view as `this`. */
export function memberOf(module: object, name: string): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(module, name)
  // Bundlers use getters for a namespace's exports too, but on an object with no prototype or as arrow functions.
  const isGetter = Object.getPrototypeOf(module) && /^[gs]et /.test((descriptor?.get ?? descriptor?.set)?.name ?? '')
  return descriptor && isGetter ? new Accessor(descriptor) : (module as HelperTable)[name]
}

/** A module whose default export is an object is that object. */
export function unwrapDefault(module: object): object {
  // Vitest's mocked modules throw when an absent export is read.
  const inner = 'default' in module && module.default
  return typeof inner === 'object' && inner !== null && !Array.isArray(inner) ? inner : module
}

/** The helpers that an unwrapped module defines. */
export function memberNames(module: object): string[] {
  return Object.keys(module).filter((name) => name !== 'default' && name !== '__esModule')
}
