import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { Server } from 'node:http'
import type { ViteDevServer } from 'vite'

const LISTEN_CHANNEL = 'tracing:net.server.listen:asyncStart'

/**
 * The servers that the entry file starts with an unguarded `listen`. The file runs again after each edit, and would
 * then find its own port taken, which ends the process.
 */
export class OwnListeners {
  readonly #servers: Server[] = []
  readonly #onListen: (message: unknown) => void

  constructor(entry: string, vite: ViteDevServer, onFound: () => void) {
    this.#onListen = (message) => {
      const { server } = message as { server: Server }
      if (server === vite.httpServer || !new Error().stack?.replaceAll('\\', '/').includes(`${entry}:`)) return
      this.#servers.push(server)
      onFound()
    }
    subscribe(LISTEN_CHANNEL, this.#onListen)
  }

  closeAll(): void {
    for (const server of this.#servers.splice(0)) server.close().closeAllConnections?.()
  }

  dispose(): void {
    unsubscribe(LISTEN_CHANNEL, this.#onListen)
    this.closeAll()
  }
}
