import type { PluginContext } from 'rollup'
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions, ViteDevServer } from 'vite'
import type { Output } from '../../../compiler/host.js'
import { isInside } from '../../../compiler/paths.js'
import { realPath, withoutQuery } from '../../host/paths.js'
import { SCRIPT_ID, type Session } from '../../session.js'
import type { Driver } from '../rollup/hooks.js'
import { OutputCache } from '../rollup/output-cache.js'

/** Vite's dev server, and Vitest. Nothing is rebuilt there: modules are dropped, and asked for again. */
export class ViteDev implements Driver {
  readonly session: Session
  readonly outputs = new OutputCache()
  readonly #server: ViteDevServer
  readonly #watched = new Set<string>()
  /** The modules that each changed file made stale, between `change` and `hotUpdate`. */
  readonly #staleBy = new Map<string, string[]>()
  #lastChange: Promise<unknown> = Promise.resolve()

  constructor(session: Session, server: ViteDevServer) {
    this.session = session
    this.#server = server
    // The client's resolver would queue the server's packages for pre-bundling.
    session.host.bundlerResolve = async (specifier, importer) =>
      (await server.environments.ssr.pluginContainer.resolveId(specifier, importer))?.id
  }

  async start(): Promise<void> {
    this.#watchPaths(this.session.folders)
    await this.#prepare()
  }

  watch(_context: PluginContext, { files }: Output): void {
    this.#watchPaths(files)
  }

  /** Drops the modules that a change to the file has made stale. Changes are taken one at a time. */
  change(file: string): Promise<void> {
    const change = this.#lastChange.then(() => this.#dropStale(file))
    this.#lastChange = change.catch(() => {})
    return change
  }

  /** The modules for an environment to update. It also reloads the browser, which knows nothing of the server's. */
  hotUpdate(environment: DevEnvironment, { file, modules }: HotUpdateOptions): EnvironmentModuleNode[] | undefined {
    const staleIds = this.#staleBy.get(file) ?? []
    if (environment.name === 'client' && (staleIds.length > 0 || this.#rendersPages(file, modules))) {
      environment.hot.send({ type: 'full-reload', path: '*', triggeredBy: file })
    }
    const stale = staleIds.flatMap((id) => environment.moduleGraph.getModuleById(id) ?? [])
    return stale.length > 0 ? [...new Set([...modules, ...stale])] : undefined
  }

  async #dropStale(file: string): Promise<void> {
    const { session, outputs } = this
    const edited = realPath(file)
    this.#staleBy.delete(file)
    if (edited === session.options.dts) return
    session.compiler.invalidate(edited)
    if (session.refresh().length === 0) return
    const stale: string[] = []
    for (const id of outputs.ids()) {
      // Vite drops the file's own module.
      if (withoutQuery(id) === file) outputs.forget(id)
      else if ((await outputs.recheck(id, session)).changed) stale.push(id)
    }
    for (const id of stale) this.#drop(id)
    if (stale.length > 0) this.#staleBy.set(file, stale)
    await this.#prepare()
  }

  #drop(id: string): void {
    this.outputs.forget(id)
    for (const { moduleGraph } of Object.values(this.#server.environments)) {
      const module = moduleGraph.getModuleById(id)
      if (module) moduleGraph.invalidateModule(module)
    }
  }

  /** A view, a helper, a controller, or any other module that only the server runs. */
  #rendersPages(file: string, clientModules: EnvironmentModuleNode[]): boolean {
    const { session } = this
    const real = realPath(file)
    if (session.isView(real)) return true
    if (real === session.options.dts) return false
    if (SCRIPT_ID.test(real) && session.folders.some((folder) => isInside(folder, real))) return true
    const environments = Object.values(this.#server.environments)
    return clientModules.length === 0 && environments.some(({ moduleGraph }) => moduleGraph.getModulesByFile(file))
  }

  async #prepare(): Promise<void> {
    const { session } = this
    await session.prepare()
    this.#watchPaths(session.compiler.filesRead())
    // A name in `external` beats `noExternal`.
    for (const { config } of Object.values(this.#server.environments)) {
      const { external } = config.resolve
      if (external === true) continue
      external.splice(0, external.length, ...external.filter((name) => !session.bundling.requires(name)))
    }
  }

  /** Vite watches its root already. */
  #watchPaths(paths: string[]): void {
    for (const path of paths) {
      if (this.#watched.has(path)) continue
      this.#watched.add(path)
      if (!isInside(this.#server.config.root, path) && !path.includes('/node_modules/')) this.#server.watcher.add(path)
    }
  }
}
