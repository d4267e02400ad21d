import type { Controller } from '../runtime/controller.js'
import { type ActionName, type Answer, dispatcher, HTML } from './dispatch.js'
import { overlaid } from './headers.js'

declare module '../runtime/request-handler.js' {
  interface Servers {
    fetch: { request: Request; context: unknown }
  }
}

/** As much of Hono's context as the adapter uses. */
interface HonoContext {
  req: { raw: Request; param(): unknown }
  newResponse(body: never, init: never): Response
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
  const dispatch = dispatcher(controller, name)
  return async (input, context) => {
    const hono = 'req' in input ? input : undefined
    const request = hono?.req.raw ?? (input as Request)
    const answer = await dispatch({
      request,
      serverContext: hono ?? context,
      method: request.method,
      url: request.url,
      pathParams: hono?.req.param() ?? (await (paramsIn(request) ?? paramsIn(context))),
      origin: () => request.url,
    })
    return responseOf(answer as Answer, hono)
  }
}

function paramsIn(holder: unknown): unknown {
  return (holder as { params?: unknown } | null | undefined)?.params
}

/** The headers that Hono's middleware, or the action through Hono's context, has set so far. */
function preparedBy(hono: HonoContext | undefined): Headers {
  return new Headers(hono?.newResponse(null as never, {} as never).headers)
}

/** A `Response` of the action's own, above the controller's headers and Hono's. */
function withHeaders(body: Response, own: Headers, prepared: Headers): Response {
  // One that Hono's context made has Hono's headers already.
  const cookies = body.headers.getSetCookie()
  const isMissing = ([name, value]: [string, string]): boolean =>
    name === 'set-cookie' ? !cookies.includes(value) : !body.headers.has(name)
  const headers = overlaid(new Headers([...prepared].filter(isMissing)), own)
  // A copy would lose what a platform keeps on its own responses, such as a WebSocket.
  if (body.status < 200 || headers.keys().next().done) return body
  const { status, statusText } = body
  return new Response(body.body, { status, statusText, headers: overlaid(headers, body.headers) })
}

function responseOf({ status, headers, body }: Answer, hono: HonoContext | undefined): Response {
  if (body !== null && typeof body !== 'string') return withHeaders(body, headers, preparedBy(hono))
  if (body !== null && !headers.has('content-type')) {
    headers.set('content-type', preparedBy(hono).get('content-type') ?? HTML)
  }
  // Hono adds the headers and the status that its middleware has prepared.
  return hono ? hono.newResponse(body as never, { status, headers } as never) : new Response(body, { status, headers })
}
