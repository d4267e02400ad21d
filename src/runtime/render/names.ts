// What a template's free name means, where its generated code has no quicker answer.
import * as errors from '../../diagnostics/run-time/views.js'
import type { View } from '../view.js'
import { hasHelper, isBuiltIn, type Scope, VARIABLES } from './locals.js'

type Holder = Record<string, unknown>

/** The locals or the assigned variables, where one of them has the name. */
function dataHolderOf(locals: Scope, name: string): Holder | undefined {
  if (name in locals) return locals
  const variables = locals[VARIABLES]
  return variables && name in variables ? variables : undefined
}

/** The local of this name, else the assigned variable. */
export function dataNamed(locals: Scope, name: string): unknown {
  return dataHolderOf(locals, name)?.[name]
}

function globalHolderOf(name: string): Holder {
  return name in globalThis ? (globalThis as Holder) : errors.undefinedName(name)
}

/** Whether a call of the name reaches a helper. A function among the locals beats a built-in one. */
export function callsHelper(view: View, locals: Scope, name: string): boolean {
  const local = dataNamed(locals, name)
  const isShadowed = typeof local === 'function' && isBuiltIn(view, name) && local !== Reflect.get(view, name)
  return !isShadowed && hasHelper(view, name)
}

/** What holds a name that is called: the view, else the locals, else the global object. */
export function ownerOfName(view: View, locals: Scope, name: string): Holder {
  if (callsHelper(view, locals, name)) return view as unknown as Holder
  return dataHolderOf(locals, name) ?? globalHolderOf(name)
}

/** A function that looks the name up when it is called. */
export function lateCall(view: View, locals: Scope, name: string): (...args: unknown[]) => unknown {
  return (...args) => {
    const owner = ownerOfName(view, locals, name)
    const callee = owner[name]
    return typeof callee === 'function' ? Reflect.apply(callee, owner, args) : errors.notAFunction(name)
  }
}

/** A name that is read: a local, else an assigned variable, else a helper or an attribute, else a global. */
export function lookUp(view: View, locals: Scope, name: string): unknown {
  return (dataHolderOf(locals, name) ?? ownerOfName(view, locals, name))[name]
}

/** Whether a function has been given something better to print than its source. */
export function hasOwnText(helper: object): boolean {
  return helper.toString !== Function.prototype.toString || Symbol.toPrimitive in helper
}

/** `lookUp` for a value that may be passed on, as in `times.map(formatTime)`: a helper keeps its view. */
export function lookUpBound(view: View, locals: Scope, name: string): unknown {
  const value = lookUp(view, locals, name)
  if (typeof value !== 'function' || dataHolderOf(locals, name) || !hasHelper(view, name)) return value
  const bound = Object.setPrototypeOf(value.bind(view), value)
  if (hasOwnText(value)) return bound
  // Whatever makes text of it, as `truncate(excerpt)` does, would print "function () { [native code] }".
  bound[Symbol.toPrimitive] = () => errors.uncalledHelper(name, isBuiltIn(view, name))
  return bound
}

/** `lookUp` for `typeof`. */
export function peek(view: View, locals: Scope, name: string): unknown {
  return Reflect.get(dataHolderOf(locals, name) ?? (hasHelper(view, name) ? view : globalThis), name)
}

/** `peek` for a name that the template takes for data. The helpers that every view has were not what it meant. */
export function peekData(view: View, locals: Scope, name: string): unknown {
  return !dataHolderOf(locals, name) && isBuiltIn(view, name) ? undefined : peek(view, locals, name)
}

/** How a view defines one of its members. An attribute or a getter has no `value`. */
export function descriptorOf(holder: object | null, name: string): PropertyDescriptor | undefined {
  if (!holder || holder === Object.prototype) return undefined
  return Object.getOwnPropertyDescriptor(holder, name) ?? descriptorOf(Object.getPrototypeOf(holder), name)
}
