// What a template's free name means, where its generated code has no quicker answer.
import * as errors from '../../diagnostics/run-time/views.js'
import { View } from '../view.js'
import { hasHelper, type Scope } from './locals.js'

/** What holds a name that is called: the view, else the locals, else the global object. */
export function ownerOfName(view: View, locals: Scope, name: string): Scope {
  const holder = hasHelper(view, name) ? view : name in locals ? locals : globalThis
  if (!(name in holder)) errors.undefinedName(name)
  return holder as Scope
}

/** A function that looks the name up when it is called. It drops the first `skipped` arguments. */
export function lateCall(view: View, locals: Scope, name: string, skipped?: number): (...args: unknown[]) => unknown {
  return (...args) => {
    const holder = ownerOfName(view, locals, name)
    const callee = holder[name]
    return typeof callee === 'function' ? Reflect.apply(callee, holder, args.slice(skipped)) : errors.notAFunction(name)
  }
}

/** A name that is read: a local, else a helper or an attribute, else a global. */
export function lookUp(view: View, locals: Scope, name: string): unknown {
  return (name in locals ? locals : ownerOfName(view, locals, name))[name]
}

/** `lookUp` for a value that may be passed on, as in `times.map(formatTime)`: a helper keeps its view. */
export function lookUpBound(view: View, locals: Scope, name: string): unknown {
  const value = lookUp(view, locals, name)
  return typeof value === 'function' && !(name in locals) && hasHelper(view, name)
    ? Object.setPrototypeOf(value.bind(view), value)
    : value
}

/** `lookUp` for `typeof`. */
export function peek(view: View, locals: Scope, name: string): unknown {
  return ((name in locals ? locals : hasHelper(view, name) ? view : globalThis) as Scope)[name]
}

/** `peek` for a name that the template takes for data. The helpers that every view has were not what it meant. */
export function peekData(view: View, locals: Scope, name: string): unknown {
  const value = peek(view, locals, name)
  return name in locals || value !== Reflect.get(View.prototype, name) ? value : undefined
}
