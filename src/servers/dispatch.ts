// What every adapter does between its framework's request and its framework's response.

import { fail } from '../diagnostics/fail.js'
import { Controller } from '../runtime/controller.js'
import { currentExchange, EXCHANGE, type Exchange } from '../runtime/request-handler.js'
import { SafeHtml } from '../runtime/safe-html.js'

/** The public methods that a controller adds to `Controller` and that need no argument. */
export type ActionName<Instance> = {
  [Name in Exclude<keyof Instance, keyof Controller>]: Instance[Name] extends () => unknown ? Name : never
}[Exclude<keyof Instance, keyof Controller>] &
  string

/** A request, as an adapter describes it. */
export interface Incoming extends Pick<Exchange, 'request' | 'serverContext' | 'origin' | 'method'> {
  /** Whole, or from the path on. */
  url: string
  pathParams: unknown
  /** Runs between the controller's constructor and the action. */
  prepare?(controller: Controller): void
  /** Whether the action, which returned `result`, has answered through the framework. */
  isAnswered?(result: unknown): boolean
}

export interface Answer {
  /** Absent where the action left it to the framework. */
  status: number | undefined
  headers: Headers
  body: string | Response | null
}

export const HTML = 'text/html; charset=utf-8'
const STATUSES_WITHOUT_BODY: unknown[] = [204, 205, 304]

/** Checks a route's arguments, and gives the function that answers each of its requests. */
export function dispatcher(owner: new () => Controller, name: string): (incoming: Incoming) => Promise<Answer | null> {
  if (!(owner?.prototype instanceof Controller)) {
    const given = typeof owner === 'function' ? `the class ${owner.name}` : typeof owner
    fail('not-a-controller', `action(…, "${name}") needs a class that extends Controller, but got ${given}.`, TypeError)
  }
  if (typeof name !== 'string' || isBuiltInMethod(name)) missingAction(owner, name)

  return async (incoming) => {
    const { request, serverContext, origin, method: verb } = incoming
    const fullPath = incoming.url.replace(/^https?:\/\/[^/?]*/i, '')
    const response: Exchange['response'] = { headers: new Headers() }
    const controller = construct(owner, {
      request,
      serverContext,
      origin,
      fullPath,
      method: verb,
      params: paramsOf(incoming),
      response,
    })
    incoming.prepare?.(controller)
    // An action can be an arrow field, so only an instance shows whether it is there.
    const method: unknown = Reflect.get(controller, name)
    const result: unknown = await (typeof method === 'function' ? method.call(controller) : missingAction(owner, name))
    if (incoming.isAnswered?.(result)) return null

    const needsView = result === undefined && !('location' in response) && !isBodiless(response.status)
    const body = needsView ? await controller.renderAsync(name) : bodyOf(result, owner, name)
    const { status, headers, location } = response
    if ('location' in response) headers.set('location', encodeLocation(location, owner, name))
    if (status !== undefined && !(Number.isInteger(status) && status >= 200 && status <= 599)) {
      fail('bad-status', `${label(owner, name)} set the status ${status}. Use a whole number from 200 to 599.`)
    }
    return { status, headers, body: typeof body === 'string' && isBodiless(status) ? null : body }
  }
}

function isBodiless(status: number | undefined): boolean {
  return STATUSES_WITHOUT_BODY.includes(status)
}

function isBuiltInMethod(name: string): boolean {
  return name in Controller.prototype && name !== 'helpers' && typeof Reflect.get(new Controller(), name) === 'function'
}

function label(owner: object, name: string): string {
  const { controllerPath, name: className } = owner as typeof Controller
  return `The action "${controllerPath ?? className}#${String(name)}"`
}

function missingAction(owner: object, name: string): never {
  return fail('missing-action', `${label(owner, name)} is no method that the controller defines.`, TypeError)
}

function construct(owner: new () => Controller, exchange: Exchange): Controller {
  currentExchange.exchange = exchange
  try {
    const controller = new owner()
    controller[EXCHANGE] = exchange
    return controller
  } finally {
    currentExchange.exchange = undefined
  }
}

function paramsOf({ url, pathParams }: Incoming): Exchange['params'] {
  const params: Exchange['params'] = Object.create(null)
  const query = /^[^?#]*(\?[^#]*)/.exec(url)?.[1]
  if (query) for (const [name, value] of new URLSearchParams(query)) params[name] = value
  for (const [name, value] of Object.entries(pathParams ?? {})) {
    // Express gives a wildcard as its segments, and a Fastify schema may have made a number.
    if (value !== undefined) params[name] = Array.isArray(value) ? value.join('/') : String(value)
  }
  return params
}

/** Not `instanceof`: Hono's Node server replaces the global class with one that the platform's responses don't have. */
function isResponse(value: unknown): value is Response {
  return Object.prototype.toString.call(value) === '[object Response]'
}

function bodyOf(result: unknown, owner: object, name: string): Answer['body'] {
  if (result === undefined) return null
  if (typeof result === 'string' || isResponse(result)) return result
  if (result instanceof SafeHtml || result instanceof String) return result.toString()
  const given = result === null ? 'null' : `a value of type ${typeof result}`
  const remedy = 'Return a page as a string, a Response such as Response.json(data), or nothing for its own view.'
  return fail('bad-action-result', `${label(owner, name)} returned ${given}. ${remedy}`, TypeError)
}

/** A header holds only printable ASCII. What is already percent-encoded stays as it is. */
function encodeLocation(location: unknown, owner: object, name: string): string {
  if (!(location instanceof URL) && (typeof location !== 'string' || location === '')) {
    fail('bad-redirect', `${label(owner, name)} redirected to "${location}". Give it a path or a URL.`, TypeError)
  }
  return `${location}`.replace(/\p{Cs}/gu, '\uFFFD').replace(/[^!-~]+/g, encodeURI)
}
