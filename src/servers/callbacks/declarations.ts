// Checks the arguments of `beforeAction`, `skipBeforeAction` and `rescueFrom`, which the runtime has only noted.

import * as errors from '../../diagnostics/run-time/servers.js'
import { type CallbackCall, callbackCalls } from '../../runtime/callbacks.js'
import { labelOf, lineageOf } from '../../runtime/class-state.js'
import type { Controller, ControllerClass } from '../../runtime/controller.js'

/** A method's name, or a function. */
export type Callback = string | ((this: Controller, argument: never) => unknown)

/** One callback of `if` or `unless`. */
export interface Condition {
  callback: Callback
  /** `true` for `if`. */
  expected: boolean
}

/** One call of `beforeAction` or `skipBeforeAction`. */
export interface CallbackDeclaration {
  owner: ControllerClass
  label: string
  isSkip: boolean
  callbacks: Callback[]
  only?: string[]
  except?: string[]
  conditions: Condition[]
  /** Whether a skip of a callback that is not there is an error. */
  raise: boolean
}

/** One call of `rescueFrom`. */
export interface RescueDeclaration {
  label: string
  classes: (abstract new (...args: never) => unknown)[]
  handler: Callback
}

function callsOf(owner: ControllerClass): (CallbackCall & { owner: ControllerClass; label: string })[] {
  return lineageOf(owner)
    .reverse()
    .flatMap((each) =>
      (callbackCalls.byClass.get(each) ?? []).map((call) => ({
        ...call,
        owner: each,
        label: `${call.method} in "${labelOf(each)}"`,
      })),
    )
}

function isCallback(value: unknown): value is Callback {
  return typeof value === 'string' || typeof value === 'function'
}

function isOptions(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value))
}

export function nameOf(callback: Callback): string {
  return typeof callback === 'string' ? callback : callback.name
}

/** Those of a class and its ancestors, in the order in which they were made. */
export function callbackDeclarationsOf(routed: ControllerClass): CallbackDeclaration[] {
  const calls = callsOf(routed).filter(({ method }) => method !== 'rescueFrom')
  return calls
    .sort((a, b) => a.order - b.order)
    .map(({ owner, label, method, args }) => {
      const last = args.at(-1)
      const options = isOptions(last) ? last : {}
      const callbacks = (options === last ? args.slice(0, -1) : args).map((given) =>
        isCallback(given) ? given : errors.notACallback(label, given),
      )
      if (callbacks.length === 0) errors.noCallback(label)
      const isSkip = method === 'skipBeforeAction'
      return withOptions({ owner, label, isSkip, callbacks, conditions: [], raise: options.raise !== false }, options)
    })
}

function withOptions(declaration: CallbackDeclaration, options: Record<string, unknown>): CallbackDeclaration {
  const { label, isSkip, conditions } = declaration
  for (const [option, value] of Object.entries(options)) {
    // `undefined` is refused too: read as no option, it would make a skip apply to every request.
    const items: unknown[] = [value].flat()
    if (option === 'only' || option === 'except') {
      declaration[option] = items.map((name) =>
        typeof name === 'string' ? name : errors.badActionList(label, option, name),
      )
    } else if (option === 'if' || option === 'unless') {
      for (const item of items) {
        const callback = isCallback(item) ? item : errors.badCondition(label, option, item)
        conditions.push({ callback, expected: option === 'if' })
      }
    } else if (!(isSkip && option === 'raise')) {
      errors.unknownCallbackOption(label, option)
    }
  }
  return declaration
}

/** Those of a class and its ancestors, the base's first. */
export function rescueDeclarationsOf(routed: ControllerClass): RescueDeclaration[] {
  const calls = callsOf(routed).filter(({ method }) => method === 'rescueFrom')
  return calls.map(({ label, args }) => {
    const handler = args.at(-1)
    const classes = args.slice(0, -1).flat()
    if (classes.length === 0 || !isCallback(handler) || isErrorClass(handler)) return errors.noRescueHandler(label)
    for (const given of classes) {
      if (typeof given !== 'function' || !given.prototype) errors.notAnErrorClass(label, given)
    }
    return { label, classes: classes as RescueDeclaration['classes'], handler }
  })
}

function isErrorClass(value: unknown): boolean {
  return typeof value === 'function' && (value === Error || value.prototype instanceof Error)
}
