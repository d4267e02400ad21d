// Works out which callbacks run before an action, by Rails' rules.
//
//   beforeAction('a', 'b'); beforeAction('a', { except: 'show' }); skipBeforeAction('b', { only: 'index' })
//   index: a      show: b      edit: b, a

import * as errors from '../diagnostics/run-time/servers.js'
import { type CallbackCall, callbackCalls } from '../runtime/callbacks.js'
import { labelOf, lineageOf } from '../runtime/class-state.js'
import { Controller, type ControllerClass } from '../runtime/controller.js'

/** A method's name, or a function. */
export type Callback = string | ((this: Controller, controller: Controller) => unknown)

/** One call of `beforeAction` or `skipBeforeAction`. */
interface CallbackDeclaration {
  owner: ControllerClass
  label: string
  isSkip: boolean
  callbacks: Callback[]
  only?: string[]
  except?: string[]
  /** Whether a skip of a callback that is not there is an error. */
  raise: boolean
}

const NONE: readonly Callback[] = []

/** For each class, the names of the methods and routed actions that its routed subclasses have. */
const subclassActions = new WeakMap<ControllerClass, Set<string>>()

/** The callbacks of one action. */
export class CallbackChain {
  readonly #owner: ControllerClass
  readonly #action: string
  #callbacks = NONE
  /** How many calls had been made when `#callbacks` was worked out. */
  #callCount = 0

  constructor(owner: ControllerClass, action: string) {
    this.#owner = owner
    this.#action = action
    noteActions(owner, action)
    // What needs no instance to be seen is refused now, as the route is added.
    callbacksFor(declarationsOf(owner), action)
  }

  /** A method can be an arrow field, so the names are checked against the first request's controller. */
  callbacksOf(controller: Controller): readonly Callback[] {
    if (this.#callCount !== callbackCalls.count) {
      const declarations = declarationsOf(this.#owner)
      const callbacks = callbacksFor(declarations, this.#action)
      for (const declaration of declarations) checkNames(declaration, this.#owner, controller, callbacks)
      this.#callbacks = callbacks
      this.#callCount = callbackCalls.count
    }
    return this.#callbacks
  }
}

function noteActions(owner: ControllerClass, action: string): void {
  const lineage = lineageOf(owner).slice(0, -1)
  const methods = lineage.flatMap(({ prototype }) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype))
      .filter(([name, { value }]) => typeof value === 'function' && !isBuiltInMethod(name))
      .map(([name]) => name),
  )
  for (const each of lineage) {
    const names = subclassActions.get(each) ?? new Set<string>()
    for (const name of methods) names.add(name)
    subclassActions.set(each, names.add(action))
  }
}

/** Whether every controller has a method of this name, such as `render` or `toString`. */
export function isBuiltInMethod(name: string): boolean {
  return name in Controller.prototype && name !== 'helpers' && typeof Reflect.get(new Controller(), name) === 'function'
}

function declarationsOf(owner: ControllerClass): CallbackDeclaration[] {
  return lineageOf(owner)
    .flatMap((each) => (callbackCalls.byClass.get(each) ?? []).map((call) => ({ each, call })))
    .sort((a, b) => a.call.order - b.call.order)
    .map(({ each, call }) => readCall(each, call))
}

function isOptions(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value))
}

function readCall(owner: ControllerClass, { method, args }: CallbackCall): CallbackDeclaration {
  const label = `${method} in "${labelOf(owner)}"`
  const isSkip = method === 'skipBeforeAction'
  const last = args.at(-1)
  const options = isOptions(last) ? last : {}
  const callbacks = (options === last ? args.slice(0, -1) : args).map((given) =>
    typeof given === 'string' || typeof given === 'function' ? (given as Callback) : errors.notACallback(label, given),
  )
  if (callbacks.length === 0) errors.noCallback(label)

  const declaration: CallbackDeclaration = { owner, label, isSkip, callbacks, raise: options.raise !== false }
  for (const [option, value] of Object.entries(options)) {
    if (option === 'only' || option === 'except') {
      // `undefined` is refused too: read as no list, it would make a skip apply to every action.
      const names: unknown[] = [value].flat()
      declaration[option] = names.map((name) =>
        typeof name === 'string' ? name : errors.badActionList(label, option, name),
      )
    } else if (!(isSkip && option === 'raise')) {
      errors.unknownCallbackOption(label, option)
    }
  }
  return declaration
}

function callbacksFor(declarations: CallbackDeclaration[], action: string): Callback[] {
  let chain: { callback: Callback; runs: boolean }[] = []
  for (const { label, isSkip, callbacks, only, except, raise } of declarations) {
    const isInOnly = only?.includes(action)
    const isInExcept = except?.includes(action)
    for (const callback of callbacks) {
      const earlier = chain.find((entry) => entry.callback === callback)
      if (!isSkip) {
        // A name that is declared again moves to the end, and has only its new options.
        if (typeof callback === 'string') chain = chain.filter((entry) => entry !== earlier)
        chain.push({ callback, runs: isInOnly !== false && !isInExcept })
      } else if (!earlier) {
        if (raise) errors.nothingToSkip(label, typeof callback === 'string' ? callback : callback.name)
      } else if (!only && !except) {
        chain = chain.filter((entry) => entry !== earlier)
      } else if (isInOnly || isInExcept === false) {
        earlier.runs = false
      }
    }
  }
  return chain.filter(({ runs }) => runs).map(({ callback }) => callback)
}

/** A base class may name what only some of its subclasses have, as long as no request needs it where it is absent. */
function checkNames(
  declaration: CallbackDeclaration,
  routed: ControllerClass,
  controller: Controller,
  running: Callback[],
): void {
  const { owner, label, isSkip, callbacks } = declaration
  const hasMethod = (name: string): boolean =>
    typeof Reflect.get(controller, name) === 'function' && !isBuiltInMethod(name)
  const exists = (name: string): boolean => hasMethod(name) || subclassActions.get(owner)?.has(name) === true

  for (const name of isSkip ? NONE : callbacks) {
    if (typeof name !== 'string' || (running.includes(name) ? hasMethod(name) : exists(name))) continue
    errors.missingCallbackMethod(label, name, labelOf(routed))
  }
  for (const option of ['only', 'except'] as const) {
    for (const name of declaration[option] ?? []) if (!exists(name)) errors.missingCallbackAction(label, option, name)
  }
}
