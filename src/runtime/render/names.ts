// What a template's free name means, where its generated code has no quicker answer.
import * as errors from '../../diagnostics/run-time/views.js'
import { BUILT_INS, hasHelper, isBuiltIn, isStateName, type Scope, VARIABLES } from './locals.js'
import type { Render } from './state.js'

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
export function callsHelper(render: Render, locals: Scope, name: string): boolean {
  const local = dataNamed(locals, name)
  const isShadowed =
    typeof local === 'function' && isBuiltIn(render.view, name) && local !== Reflect.get(render.view, name)
  return !isShadowed && hasHelper(render.helpers, name)
}

/** What holds a name that is called: the view, else the locals, else the global object. */
export function ownerOfName(render: Render, locals: Scope, name: string): Holder {
  if (callsHelper(render, locals, name)) return render.view as unknown as Holder
  return dataHolderOf(locals, name) ?? globalHolderOf(name)
}

/** A function that looks the name up when it is called. */
export function lateCall(render: Render, locals: Scope, name: string): (...args: unknown[]) => unknown {
  return (...args) => {
    const owner = ownerOfName(render, locals, name)
    let callee = owner[name]
    if (typeof callee !== 'function' && isStateName(render.helpers, name))
      callee = Reflect.get(render.view[BUILT_INS], name)
    return typeof callee === 'function' ? Reflect.apply(callee, owner, args) : errors.notAFunction(name)
  }
}

/** A name that is read: a local, else an assigned variable, else a helper or an attribute, else a global. */
export function lookUp(render: Render, locals: Scope, name: string): unknown {
  return (dataHolderOf(locals, name) ?? ownerOfName(render, locals, name))[name]
}

/** Whether a function has been given something better to print than its source. */
export function hasOwnText(helper: object): boolean {
  return helper.toString !== Function.prototype.toString || Symbol.toPrimitive in helper
}

/** `lookUp` for a value that may be passed on, as in `times.map(formatTime)`: a helper keeps its view. */
export function lookUpBound(render: Render, locals: Scope, name: string): unknown {
  const value = lookUp(render, locals, name)
  if (typeof value !== 'function' || dataHolderOf(locals, name) || !hasHelper(render.helpers, name)) return value
  const bound = Object.setPrototypeOf(value.bind(render.view), value)
  if (hasOwnText(value)) return bound
  // Whatever makes text of it, as `truncate(excerpt)` does, would print "function () { [native code] }".
  bound[Symbol.toPrimitive] = () => errors.uncalledHelper(name, isBuiltIn(render.view, name))
  return bound
}

/** `lookUp` for `typeof`. */
export function peek(render: Render, locals: Scope, name: string): unknown {
  return Reflect.get(dataHolderOf(locals, name) ?? (hasHelper(render.helpers, name) ? render.view : globalThis), name)
}

/** `peek` for a name that the template takes for data. The helpers that every view has were not what it meant. */
export function peekData(render: Render, locals: Scope, name: string): unknown {
  const isBuiltInName = name in render.helpers && isBuiltIn(render.view, name) && !isStateName(render.helpers, name)
  const isOverlooked = isBuiltInName && !dataHolderOf(locals, name)
  return isOverlooked ? undefined : peek(render, locals, name)
}

/** An app's global keeps its meaning where a later release has a built-in helper of that name: it becomes a local. */
export function preferGlobal(render: Render, locals: Scope, name: string): void {
  if (!(name in globalThis) || name in locals || (name in render.helpers && !isBuiltIn(render.view, name))) return
  locals[name] = (globalThis as Holder)[name]
  render.hasShadows = true
}
