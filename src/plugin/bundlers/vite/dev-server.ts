import type { PluginContext } from 'rollup'
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions, ViteDevServer } from 'vite'
import { type Output, VIEW_MODULE_SUFFIX } from '../../../compiler/host.js'
import { isInside } from '../../../compiler/paths.js'
import { realPath, withoutQuery } from '../../host/paths.js'
import { SCRIPT_ID, VIEW_ID } from '../../ids.js'
import { errorsOf, type Session } from '../../session.js'
import { writeTypes } from '../../types-file.js'
import type { Driver } from '../rollup/hooks.js'
import { OutputCache } from '../rollup/output-cache.js'
import { HotViews } from './hot-views.js'
import { AppLoader } from './serve/app-loader.js'
import { serveApp } from './serve/middleware.js'

/** How long the types wait after an edit of a view, so that the page is shown first. */
const TYPES_DELAY = 500

/** Vite's dev server, and Vitest. Nothing is rebuilt there: modules are dropped, and asked for again. */
export class ViteDev implements Driver {
  readonly session: Session
  readonly outputs = new OutputCache()
  readonly #server: ViteDevServer
  readonly #watched = new Set<string>()
  /** The modules that each changed file made stale, between `change` and `hotUpdate`. */
  readonly #staleBy = new Map<string, string[]>()
  /** Absent under Vitest, which follows the module graph to the tests that an edit concerns. */
  readonly #hotViews: HotViews | undefined
  /** The edited view that the running app has been given already. */
  #replaced: string | undefined
  #app: AppLoader | undefined
  #lastTask: Promise<unknown> = Promise.resolve()
  #typesTimer: NodeJS.Timeout | undefined

  constructor(session: Session, server: ViteDevServer) {
    this.session = session
    this.#server = server
    const { ssr } = server.environments
    // The client's resolver would queue the server's packages for pre-bundling.
    session.host.bundlerResolve = async (specifier, importer) =>
      (await ssr.pluginContainer.resolveId(specifier, importer))?.id
    if (!session.options.mayMock && server.config.server.hmr !== false) {
      this.#hotViews = new HotViews(ssr.moduleGraph, session.applicationFile)
    }
  }

  /** Serves the app of the `server` option. Call it once Vite has added its own middleware. */
  serve(entry: string): void {
    this.#app = new AppLoader(this.#server, entry)
    serveApp(this.#server, this.#app, this.session.options.assets.base)
  }

  async start(): Promise<void> {
    this.#watchPaths(this.session.folders)
    await this.#prepare()
  }

  async close(): Promise<void> {
    clearTimeout(this.#typesTimer)
    this.#hotViews?.dispose()
    await this.#app?.dispose()
  }

  watch(_context: PluginContext, { files }: Output): void {
    this.#watchPaths(files)
  }

  footer(context: PluginContext, id: string): string {
    const isServer = Reflect.get(context, 'environment') === this.#server.environments.ssr
    return (isServer && id === this.session.applicationFile && this.#hotViews?.registration) || ''
  }

  /** Drops the modules that a change to the file has made stale. `isEdit` is false where it was added or removed. */
  change(file: string, isEdit: boolean): Promise<void> {
    return this.#inTurn(() => this.#dropStale(file, isEdit))
  }

  /** The modules for an environment to update. It also reloads the browser, which knows nothing of the server's. */
  async hotUpdate(environment: DevEnvironment, update: HotUpdateOptions): Promise<EnvironmentModuleNode[] | undefined> {
    const { file, modules, type } = update
    const staleIds = this.#staleBy.get(file) ?? []
    // Vite asks for the client first.
    if (environment.name === 'client') {
      if (staleIds.length > 0 && (await this.#inTurn(async () => this.#hotViews?.replace()))) this.#replaced = file
      // A file that the app has failed to import is in no module graph.
      const mayMendApp = type === 'create' && this.#app?.hasFailed
      if (staleIds.length > 0 || mayMendApp || this.#rendersPages(file, modules)) {
        environment.hot.send({ type: 'full-reload', path: '*', triggeredBy: file })
      }
    }
    if (environment.name === 'ssr' && this.#replaced === file) return []
    const stale = staleIds.flatMap((id) => environment.moduleGraph.getModuleById(id) ?? [])
    return stale.length > 0 ? [...new Set([...modules, ...stale])] : undefined
  }

  #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#lastTask.then(task)
    this.#lastTask = result.catch(() => {})
    return result
  }

  async #dropStale(file: string, isEdit: boolean): Promise<void> {
    const { session } = this
    const edited = realPath(file)
    if (edited === session.options.dts) return
    this.#staleBy.delete(file)
    if (this.#replaced === file) this.#replaced = undefined
    this.#hotViews?.abandon()

    const isViewEdit = isEdit && session.isView(edited)
    if (isViewEdit) {
      session.refreshTemplate(edited)
    } else {
      session.compiler.invalidate(edited)
      if (session.refresh().length === 0) return
    }
    const { stale, hasErrors } = await this.#findStale(file)
    if (isViewEdit && !hasErrors) await this.#hotViews?.detach(stale, isTemplateId)
    for (const id of stale) this.#drop(id)
    if (stale.length > 0) this.#staleBy.set(file, stale)
    if (isViewEdit) this.#writeTypesSoon()
    else await this.#prepare()
  }

  /** The view that is the file, and the modules that would now be generated differently. */
  async #findStale(file: string): Promise<{ stale: string[]; hasErrors: boolean }> {
    const { session, outputs } = this
    const stale: string[] = []
    let hasErrors = false
    for (const id of outputs.ids()) {
      const isOwn = withoutQuery(id) === file
      if (isOwn && !isTemplateId(id)) {
        // Vite drops a script's own module, and may hot-replace it in the browser.
        outputs.forget(id)
        continue
      }
      const { changed, output } = await outputs.recheck(id, session)
      if (changed || isOwn) stale.push(id)
      hasErrors ||= output !== undefined && errorsOf(output).length > 0
    }
    return { stale, hasErrors }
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

  #writeTypesSoon(): void {
    const { compiler, options } = this.session
    const report = (error: Error): void => this.#server.config.logger.error(error.message)
    clearTimeout(this.#typesTimer)
    this.#typesTimer = setTimeout(() => this.#inTurn(() => writeTypes(compiler, options)).catch(report), TYPES_DELAY)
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

function isTemplateId(id: string): boolean {
  return VIEW_ID.test(id) || id.endsWith(VIEW_MODULE_SUFFIX)
}
