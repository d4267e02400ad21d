import type { Controller } from '../runtime/controller.js'
import type { ActionName } from '../runtime/request-handler.js'
import { type Body, Dispatcher } from './dispatch.js'
import { HTML, isBodiless, ServerExchange } from './exchange.js'
import { applyResponseHeaders } from './headers.js'
import { type HonoContext, HonoExchange } from './hono-exchange.js'

declare module '../runtime/request-handler.js' {
  interface Servers {
    fetch: { request: Request; context: unknown }
  }
}

class FetchExchange extends ServerExchange<Request> {
  pathParams: unknown = paramsIn(this.request) ?? paramsIn(this.context)
  readonly frameworkStatus = undefined

  protected get url(): string {
    return this.request.url
  }

  origin(): string {
    return this.request.url
  }

  isAnswered(): boolean {
    return false
  }

  protected watch(): void {}
}

/**
 * A fetch handler that makes a controller for each request and runs one of its actions. It takes Hono's context, or
 * a `Request`. Path parameters come from Hono, from `request.params` as in Bun, or from a second argument's `params`.
 *
 * @example
 * app.get('/events/:id', action(EventsController, 'show'))
 * const response = await action(EventsController, 'show')(request, { params: { id: '1' } })
 */
export function action<Instance extends Controller>(
  controller: new () => Instance,
  name: ActionName<Instance>,
): (request: Request | HonoContext, context?: unknown) => Promise<Response> {
  const dispatcher = new Dispatcher(controller, name)
  return async (input, context) => {
    const exchange = 'req' in input ? new HonoExchange(input) : new FetchExchange(input, context)
    // Next.js gives the parameters as a promise.
    if (exchange instanceof FetchExchange && exchange.pathParams instanceof Promise) {
      exchange.pathParams = await exchange.pathParams
    }
    const pending = dispatcher.dispatch(exchange)
    const body = pending instanceof Promise ? await pending : pending
    if (exchange instanceof FetchExchange) return responseOf(exchange, body)
    const answer = body === undefined ? exchange.answer : body
    return responseOf(exchange, answer, exchange.takePrepared())
  }
}

function paramsIn(holder: unknown): unknown {
  return (holder as { params?: unknown } | null | undefined)?.params
}

/** `prepared` has the status and headers that Hono's middleware, or the action through Hono's context, has set. */
function responseOf(exchange: ServerExchange, body: Body, prepared?: Response): Response {
  if (body && typeof body !== 'string') return withHeaders(body, exchange, prepared?.headers)
  const status = exchange.response.status ?? prepared?.status
  const text = isBodiless(status) ? null : body
  const hasText = typeof text === 'string'
  if (!prepared && !exchange.hasHeaders) {
    return new Response(text, { status, headers: hasText ? { 'content-type': HTML } : undefined })
  }
  const headers = prepared?.headers ?? new Headers()
  exchange.applyHeaders(headers)
  if (hasText && !headers.has('content-type')) headers.set('content-type', HTML)
  return new Response(text, { status, headers })
}

/** A `Response` of the action's own, whose headers lie above the controller's, which lie above Hono's. */
function withHeaders(returned: Response, exchange: ServerExchange, prepared: Headers | undefined): Response {
  // A copy would lose what a platform keeps on its own responses, such as a WebSocket.
  const needsCopy = exchange.hasHeaders || (prepared && !hasAll(returned.headers, prepared))
  if (returned.status < 200 || !needsCopy) return returned

  // One that Hono's context made repeats the prepared headers, which must not undo the controller's.
  const own = [...returned.headers].filter((header) => !prepared || !has(prepared, header))
  const headers = prepared ?? new Headers()
  exchange.applyHeaders(headers)
  applyResponseHeaders(own, headers)
  const { body, status, statusText } = returned
  return new Response(body, { status, statusText, headers })
}

function has(headers: Headers, [name, value]: [string, string]): boolean {
  return name === 'set-cookie' ? headers.getSetCookie().includes(value) : headers.get(name) === value
}

function hasAll(headers: Headers, wanted: Headers): boolean {
  return [...wanted].every((header) => has(headers, header))
}
