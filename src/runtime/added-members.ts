// Members that controllers gained in a later release must not replace an app's own. A field or a method of the app's
// wins by itself. One that the app only assigns or tests for, as in `this.readForm ?? 'x'`, has to read as `undefined`.

/** By class, whether it means a member of its own by each name. */
const ownNames = new WeakMap<object, Map<string, boolean>>()

export function ownNamesOf(owner: object): Map<string, boolean> {
  const names = ownNames.get(owner) ?? new Map<string, boolean>()
  ownNames.set(owner, names)
  return names
}

/** Bundlers and minifiers keep the names of properties, so a class's source shows how it uses them. */
function sourceMatches(owner: object, pattern: string): boolean {
  return new RegExp(pattern).test(Function.prototype.toString.call(owner))
}

export function assignsMember(owner: object, name: string, holder = 'this'): boolean {
  return sourceMatches(owner, `${holder}\\.${name}\\s*(\\?\\?|\\|\\|)?=(?!=)`)
}

/** Nobody tests for a method that every controller has. A value may be tested either way, so it must also be set. */
function testsForMember(owner: object, name: string, isMethod: boolean): boolean {
  const test = `this\\.${name}\\s*(\\?|&&|\\|\\|)|typeof this\\.${name}\\b|(!|if ?\\()this\\.${name}\\)`
  return sourceMatches(owner, test) && (isMethod || assignsMember(owner, name, ''))
}

function hasOwnMeaning(owner: unknown, name: string, isMethod: boolean): boolean {
  if (typeof owner !== 'function') return false
  const names = ownNamesOf(owner)
  if (!names.has(name)) names.set(name, assignsMember(owner, name) || testsForMember(owner, name, isMethod))
  return names.get(name) || hasOwnMeaning(Object.getPrototypeOf(owner), name, isMethod)
}

/** Defines a member on a class or a prototype, for the subclasses that have no use of their own for the name. */
export function addMember<Target extends object>(target: Target, name: string, get: (self: Target) => unknown): void {
  Object.defineProperty(target, name, {
    configurable: true,
    get() {
      const owner: unknown = typeof this === 'function' ? this : this.constructor
      const value = get(this)
      return hasOwnMeaning(owner, name, typeof value === 'function') ? undefined : value
    },
    set(value) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true })
    },
  })
}
