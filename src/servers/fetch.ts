import type { Controller } from '../runtime/controller.js'
import { type ActionName, type Answer, dispatcher, HTML } from './dispatch.js'
import { headersOf } from './headers.js'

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
      url: request.url,
      pathParams: hono?.req.param() ?? paramsIn(request) ?? paramsIn(context),
      origin: () => request.url,
    })
    return responseOf(answer as Answer, hono)
  }
}

function paramsIn(holder: unknown): unknown {
  return (holder as { params?: unknown } | null | undefined)?.params
}

function responseOf(answer: Answer, hono: HonoContext | undefined): Response {
  const { status, headers, body } = answer
  if (body !== null && typeof body !== 'string') {
    // A copy would lose what a platform keeps on its own responses, such as a WebSocket.
    if (headers.keys().next().done) return body
    return new Response(body.body, { status: body.status, statusText: body.statusText, headers: headersOf(answer) })
  }
  if (body !== null && !headers.has('content-type')) headers.set('content-type', HTML)
  // Hono adds the headers and the status that its middleware has prepared.
  return hono ? hono.newResponse(body as never, { status, headers } as never) : new Response(body, { status, headers })
}
