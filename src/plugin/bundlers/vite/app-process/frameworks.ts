// One interface over the kinds of app that the `server` file may export or start.
import { Server as HttpServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { Server as HttpsServer } from 'node:https'
import { inspect } from 'node:util'
import * as problems from '../../../../diagnostics/build/set-up.js'
import { sendFetchResponse, toFetchRequest } from './fetch-bridge.js'
import type { HttpServers } from './http-servers.js'

export interface App {
  /** `next` is called with an error that the app does not answer, or with none where no route matches. */
  handle(request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): Promise<void>
  /** The one that a WebSocket library would be attached to. */
  readonly server?: HttpServer | undefined
  close?(): Promise<unknown>
}

/** Fastify and Hono answer an error themselves, with no stack. It is kept here for the fault page. */
export const thrownBy = new WeakMap<IncomingMessage, unknown>()

type NodeHandler = (...args: Parameters<App['handle']>) => unknown

interface FastifyApp {
  server: HttpServer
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

/** `waitFor` gives up once the app is idle. `file` is for messages. */
export async function appOf(
  defaultExport: unknown,
  servers: HttpServers,
  waitFor: (event: Promise<void>) => Promise<void>,
  file: string,
): Promise<App> {
  // An entry that listens has called its own factory.
  const made = isFactory(defaultExport) && !servers.main ? defaultExport() : defaultExport
  // A Fastify app has `then` too, and never calls back once it has begun to listen.
  const exported: unknown = made instanceof Promise ? await made : made
  if (exported instanceof Response) problems.serverReturnedResponse(file)
  if (exported instanceof HttpServer || exported instanceof HttpsServer) return serverApp(() => exported)
  if (typeof exported === 'function' && !isFactory(exported)) return nodeApp(exported as NodeHandler, servers, file)
  const methods = Object(exported) as Partial<FastifyApp & FetchApp>
  if (typeof methods.fetch === 'function') return fetchApp(exported as FetchApp, file)
  if (typeof methods.routing === 'function') return fastifyApp(exported as FastifyApp)

  await waitFor(servers.listened)
  if (!servers.main) problems.serverExportsNoApp(file, inspect(exported, { depth: -1 }))
  return serverApp(() => servers.main as HttpServer)
}

/** A handler takes a request and a response, by name or as `...args`. */
function isFactory(value: unknown): value is () => unknown {
  return typeof value === 'function' && value.length < 2 && !/^[^(]*\([^()]*\.\.\./.test(String(value))
}

function serverApp(serverOf: () => HttpServer): App {
  return {
    handle: async (request, response) => void serverOf().emit('request', request, response),
    get server() {
      return serverOf()
    },
  }
}

function nodeApp(handler: NodeHandler, servers: HttpServers, file: string): App {
  return {
    async handle(request, response, next) {
      const server = servers.of(handler)
      // Socket.IO puts a listener of its own in the handler's place.
      if (server && !server.listeners('request').includes(handler)) server.emit('request', request, response)
      else if ((await handler(request, response, next)) instanceof Response) problems.serverReturnedResponse(file)
    },
    get server() {
      return servers.of(handler)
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
  return { ...serverApp(() => app.server), close: () => app.close() }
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
