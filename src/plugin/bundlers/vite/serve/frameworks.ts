// One interface over the kinds of app that the `server` file may export.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { inspect } from 'node:util'
import * as problems from '../../../../diagnostics/build/set-up.js'
import { sendFetchResponse, toFetchRequest } from './fetch-bridge.js'

export interface App {
  /** `next` is called with an error that the app does not answer, or with none where no route matches. */
  handle(request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): Promise<void>
  close?(): Promise<unknown>
}

/** Fastify and Hono answer an error themselves, with no stack. It is kept here for the fault page. */
export const thrownBy = new WeakMap<IncomingMessage, unknown>()

type NodeHandler = (...args: Parameters<App['handle']>) => unknown

interface FastifyApp {
  addHook(
    name: 'onError',
    hook: (request: { raw: IncomingMessage }, reply: unknown, error: Error) => Promise<void>,
  ): void
  ready(): PromiseLike<unknown>
  routing(request: IncomingMessage, response: ServerResponse): void
  close(): Promise<unknown>
}

/** The second argument is the one that `@hono/node-server` passes. */
interface FetchApp {
  fetch(request: Request, bindings: { incoming: IncomingMessage; outgoing: ServerResponse }): unknown
  /** Hono's. */
  errorHandler?(error: unknown, context: { env?: { incoming?: IncomingMessage } }): unknown
}

/** `file` is for messages. */
export async function appOf(exported: unknown, file: string): Promise<App> {
  if (typeof exported === 'function') return nodeApp(exported as NodeHandler, file)
  const methods = Object(exported) as Partial<FastifyApp & FetchApp>
  if (typeof methods.fetch === 'function') return fetchApp(exported as FetchApp, file)
  if (typeof methods.routing === 'function') return fastifyApp(exported as FastifyApp)
  return problems.serverExportsNoApp(file, inspect(exported, { depth: -1 }))
}

function nodeApp(handler: NodeHandler, file: string): App {
  return {
    async handle(request, response, next) {
      if ((await handler(request, response, next)) instanceof Response) problems.serverReturnedResponse(file)
    },
  }
}

async function fastifyApp(app: FastifyApp): Promise<App> {
  try {
    app.addHook('onError', async ({ raw }, _reply, error) => void thrownBy.set(raw, error))
  } catch {
    // An app that is ready already takes no more hooks. The fault page then shows Fastify's own answer.
  }
  await app.ready()
  return { handle: async (request, response) => app.routing(request, response), close: () => app.close() }
}

function fetchApp(app: FetchApp, file: string): App {
  const { errorHandler } = app
  if (typeof errorHandler === 'function') {
    app.errorHandler = (error, context) => {
      if (context.env?.incoming) thrownBy.set(context.env.incoming, error)
      return errorHandler.call(app, error, context)
    }
  }
  return {
    async handle(incoming, outgoing) {
      const answer = await app.fetch(toFetchRequest(incoming, outgoing), { incoming, outgoing })
      // Not `instanceof`: server libraries replace the global class.
      if (typeof Object(answer).status !== 'number')
        problems.fetchReturnedNoResponse(file, inspect(answer, { depth: -1 }))
      if (!outgoing.headersSent) await sendFetchResponse(answer as Response, outgoing)
    },
  }
}
