// How a helper gets onto a view class, in both modes.
import type { View, ViewClass } from '../view.js'
import { applyOverrides } from './override.js'

/** Helpers by name. */
export type HelperTable = Record<string, unknown>

/** A helper that is read, not called: a `helperAttr`, a module's getter, mounted routes. */
export class Accessor {
  declare readonly descriptor: PropertyDescriptor

  constructor(descriptor: { get?(this: View): unknown; set?(this: View, value: unknown): void }) {
    this.descriptor = descriptor
  }
}

/** How an object or one of its prototypes defines a member. An attribute or a getter has no `value`. */
export function descriptorOf(holder: object | null, name: string): PropertyDescriptor | undefined {
  if (!holder || holder === Object.prototype) return undefined
  return Object.getOwnPropertyDescriptor(holder, name) ?? descriptorOf(Object.getPrototypeOf(holder), name)
}

/**
 * Makes the first of `definitions` a member of a prototype. Where that is an `override`, it lies on the next, and the
 * last on what the prototype inherits. A function is not wrapped, so it keeps its identity and its properties.
 */
export function defineHelper(prototype: object, name: string, ...definitions: unknown[]): void {
  const value = applyOverrides(...definitions, descriptorOf(prototype, name)?.value)
  const descriptor = value instanceof Accessor ? value.descriptor : { value, writable: true }
  Object.defineProperty(prototype, name, { ...descriptor, enumerable: false, configurable: true })
}

export function defineHelpers(prototype: object, table: HelperTable): void {
  for (const [name, value] of Object.entries(table)) defineHelper(prototype, name, value)
}

/** For a class that the compiler did not write. */
export function emptySubclass(base: ViewClass): ViewClass {
  return class ViewContext extends base {}
}
