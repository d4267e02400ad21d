import type { View } from '../view.js'

/** Helpers by name. An `Accessor` in it becomes a getter and a setter; anything else is bound as it is. */
export type HelperTable = Record<string, unknown>

/** A helper that is read, not called: a `helperAttr`, a module's getter, mounted routes. */
export class Accessor {
  declare readonly descriptor: PropertyDescriptor

  constructor(descriptor: { get?(this: View): unknown; set?(this: View, value: unknown): void }) {
    this.descriptor = descriptor
  }
}

/** Puts a table's helpers on a prototype. */
export function defineHelpers(prototype: object, table: HelperTable): void {
  for (const [name, value] of Object.entries(table)) {
    const descriptor = value instanceof Accessor ? value.descriptor : { value, writable: true }
    Object.defineProperty(prototype, name, { ...descriptor, enumerable: false, configurable: true })
  }
}

/** A module's member as a table holds it. A getter written in an object literal stays one, with the view as `this`. */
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
