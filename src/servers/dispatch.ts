// What every adapter does between its framework's request and its framework's response: it makes the controller,
// runs the callbacks and the action, and renders the action's view. Only what gives a promise is awaited.

import * as errors from '../diagnostics/run-time/servers.js'
import { labelOf } from '../runtime/class-state.js'
import { Controller, type ControllerClass } from '../runtime/controller.js'
import { renderPage } from '../runtime/render/page.js'
import { currentExchange, EXCHANGE, type Exchange } from '../runtime/request-handler.js'
import { SafeHtml } from '../runtime/safe-html.js'
import { type Callback, CallbackChain, isBuiltInMethod } from './callback-chain.js'
import type { ServerExchange } from './exchange.js'
import { isResponse } from './headers.js'

/** What is left to send. It is `undefined` where the controller has answered through the framework. */
export type Body = string | Response | null | undefined

export type ControllerConstructor = new () => Controller

/** One request on its way through the callbacks. */
interface Run {
  controller: Controller
  exchange: ServerExchange
  callbacks: readonly Callback[]
  /** A status that the constructor set is a default, and no answer. */
  initialStatus: number | undefined
}

/** Answers the requests of one route. */
export class Dispatcher {
  readonly #owner: ControllerConstructor & ControllerClass
  readonly #action: string
  readonly #chain: CallbackChain

  constructor(owner: ControllerConstructor, action: string) {
    checkController(owner, `action(…, "${action}")`)
    this.#owner = owner
    this.#action = action
    if (typeof action !== 'string' || isBuiltInMethod(action)) errors.missingAction(this.label)
    this.#chain = new CallbackChain(owner, action)
  }

  get label(): string {
    return `${labelOf(this.#owner)}#${String(this.#action)}`
  }

  dispatch(exchange: ServerExchange): Body | Promise<Body> {
    const controller = construct(this.#owner, exchange)
    const callbacks = this.#chain.callbacksOf(controller)
    // A guard can reach the response without `serverContext`, as through Express's `req.res`.
    if (callbacks.length > 0) exchange.watchOnce()
    const run: Run = { controller, exchange, callbacks, initialStatus: exchange.response.status }
    return halts(run, undefined) ? this.#finish(run, undefined) : this.#runFrom(run, 0)
  }

  /** The steps are the callbacks, and then the action. */
  #runFrom(run: Run, step: number): Body | Promise<Body> {
    const result = this.#call(run, step)
    // Fastify's `reply` is a thenable, which settles only when the response has been sent.
    const isPending = isThenable(result) && result !== run.exchange.context
    return isPending ? this.#resume(run, step, result) : this.#continue(run, step, result)
  }

  async #resume(run: Run, step: number, result: unknown): Promise<Body> {
    return this.#continue(run, step, await result)
  }

  #continue(run: Run, step: number, result: unknown): Body | Promise<Body> {
    if (step === run.callbacks.length) return this.#finish(run, result)
    if (!halts(run, result)) return this.#runFrom(run, step + 1)
    return this.#finish(run, isBody(result) || result === run.exchange.context ? result : undefined)
  }

  #call({ controller, callbacks }: Run, step: number): unknown {
    const callee = callbacks[step] ?? this.#action
    if (typeof callee === 'function') return callee.call(controller, controller)
    // An action can be an arrow field, so only an instance shows whether it is there.
    const method: unknown = Reflect.get(controller, callee)
    return typeof method === 'function' ? method.call(controller) : errors.missingAction(this.label)
  }

  #finish({ controller, exchange }: Run, result: unknown): Body | Promise<Body> {
    if (exchange.isAnswered(result)) return undefined
    const { response } = exchange
    if (result === undefined && !('location' in response) && !isBodiless(response.status)) {
      const page = renderOwnView(controller, this.#action)
      if (isThenable(page)) return page.then((text) => this.#checkedBody(exchange, text))
      return this.#checkedBody(exchange, page)
    }
    return this.#checkedBody(exchange, result)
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

function isBodiless(status: number | undefined): boolean {
  return status === 204 || status === 205 || status === 304
}

function isLocation(location: unknown): boolean {
  return typeof location === 'string' ? location !== '' : location instanceof URL
}

function isBody(value: unknown): value is string | SafeHtml | Response {
  return typeof value === 'string' || value instanceof SafeHtml || value instanceof String || isResponse(value)
}
