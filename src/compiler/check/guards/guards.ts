// Warns, at its name or its function in `beforeAction`, of each callback that means to refuse and would not.
import * as problems from '../../../diagnostics/build/guards.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import { type Diagnostic, diagnose } from '../../diagnostics.js'
import type { CompilerOptions } from '../../host.js'
import { lineageOf, memberNamed } from '../../link/lookup.js'
import { diagnoseAt, excerptOf } from '../../read/script.js'
import { type CallbackCall, type Given, readCallbackCalls } from '../callback-calls.js'
import { Guard, type GuardOwner } from './guard.js'
import { findIgnoredCalls } from './ignored-calls.js'
import { checkRedeclaredGuards } from './redeclared.js'
import { findRefusals, isUnknown } from './refusals.js'

/** Use it inside `graph.resolving`. */
export function checkGuards(owner: GuardOwner, calls: CallbackCall[], { defaults }: CompilerOptions): Diagnostic[] {
  const check = (guard: Guard | undefined): Problem[] => {
    if (!guard) return []
    // Under the newer defaults each of these halts.
    const refusal = defaults === '0.2' ? findRefusals(guard).find((each) => !isUnknown(each)) : undefined
    const ignored = findIgnoredCalls(guard)
    if (!refusal || refusal.kind === 'unknown') return ignored
    return [problems.refusalDoesNotHalt(refusal.kind, excerptOf(refusal.site)), ...ignored]
  }
  return [...diagnoseEachGuard(owner, calls, check), ...checkRedeclaredGuards(calls)]
}

/** The callbacks that halt, or may, only under `defaults: '0.3'`. Use it inside `graph.resolving`. */
export function findGuardChanges(owner: GuardOwner, calls: CallbackCall[]): Diagnostic[] {
  return diagnoseEachGuard(owner, calls, (guard) => {
    if (!guard) return [problems.unreadGuardMayChange()]
    const refusals = findRefusals(guard)
    const refusal = refusals.find((each) => !isUnknown(each)) ?? refusals[0]
    return refusal ? [problems.guardChanges(refusal.kind, excerptOf(refusal.site))] : []
  })
}

function diagnoseEachGuard(
  owner: GuardOwner,
  calls: CallbackCall[],
  check: (guard: Guard | undefined) => Problem[],
): Diagnostic[] {
  const { evaluator, controller } = owner
  const declared = guardsIn(calls)
  // A subclass's method is a guard where an ancestor names it. It is reported where it is written.
  const inherited = lineageOf(controller)
    .slice(1)
    .flatMap((ancestor) => guardsIn(readCallbackCalls(evaluator, ancestor)))
    .filter(({ name }) => !declared.some((each) => each.name === name))
  const { script } = controller.value.context

  const ofDeclared = declared.flatMap(({ name, value, site }) => {
    if (name !== undefined && !memberNamed(controller, name)) return []
    const guard = name === undefined ? Guard.ofValue(owner, value) : Guard.ofMethod(owner, name)
    return check(guard).map((problem) => diagnoseAt(site, problem))
  })
  const ofOverriding = [...new Set(inherited.flatMap(({ name }) => name ?? []))].flatMap((name) => {
    const location = controller.members.get(name)?.location
    return location ? check(Guard.ofMethod(owner, name)).map((problem) => diagnose(location, script.code, problem)) : []
  })
  return [...ofDeclared, ...ofOverriding]
}

function guardsIn(calls: CallbackCall[]): Given[] {
  return calls.flatMap(({ method, callbacks }) => (method === 'beforeAction' ? callbacks : []))
}
