import type { EnvironmentModuleNode, ViteDevServer } from 'vite'
import { displayPath } from '../../../../compiler/paths.js'
import { describeFault } from './fault-page.js'
import { type App, appOf } from './frameworks.js'
import { OwnListeners } from './own-listeners.js'

/** Keeps the app that the `server` file exports, and loads it again once an edit has reached that file. */
export class AppLoader {
  /** The last attempt to load the app failed. */
  hasFailed = false

  readonly #vite: ViteDevServer
  readonly #entry: string
  readonly #shownPath: string
  readonly #listeners: OwnListeners
  #app: App | undefined
  #exports: unknown
  #loading: Promise<App> | undefined

  constructor(vite: ViteDevServer, entry: string) {
    this.#vite = vite
    this.#entry = entry
    this.#shownPath = displayPath(vite.config.root, entry)
    this.#listeners = new OwnListeners(entry, vite)
    // Vite runs each module with its source map inline, so every stack then names the lines of the sources.
    process.setSourceMapsEnabled(true)
  }

  async current(): Promise<App> {
    // A load that is under way may have read a file before its latest edit.
    await this.#loading?.catch(() => {})
    if (this.#app && this.#isFresh()) return this.#app
    this.#loading ??= this.#load().finally(() => {
      this.#loading = undefined
    })
    return this.#loading
  }

  async dispose(): Promise<void> {
    this.#listeners.dispose()
    await this.#closeApp()
  }

  /** Vite forgets a module's exports when the module, or anything that it imports, is edited. */
  #isFresh(): boolean {
    const module = this.#vite.environments.ssr.moduleGraph.getModuleById(this.#entry)
    return module?.ssrModule === this.#exports && Boolean(module?.transformResult)
  }

  async #load(): Promise<App> {
    this.#listeners.closeAll()
    await this.#closeApp()
    if (this.hasFailed) this.#forgetFailures()
    this.hasFailed = true
    // Vite logs what this throws.
    const exports = await this.#listeners.during(() => this.#vite.ssrLoadModule(this.#entry))
    this.#exports = exports
    try {
      // A Fastify app has `then` too, and never calls back once it has begun to listen.
      const exported: unknown = exports.default instanceof Promise ? await exports.default : exports.default
      this.#app = await appOf(exported, this.#shownPath)
    } catch (error) {
      this.#vite.config.logger.error(describeFault(error, this.#vite), { timestamp: true })
      throw error
    }
    this.hasFailed = false
    return this.#app
  }

  async #closeApp(): Promise<void> {
    const app = this.#app
    this.#app = undefined
    await app?.close?.().catch((error: unknown) => this.#vite.config.logger.error(describeFault(error, this.#vite)))
  }

  /** Vite remembers a module's error until the module is edited, but the cure may be a new file, or a database. */
  #forgetFailures(): void {
    const { moduleGraph } = this.#vite.environments.ssr
    const invalidated = new Set<EnvironmentModuleNode>()
    for (const module of moduleGraph.idToModuleMap.values()) {
      if (module.ssrError || module.id === this.#entry) moduleGraph.invalidateModule(module, invalidated)
    }
  }
}
