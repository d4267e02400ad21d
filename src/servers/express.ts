import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { ReadableStream } from 'node:stream/web'
import type { Request, RequestHandler, Response } from 'express'
import type { Controller } from '../runtime/controller.js'
import { type ActionName, type Answer, dispatcher } from './dispatch.js'
import { shareLocals } from './express-locals.js'
import { headersOf } from './headers.js'

declare module '../runtime/request-handler.js' {
  interface Servers {
    express: { request: Request; context: Response }
  }
}

/**
 * An Express handler that makes a controller for each request and runs one of its actions.
 * Its views also see `app.locals` and `res.locals`.
 *
 * @example
 * app.get('/events/:id', action(EventsController, 'show'))
 */
export function action<Instance extends Controller>(
  controller: new () => Instance,
  name: ActionName<Instance>,
): RequestHandler {
  const dispatch = dispatcher(controller, name)
  return (request, response, next) => {
    dispatch({
      request,
      serverContext: response,
      method: request.method,
      url: request.originalUrl,
      pathParams: request.params,
      origin: () => originOf(request),
      prepare: (instance) => shareLocals(instance, () => ({ ...request.app.locals, ...response.locals })),
      isAnswered: (result) => response.headersSent || result === response,
    })
      .then((answer) => answer && send(response, answer))
      // To Express, `next()` with no error means "try the next route".
      .catch((error: unknown) => next(error || new Error(`The action "${name}" threw ${error}.`)))
  }
}

/** Express 4's `req.host` drops the port, so this reads the headers as Express 5's does. */
function originOf(request: Request): string {
  const trustsProxy: boolean = request.app.get('trust proxy fn')(request.socket.remoteAddress, 0)
  const forwarded = trustsProxy && request.get('x-forwarded-host')?.split(',')[0]?.trim()
  return `${request.protocol}://${forwarded || (request.get('host') ?? '')}`
}

async function send(response: Response, answer: Answer): Promise<void> {
  const { status, body } = answer
  for (const [name, value] of headersOf(answer)) {
    if (name === 'set-cookie') response.append(name, value)
    else response.setHeader(name, value)
  }
  if (body === null || typeof body === 'string') {
    response.status(status ?? response.statusCode).send(body ?? undefined)
  } else if (body.body) {
    await pipeline(Readable.fromWeb(body.body as ReadableStream), response.status(body.status))
  } else {
    response.status(body.status).end()
  }
}
