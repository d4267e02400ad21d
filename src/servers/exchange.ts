// A request as a controller sees it. Most requests use little of it, so each part is made when it is first read.

import * as errors from '../diagnostics/run-time/servers.js'
import { type Application, defaultApplication } from '../runtime/application.js'
import { assignedApplicationOf } from '../runtime/class-state.js'
import type { ControllerClass } from '../runtime/controller.js'
import type { Exchange, ResponseSettings } from '../runtime/request-handler.js'
import { type ActionHeaders, type HeaderTarget, newActionHeaders } from './headers.js'

export const HTML = 'text/html; charset=utf-8'

/** The action that a request is for. */
export interface Route {
  readonly owner: ControllerClass
  readonly action: string
  /** `events#show` */
  readonly label: string
}

/** The routes whose late answers the server has warned of. */
const answeredLate = new WeakSet<Route>()

export function isBodiless(status: number | undefined): boolean {
  return status === 204 || status === 205 || status === 304
}

class LazyResponseSettings implements ResponseSettings {
  declare location?: string
  readonly #exchange: ServerExchange
  #status: number | undefined

  constructor(exchange: ServerExchange) {
    this.#exchange = exchange
  }

  get status(): number | undefined {
    return this.#status
  }

  set status(status: number | undefined) {
    if (this.#exchange.answeredBy) this.#exchange.warnOfLateAnswer()
    this.#status = status
  }

  get headers(): Headers {
    return this.#exchange.useHeaders()
  }
}

/** Each adapter extends it for its framework. */
export abstract class ServerExchange<Request extends { method: string } = { method: string }, Context = unknown>
  implements Exchange
{
  readonly request: Request
  readonly context: Context
  readonly response: ResponseSettings = new LazyResponseSettings(this)
  /** Absent under `useViews`, where no action runs. */
  route: Route | undefined
  /** Who sends the answer, once the controller has finished. */
  answeredBy: 'adapter' | 'framework' | undefined
  /** Whether the controller has handed the request to the framework's next handler. */
  isPassedOn = false
  #params: Exchange['params'] | undefined
  #headers: ActionHeaders | undefined
  #savedHeaders: ActionHeaders | undefined
  #isWatched = false

  constructor(request: Request, context: Context) {
    this.request = request
    this.context = context
  }

  /** What the visitor asked for: whole, or from the path on. */
  protected abstract get url(): string
  protected abstract get pathParams(): unknown
  abstract get frameworkStatus(): number | undefined
  abstract origin(): string
  /** Whether the controller, whose last call returned `result`, has answered through the framework. */
  abstract isAnswered(result?: unknown): boolean
  /** Starts to notice answers through the framework. It is called once, when the controller could give or alter one. */
  protected abstract watch(): void

  /** The URL whose query `params` has. */
  protected get routedUrl(): string {
    return this.url
  }

  get serverContext(): Context {
    this.watchOnce()
    return this.context
  }

  /** It is unknown for a class that the compiler never saw, in a process that has several. */
  get application(): Application | undefined {
    return assignedApplicationOf(this.route?.owner) ?? defaultApplication()
  }

  get method(): string {
    return this.request.method
  }

  get fullPath(): string {
    return this.url.replace(/^https?:\/\/[^/?]*/i, '')
  }

  get params(): Exchange['params'] {
    this.#params ??= paramsOf(this.routedUrl, this.pathParams)
    return this.#params
  }

  /** Whether the controller has set anything that `applyHeaders` would send. */
  get hasHeaders(): boolean {
    return this.#headers !== undefined || this.response.location !== undefined
  }

  useHeaders(): Headers {
    this.watchOnce()
    this.#headers ??= newActionHeaders()
    return this.#headers
  }

  /** Hands the controller's headers over, once. */
  applyHeaders(target: HeaderTarget): void {
    const { location } = this.response
    this.#headers?.applyTo(target)
    if (location) target.set('location', encodeLocation(`${location}`))
    this.discardHeaders()
  }

  /** An error page is not the response that the headers were meant for. */
  discardHeaders(): void {
    this.#headers = undefined
    this.response.location &&= undefined
  }

  /** Notes the headers that the callbacks have set, which a `rescueFrom` handler starts from. */
  saveHeaders(): void {
    this.#savedHeaders = this.#headers?.copy()
  }

  /** Drops what a failed action has said about its response. */
  restoreResponse(status: number | undefined, hasActionRun: boolean): void {
    if (hasActionRun) this.#headers = this.#savedHeaders
    this.response.status = status
    delete this.response.location
  }

  warnOfLateAnswer(): void {
    if (!this.route || answeredLate.has(this.route)) return
    answeredLate.add(this.route)
    errors.warnOfLateAnswer(this.route.label)
  }

  watchOnce(): void {
    if (this.#isWatched) return
    this.#isWatched = true
    this.watch()
  }
}

/** Calls `listener` before each call of a method of this one object, if it has the method. */
export function beforeCall(target: object, method: string, listener: (args: unknown[]) => void): void {
  const original: unknown = Reflect.get(target, method)
  if (typeof original !== 'function') return
  Reflect.set(target, method, function (this: unknown, ...args: unknown[]): unknown {
    listener(args)
    return original.apply(this, args)
  })
}

function paramsOf(url: string, pathParams: unknown): Exchange['params'] {
  const params: Exchange['params'] = Object.create(null)
  const query = url.includes('?') && /^[^?#]*(\?[^#]*)/.exec(url)?.[1]
  if (query) for (const [name, value] of new URLSearchParams(query)) params[name] = value
  for (const [name, value] of Object.entries(pathParams ?? {})) {
    // Express gives a wildcard as its segments, and a Fastify schema may have made a number.
    if (value !== undefined) params[name] = Array.isArray(value) ? value.join('/') : String(value)
  }
  return params
}

/** A header holds only printable ASCII. What is already percent-encoded stays as it is. */
function encodeLocation(location: string): string {
  return location.replace(/\p{Cs}/gu, '\uFFFD').replace(/[^!-~]+/g, encodeURI)
}
