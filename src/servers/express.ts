import { finished } from 'node:stream/promises'
import type { NextFunction, Request, RequestHandler, Response } from 'express'
import * as errors from '../diagnostics/run-time/servers.js'
import type { Controller } from '../runtime/controller.js'
import type { ActionName } from '../runtime/request-handler.js'
import { type Body, Dispatcher } from './dispatch.js'
import { ExpressExchange } from './express-exchange.js'
import { applyResponseHeaders } from './headers.js'
import { isEventStream, openBody, rawHeaderTarget } from './node-response.js'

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
  const dispatcher = new Dispatcher(controller, name)

  function fail(exchange: ExpressExchange, error: unknown, next: NextFunction): void {
    exchange.discardHeaders()
    next(error || errors.threwNoError(`The action "${dispatcher.label}"`, error))
  }

  return (request, response, next) => {
    const exchange = new ExpressExchange(request, response)
    try {
      const body = dispatcher.dispatch(exchange)
      const sending = body instanceof Promise ? body.then((late) => send(exchange, late)) : send(exchange, body)
      sending?.catch((error: unknown) => fail(exchange, error, next))
    } catch (error) {
      fail(exchange, error, next)
    }
  }
}

function send(exchange: ExpressExchange, body: Body): Promise<void> | undefined {
  if (body === undefined) return
  if (body !== null && typeof body !== 'string') return sendResponse(exchange, body)
  const response = exchange.context
  const { status } = exchange.response
  if (exchange.hasHeaders) exchange.applyHeaders(rawHeaderTarget(response))
  if (status !== undefined) response.status(status)
  response.send(body ?? undefined)
}

async function sendResponse(exchange: ExpressExchange, returned: globalThis.Response): Promise<void> {
  const response = exchange.context
  const source = await openBody(returned, exchange.method, response)
  const target = rawHeaderTarget(response)
  exchange.applyHeaders(target)
  applyResponseHeaders(returned.headers, target)
  response.status(returned.status)
  if (!source) return void response.end()

  source.pipe(response)
  if (isEventStream(returned)) response.flushHeaders()
  // The `compression` middleware adds `flush`, and without it would hold each chunk back.
  source.on('data', () => (response as { flush?(): void }).flush?.())
  try {
    await finished(source)
  } catch (error) {
    // A visitor who leaves is no fault of the app's.
    if (response.destroyed) return
    response.destroy()
    throw error
  }
}
