// Warns, at its name or its function in `beforeAction`, of each callback that means to refuse and would not.
import * as problems from '../../../diagnostics/build/guards.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import type { Diagnostic } from '../../diagnostics.js'
import type { CompilerOptions } from '../../host.js'
import { diagnoseAt, excerptOf } from '../../read/script.js'
import type { CallbackCall } from '../callback-calls.js'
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
  return calls
    .flatMap(({ method, callbacks }) => (method === 'beforeAction' ? callbacks : []))
    .flatMap(({ name, value, site }) => {
      const guard = name === undefined ? Guard.ofValue(owner, value) : Guard.ofMethod(owner, name)
      return check(guard).map((problem) => diagnoseAt(site, problem))
    })
}
