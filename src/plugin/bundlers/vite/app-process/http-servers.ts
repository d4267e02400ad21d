// Watches the HTTP servers that the app makes, so that the dev server's requests reach them as a visitor's would.
import http, { type Server } from 'node:http'
import https from 'node:https'
import type { Server as NetServer } from 'node:net'

const ANY_PORT = [0, '127.0.0.1']

export class HttpServers {
  /** Those that have been told to listen, in order. */
  readonly listening: Server[] = []
  /** Resolves when the first has. */
  readonly listened: Promise<void>
  readonly #byHandler = new Map<unknown, Server>()

  /** `onListen` is told of each server that takes its port, and then of the error where it could not have it. */
  constructor(takesPorts: boolean, onListen: (error?: Error) => void) {
    const servers = this
    let resolveListened: () => void
    this.listened = new Promise((resolve) => {
      resolveListened = resolve
    })

    for (const { Server } of [http, https]) {
      const { listen, on } = Server.prototype
      // However a server is made, it gets its handler through one of these.
      Server.prototype.on = Server.prototype.addListener = function (this: Server, event: string, handler: unknown) {
        if (event === 'request' && !servers.#byHandler.has(handler)) servers.#byHandler.set(handler, this)
        return Reflect.apply(on, this, [event, handler])
      }
      Server.prototype.listen = function (this: Server, ...args: unknown[]) {
        servers.listening.push(this)
        resolveListened()
        if (!takesPorts)
          return Reflect.apply(listen, this, [...ANY_PORT, args.find((arg) => typeof arg === 'function')])
        onListen()
        listenElsewhereOnFailure(this, listen, onListen)
        return Reflect.apply(listen, this, args)
      }
    }
  }

  /** The first that was given this handler. */
  of(handler: unknown): Server | undefined {
    return this.#byHandler.get(handler)
  }

  /** The site's own, where the app has others too, as for metrics or for a redirect to HTTPS: one of Express, if any. */
  get main(): Server | undefined {
    const ofExpress = [...this.#byHandler].filter(([handler]) => 'engine' in Object(handler)).map(([, each]) => each)
    return this.listening.find((server) => ofExpress.includes(server)) ?? this.listening[0]
  }
}

/** The port may be Vite's own, and most apps end the process where theirs is taken. Here they don't need it. */
function listenElsewhereOnFailure(
  server: NetServer,
  listen: NetServer['listen'],
  report: (error: Error) => void,
): void {
  const { emit } = server
  server.emit = (event: string, ...args: unknown[]): boolean => {
    const error = args[0] as NodeJS.ErrnoException
    if (event === 'listening' || event === 'error') server.emit = emit
    if (event !== 'error' || error?.syscall !== 'listen') return Reflect.apply(emit, server, [event, ...args])
    report(error)
    Reflect.apply(listen, server, ANY_PORT)
    return true
  }
}
