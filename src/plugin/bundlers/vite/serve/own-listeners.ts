import { AsyncLocalStorage } from 'node:async_hooks'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { Server } from 'node:http'
import type { ViteDevServer } from 'vite'
import { displayPath } from '../../../../compiler/paths.js'
import { serverListens } from '../../../../diagnostics/build/set-up.js'
import { OWN_FOLDER } from '../../../externals/own-modules.js'

const LISTEN_CHANNEL = 'tracing:net.server.listen:asyncStart'

/**
 * The servers that the entry file starts with an unguarded `listen`. The file runs again after each edit, and would
 * then find its own port taken, which ends the process.
 */
export class OwnListeners {
  readonly #servers: Server[] = []
  readonly #isLoading = new AsyncLocalStorage<boolean>()
  readonly #onListen: (message: unknown) => void

  constructor(entry: string, { config }: ViteDevServer) {
    this.#onListen = (message) => {
      if (!this.#isLoading.getStore() || isCalledByOtherModule(entry, config.root)) return
      const { server } = message as { server: Server }
      this.#servers.push(server)
      // The port may be Vite's own.
      server.on('error', (error) => config.logger.error(error.message))
      config.logger.warnOnce(serverListens(displayPath(config.root, entry)))
    }
    subscribe(LISTEN_CHANNEL, this.#onListen)
  }

  /** Notes the servers that `load` starts, now or later. */
  during<Result>(load: () => Result): Result {
    return this.#isLoading.run(true, load)
  }

  closeAll(): void {
    for (const server of this.#servers.splice(0)) server.close().closeAllConnections?.()
  }

  dispose(): void {
    unsubscribe(LISTEN_CHANNEL, this.#onListen)
    this.#isLoading.disable()
    this.closeAll()
  }
}

/** Such a module may not run again with the entry, so its server has to stay. Fastify listens with no app's frame. */
function isCalledByOtherModule(entry: string, root: string): boolean {
  const frames = (new Error().stack ?? '').replaceAll('\\', '/').split('\n')
  const ofProject = frames.filter((frame) => frame.includes(`${root}/`) && !isLibraryFrame(frame))
  return ofProject.length > 0 && !ofProject.some((frame) => frame.includes(`${entry}:`))
}

function isLibraryFrame(frame: string): boolean {
  return frame.includes('/node_modules/') || frame.includes(OWN_FOLDER)
}
