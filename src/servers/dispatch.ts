// What every adapter does between its framework's request and its framework's response: it makes the controller,
// runs the callbacks and the action, and renders the action's view. Only what gives a promise is awaited.

import * as errors from '../diagnostics/run-time/servers.js'
import { nearestName } from '../nearest.js'
import { labelOf } from '../runtime/class-state.js'
import { Controller, type ControllerClass } from '../runtime/controller.js'
import { features } from '../runtime/features.js'
import { renderPage } from '../runtime/render/page.js'
import { currentExchange, EXCHANGE, type Exchange } from '../runtime/request-handler.js'
import { SafeHtml } from '../runtime/safe-html.js'
import { CallbackChain, call, type Guard } from './callbacks/chain.js'
import { nameOf, rescueDeclarationsOf } from './callbacks/declarations.js'
import { enforce, refusalOf, statusesOf } from './callbacks/refusals.js'
import { callHandler, findRescue } from './callbacks/rescue.js'
import { isBodiless, type Route, type ServerExchange } from './exchange.js'
import { isFetched, relayed } from './fetched-response.js'
import { isResponse } from './headers.js'
import { mayHaveAction, methodNamesOf, yieldAddedMembers } from './members.js'

/** What is left to send. It is `undefined` where the controller has answered through the framework. */
export type Body = string | Response | null | undefined

export type ControllerConstructor = new () => Controller

type Outcome = Body | Promise<Body>

/** One request on its way through the callbacks. */
interface Run {
  controller: Controller
  exchange: ServerExchange
  guards: readonly Guard[]
  /** A status that the constructor set is a default, and no answer. */
  initialStatus: number | undefined
  hasActionRun: boolean
}

/** Answers the requests of one route. */
export class Dispatcher implements Route {
  readonly owner: ControllerConstructor & ControllerClass
  readonly action: string
  readonly #chain: CallbackChain
  readonly #rescues: boolean

  constructor(owner: ControllerConstructor, action: string) {
    checkController(owner, `action(…, "${action}")`)
    this.owner = owner
    this.action = action
    if (!mayHaveAction(owner, action))
      errors.missingAction(this.label, nearestName(String(action), methodNamesOf(owner)))
    yieldAddedMembers(owner)
    this.#chain = new CallbackChain(owner, action)
    this.#rescues = rescueDeclarationsOf(owner).length > 0
  }

  get label(): string {
    return `${labelOf(this.owner)}#${String(this.action)}`
  }

  dispatch(exchange: ServerExchange): Outcome {
    if (features.loadingHelpers) return features.loadingHelpers.then(() => this.dispatch(exchange))
    exchange.route = this
    const controller = construct(this.owner, exchange)
    const guards = this.#chain.guardsOf(controller)
    // A guard can reach the response without `serverContext`, as through Express's `req.res`.
    if (guards.length > 0) exchange.watchOnce()
    const run: Run = { controller, exchange, guards, initialStatus: exchange.response.status, hasActionRun: false }
    try {
      const outcome = halts(run, undefined) ? this.#finish(run, undefined) : this.#runFrom(run, 0)
      return outcome instanceof Promise ? outcome.catch((error: unknown) => this.#rescue(run, error)) : outcome
    } catch (error) {
      return this.#rescue(run, error)
    }
  }

  /** Runs the guards from `step` on, and then the action. `asked` of that guard's conditions are known to hold. */
  #runFrom(run: Run, step: number, asked = 0): Outcome {
    const { controller, exchange } = run
    const guard = run.guards[step]
    if (!guard) return this.#runAction(run)
    const condition = guard.conditions[asked]
    if (condition) {
      return whenDone(run, call(condition.callback, controller), (answer) =>
        Boolean(answer) === condition.expected ? this.#runFrom(run, step, asked + 1) : this.#runFrom(run, step + 1),
      )
    }
    const statuses = statusesOf(exchange)
    return whenDone(run, call(guard.callback, controller), (result) => {
      if (halts(run, result)) {
        return this.#finish(run, isBody(result) || result === exchange.context ? result : undefined)
      }
      const refusal = refusalOf(exchange, statuses, result)
      return refusal && enforce(refusal, guard, exchange) ? this.#finish(run, undefined) : this.#runFrom(run, step + 1)
    })
  }

  #runAction(run: Run): Outcome {
    const { controller, exchange } = run
    if (this.#rescues) exchange.saveHeaders()
    run.hasActionRun = true
    // An action can be an arrow field, so only an instance shows for certain whether it is there.
    const method: unknown = Reflect.get(controller, this.action)
    if (typeof method !== 'function') errors.missingAction(this.label)
    return whenDone(run, method.call(controller), (result) => this.#finish(run, result, this.action))
  }

  async #rescue(run: Run, error: unknown): Promise<Body> {
    const { controller, exchange } = run
    try {
      const rescue = exchange.isAnswered() ? undefined : findRescue(this.owner, error)
      if (!rescue) throw error
      exchange.restoreResponse(run.initialStatus, run.hasActionRun)
      const { handler, label } = rescue
      const statuses = statusesOf(exchange)
      return await whenDone(run, callHandler(rescue, controller, this.owner), (result) => {
        if (typeof handler === 'string') return this.#finish(run, result, handler)
        // A function has no view of its own, and an empty 200 would hide the error.
        const hasAnswer = result !== undefined || halts(run, result) || refusalOf(exchange, statuses, result)
        return hasAnswer ? this.#finish(run, result) : errors.noRescueAnswer(label, nameOf(handler), error)
      })
    } finally {
      exchange.answeredBy ??= 'framework'
    }
  }

  /** `view` is rendered where nothing else answers. */
  #finish(run: Run, result: unknown, view?: string): Outcome {
    const { controller, exchange } = run
    const { response } = exchange
    if (exchange.isAnswered(result) || (exchange.isPassedOn && result === undefined)) {
      exchange.answeredBy = 'framework'
      return undefined
    }
    if (isResponse(result) && isFetched(result)) return relayed(result).then((copy) => this.#finish(run, copy))
    if (view !== undefined && result === undefined && !('location' in response) && !isBodiless(response.status)) {
      return whenDone(run, renderOwnView(controller, view), (page) => this.#finish(run, page))
    }
    const body = this.#checkedBody(exchange, result)
    exchange.answeredBy = 'adapter'
    return body
  }

  #checkedBody({ response }: Exchange, result: unknown): Body {
    const { status, location } = response
    if (result !== undefined && !isBody(result)) errors.badActionResult(this.label, result)
    if ('location' in response && !isLocation(location)) errors.badRedirect(this.label, location)
    if (status !== undefined && !(Number.isInteger(status) && status >= 200 && status <= 599)) {
      errors.badStatus(this.label, status)
    }
    // An action that forgets to return after `redirectTo` goes on to make the page that the visitor may not see.
    const isRedirect = location !== undefined && status !== undefined && status > 300 && status < 400
    if (result === undefined || isRedirect) return null
    if (isResponse(result)) return result
    return isBodiless(status) ? null : result.toString()
  }
}

/** Goes on with a result: at once, unless it is a promise. */
function whenDone({ exchange }: Run, result: unknown, next: (result: unknown) => Outcome): Outcome {
  // Fastify's `reply` is a thenable, which settles only when the response has been sent.
  return isThenable(result) && result !== exchange.context ? Promise.resolve(result).then(next) : next(result)
}

export function checkController(
  owner: ControllerConstructor,
  call: string,
): asserts owner is ControllerConstructor & ControllerClass {
  if (!(owner?.prototype instanceof Controller)) errors.notAController(call, owner)
}

/** Makes a controller whose field initialisers can already read the request. */
export function construct(owner: ControllerConstructor, exchange: Exchange | undefined): Controller {
  currentExchange.exchange = exchange
  try {
    const controller = new owner()
    controller[EXCHANGE] = exchange
    return controller
  } finally {
    currentExchange.exchange = undefined
  }
}

/** Whether the constructor or a callback has dealt with the request. */
function halts({ exchange, initialStatus }: Run, result: unknown): boolean {
  const { response } = exchange
  return (
    isBody(result) ||
    exchange.isAnswered(result) ||
    'location' in response ||
    (response.status !== initialStatus && isBodiless(response.status))
  )
}

/** `renderAsync`, with no promise unless a view awaits or the controller has its own `renderAsync`. */
function renderOwnView(controller: Controller, action: string): string | Promise<string> {
  return controller.renderAsync === Controller.prototype.renderAsync
    ? renderPage(controller, action, undefined, undefined, true)
    : controller.renderAsync(action)
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && typeof (value as PromiseLike<unknown> | null)?.then === 'function'
}

function isLocation(location: unknown): boolean {
  return typeof location === 'string' ? location !== '' : location instanceof URL
}

function isBody(value: unknown): value is string | SafeHtml | Response {
  return typeof value === 'string' || value instanceof SafeHtml || value instanceof String || isResponse(value)
}
