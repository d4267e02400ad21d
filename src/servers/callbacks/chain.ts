// Works out which callbacks run before an action, by Rails' rules.
//
//   beforeAction('a', 'b'); beforeAction('a', { except: 'show' }); skipBeforeAction('b', { only: 'index' })
//   index: a      show: b      edit: b, a

import * as errors from '../../diagnostics/run-time/servers.js'
import { callbackCalls } from '../../runtime/callbacks.js'
import { labelOf, lineageOf } from '../../runtime/class-state.js'
import type { Controller, ControllerClass } from '../../runtime/controller.js'
import { isBuiltInMethod, methodNamesOf } from '../members.js'
import {
  type Callback,
  type CallbackDeclaration,
  type Condition,
  callbackDeclarationsOf,
  nameOf,
} from './declarations.js'

/** A callback in an action's chain. It runs where all its conditions hold. */
export interface Guard {
  callback: Callback
  conditions: Condition[]
  declaration: CallbackDeclaration
}

/** For each class, the names of the methods and routed actions that its routed subclasses have. */
const subclassActions = new WeakMap<ControllerClass, Set<string>>()

/** The callbacks of one action. */
export class CallbackChain {
  readonly #owner: ControllerClass
  readonly #action: string
  #guards: readonly Guard[] = []
  /** How many calls had been made when `#guards` was worked out. */
  #callCount = 0

  constructor(owner: ControllerClass, action: string) {
    this.#owner = owner
    this.#action = action
    noteActions(owner, action)
    // What needs no instance to be seen is refused now, as the route is added.
    guardsFor(callbackDeclarationsOf(owner), action)
  }

  /** A method can be an arrow field, so the names are checked against the first request's controller. */
  guardsOf(controller: Controller): readonly Guard[] {
    if (this.#callCount !== callbackCalls.count) {
      const declarations = callbackDeclarationsOf(this.#owner)
      const guards = guardsFor(declarations, this.#action)
      for (const declaration of declarations) checkNames(declaration, this.#owner, controller, guards)
      this.#guards = guards
      this.#callCount = callbackCalls.count
    }
    return this.#guards
  }
}

/** Calls a method by its name with no argument, or a function with the controller. */
export function call(callback: Callback, controller: Controller): unknown {
  if (typeof callback === 'function') return callback.call(controller, controller as never)
  return (Reflect.get(controller, callback) as () => unknown).call(controller)
}

function noteActions(owner: ControllerClass, action: string): void {
  const methods = methodNamesOf(owner)
  for (const each of lineageOf(owner).slice(0, -1)) {
    subclassActions.set(each, new Set([...(subclassActions.get(each) ?? []), ...methods, action]))
  }
}

function guardsFor(declarations: CallbackDeclaration[], action: string): Guard[] {
  let chain: (Guard & { runs: boolean })[] = []
  for (const declaration of declarations) {
    const { label, isSkip, callbacks, only, except, conditions, raise } = declaration
    const isInOnly = only?.includes(action)
    const isInExcept = except?.includes(action)
    for (const callback of callbacks) {
      const earlier = chain.find((entry) => entry.callback === callback)
      if (!isSkip) {
        // A name that is declared again moves to the end, and has only its new options.
        if (typeof callback === 'string') chain = chain.filter((entry) => entry !== earlier)
        chain.push({ callback, conditions, declaration, runs: isInOnly !== false && !isInExcept })
      } else if (!earlier) {
        if (raise) errors.nothingToSkip(label, nameOf(callback))
      } else if (!only && !except && conditions.length === 0) {
        chain = chain.filter((entry) => entry !== earlier)
      } else {
        // As in Rails, each option of a skip is a reason of its own to skip.
        if (isInOnly || isInExcept === false) earlier.runs = false
        const opposites = conditions.map((condition) => ({ ...condition, expected: !condition.expected }))
        earlier.conditions = [...earlier.conditions, ...opposites]
      }
    }
  }
  // Rails asks every `if` before any `unless`.
  const ifFirst = (a: Condition, b: Condition): number => Number(b.expected) - Number(a.expected)
  return chain.filter(({ runs }) => runs).map((guard) => ({ ...guard, conditions: guard.conditions.toSorted(ifFirst) }))
}

/** A base class may name what only some of its subclasses have, as long as no request needs it where it is absent. */
function checkNames(
  declaration: CallbackDeclaration,
  routed: ControllerClass,
  controller: Controller,
  guards: Guard[],
): void {
  const { owner, label, isSkip, callbacks, conditions } = declaration
  const callbacksIn = (holders: { callback: Callback }[]): Callback[] => holders.map(({ callback }) => callback)
  const running = guards.flatMap((guard) => callbacksIn([guard, ...guard.conditions]))
  const hasMethod = (name: string): boolean =>
    typeof Reflect.get(controller, name) === 'function' && !isBuiltInMethod(name)
  const exists = (name: string): boolean => hasMethod(name) || subclassActions.get(owner)?.has(name) === true

  for (const name of [...(isSkip ? [] : callbacks), ...callbacksIn(conditions)]) {
    if (typeof name !== 'string' || (running.includes(name) ? hasMethod(name) : exists(name))) continue
    errors.missingCallbackMethod(label, name, labelOf(routed))
  }
  for (const option of ['only', 'except'] as const) {
    for (const name of declaration[option] ?? []) if (!exists(name)) errors.missingCallbackAction(label, option, name)
  }
}
