// For the rare templates that assign to a name that they don't declare, or use `locals` as an object.
import type { View } from '../view.js'
import type { Scope } from './locals.js'
import { lookUpBound, ownerOfName, type peek } from './names.js'

function isAttribute(holder: object | null, name: string): boolean {
  if (!holder || holder === Object.prototype) return false
  const descriptor = Object.getOwnPropertyDescriptor(holder, name)
  return descriptor ? descriptor.set !== undefined : isAttribute(Object.getPrototypeOf(holder), name)
}

/** A name that a template assigns to: a local, else an attribute, else a variable of this template and render. */
export class Variable {
  readonly #view: View
  readonly #locals: Scope
  readonly #name: string
  #isAssigned = false
  #value: unknown

  /** `locals` is the template's own copy. */
  constructor(view: View, locals: Scope, name: string) {
    this.#view = view
    this.#locals = locals
    this.#name = name
  }

  get #isOwn(): boolean {
    return this.#isAssigned && !(this.#name in this.#locals)
  }

  get value(): unknown {
    return this.#isOwn ? this.#value : lookUpBound(this.#view, this.#locals, this.#name)
  }

  set value(value: unknown) {
    if (this.#name in this.#locals) {
      this.#locals[this.#name] = value
    } else if (!this.#isAssigned && isAttribute(this.#view, this.#name)) {
      Reflect.set(this.#view, this.#name, value)
      return
    } else {
      this.#value = value
    }
    this.#isAssigned = true
  }

  /** The value for `typeof`. */
  peek(find: typeof peek): unknown {
    return this.#isOwn ? this.#value : find(this.#view, this.#locals, this.#name)
  }

  /** The value to call. Once the template has assigned to the name, a helper no longer comes first. */
  get callee(): unknown {
    const holder = this.#isAssigned ? undefined : ownerOfName(this.#view, this.#locals, this.#name)
    const value = holder ? holder[this.#name] : this.value
    return typeof value === 'function' ? Function.prototype.bind.call(value, holder) : value
  }
}

/** Makes `locals.name` and a `var` of that name one variable, where such a local was passed. */
export function shareVariable(locals: Scope, name: string, get: () => unknown, set: (value: unknown) => void): void {
  if (name in locals) Object.defineProperty(locals, name, { get, set })
}
