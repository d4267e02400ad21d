// Members that controllers gained in a later release must not replace an app's own. A field or a method of the app's
// wins by itself. One that the app only assigns, as in `this.actionName ??= 'x'`, has to read as `undefined` until then.

/** By class, whether it means a member of its own by each name. */
const ownNames = new WeakMap<object, Map<string, boolean>>()

export function ownNamesOf(owner: object): Map<string, boolean> {
  const names = ownNames.get(owner) ?? new Map<string, boolean>()
  ownNames.set(owner, names)
  return names
}

/** Whether a class's source assigns to `this[name]`. Bundlers and minifiers keep the names of properties. */
export function assignsMember(owner: object, name: string): boolean {
  return new RegExp(`this\\.${name}\\s*(\\?\\?|\\|\\|)?=(?!=)`).test(Function.prototype.toString.call(owner))
}

function hasOwnMeaning(owner: unknown, name: string): boolean {
  if (typeof owner !== 'function') return false
  const names = ownNamesOf(owner)
  if (!names.has(name)) names.set(name, assignsMember(owner, name))
  return names.get(name) || hasOwnMeaning(Object.getPrototypeOf(owner), name)
}

/** Defines a member on a class or a prototype, for the subclasses that have no use of their own for the name. */
export function addMember<Target extends object>(target: Target, name: string, get: (self: Target) => unknown): void {
  Object.defineProperty(target, name, {
    configurable: true,
    get() {
      return hasOwnMeaning(typeof this === 'function' ? this : this.constructor, name) ? undefined : get(this)
    },
    set(value) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true })
    },
  })
}
