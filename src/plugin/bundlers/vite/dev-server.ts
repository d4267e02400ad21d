import type { PluginContext } from 'rollup'
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions, ViteDevServer } from 'vite'
import type { Diagnostic } from '../../../compiler/diagnostics.js'
import { quote } from '../../../compiler/emit/imports.js'
import { type Output, VIEW_MODULE_SUFFIX } from '../../../compiler/host.js'
import { isInside } from '../../../compiler/paths.js'
import { realPath, withoutQuery } from '../../host/paths.js'
import { isTemplateId, SCRIPT_ID, templateBehind } from '../../ids.js'
import { errorsOf, type Session, warningsOf } from '../../session.js'
import { writeTypes } from '../../types-file.js'
import type { Driver } from '../rollup/hooks.js'
import { OutputCache } from '../rollup/output-cache.js'
import { HotViews } from './hot-views.js'
import { SaveTracker } from './save-tracker.js'
import { AppRunner } from './serve/app-runner.js'
import { serveApp } from './serve/middleware.js'
import type { PublicFolder } from './serve/public-folder.js'

/** How long the checks of the whole project wait after an edit of a template, so that the page is shown first. */
const PROJECT_CHECK_DELAY = 1500

/** Vite's dev server, and Vitest. Nothing is rebuilt there: modules are dropped, and asked for again. */
export class ViteDev implements Driver {
  readonly session: Session
  readonly outputs = new OutputCache()
  readonly #server: ViteDevServer
  readonly #saves: SaveTracker
  readonly #watched = new Set<string>()
  /** The modules that each changed file made stale, between `change` and `hotUpdate`. */
  readonly #staleBy = new Map<string, string[]>()
  /** Absent under Vitest, which follows the module graph to the tests that an edit concerns. */
  readonly #hotViews: HotViews | undefined
  /** The edited view that the running app has been given already. */
  #replaced: string | undefined
  #app: AppRunner | undefined
  /** The changed files for which the app was stopped, between `change` and `hotUpdate`. */
  readonly #stoppedBy = new Set<string>()
  #lastTask: Promise<unknown> = Promise.resolve()
  #knownProblems = new Set<string>()
  #projectCheck: NodeJS.Timeout | undefined

  constructor(session: Session, server: ViteDevServer) {
    this.session = session
    this.#server = server
    this.#saves = new SaveTracker(server.watcher)
    const { ssr } = server.environments
    // The client's resolver would queue the server's packages for pre-bundling.
    session.host.bundlerResolve = async (specifier, importer) =>
      (await ssr.pluginContainer.resolveId(specifier, importer))?.id
    if (!session.options.mayMock && server.config.server.hmr !== false) {
      this.#hotViews = new HotViews(ssr.moduleGraph, session.applicationFile)
    }
  }

  /** Serves the app of the `server` option. Call it once Vite has added its own middleware. */
  serve(entry: string, publicFolder: PublicFolder): void {
    const { applicationFile, options } = this.session
    const assetBase = options.assets.base
    this.#app = new AppRunner(this.#server, { entry, assetBase, applicationFile })
    serveApp(this.#server, this.#app, publicFolder, assetBase)
  }

  async start(): Promise<void> {
    this.#watchPaths(this.session.folders)
    await this.#prepare()
  }

  async close(): Promise<void> {
    clearTimeout(this.#projectCheck)
    this.#saves.dispose()
    this.#hotViews?.dispose()
    await this.#app?.close()
  }

  watch(_context: PluginContext, { files }: Output): void {
    this.#watchPaths(files)
  }

  footer(context: PluginContext, id: string): string {
    const isServer = Reflect.get(context, 'environment') === this.#server.environments.ssr
    return (isServer && id === this.session.applicationFile && this.#hotViews?.registration) || ''
  }

  /** A view that failed to load would fail every page that may include it. */
  standIn(id: string, { message, code }: Error & { code: string }): string | undefined {
    if (!this.#app || !isTemplateId(id)) return undefined
    this.#server.config.logger.error(message, { timestamp: true })
    const error = `Object.assign(new Error(${quote(message)}), { code: ${quote(code)} })`
    return `export default function brokenView() {\n  throw ${error};\n}\n`
  }

  /** Drops the modules that a change to the file has made stale. `isEdit` is false where it was added or removed. */
  async change(file: string, isEdit: boolean): Promise<void> {
    await this.#saves.track(file)
    await this.#inTurn(() => this.#dropStale(file, isEdit))
    if (await this.#app?.stopIfConcerned(file, isEdit)) this.#stoppedBy.add(file)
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
      this.#app?.stopIfStale()
      if (this.#stoppedBy.delete(file) || staleIds.length > 0 || mayMendApp || this.#rendersPages(file, modules)) {
        environment.hot.send({ type: 'full-reload', path: '*', triggeredBy: file })
      }
    }
    if (environment.name === 'ssr' && this.#replaced === file)
      return modules.filter(({ id }) => !isTemplateId(id ?? ''))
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

    const isTemplate =
      session.isView(edited) || (!SCRIPT_ID.test(edited) && this.outputs.has(edited + VIEW_MODULE_SUFFIX))
    if (isEdit && isTemplate) return this.#dropTemplate(file, edited)
    session.compiler.invalidate(edited)
    if (session.refresh().length === 0) return
    this.#dropAll(file, (await this.#findStale(file, this.outputs.ids())).stale)
    await this.#prepare()
  }

  /** Most edits leave a template's signature alone. They cost only its includers and what it includes. */
  async #dropTemplate(file: string, edited: string): Promise<void> {
    const { session, outputs } = this
    const before = await session.outlineOf(edited)
    session.refreshTemplate(edited)
    const after = await session.outlineOf(edited)
    const isContained = before.signature === after.signature
    const related = new Set([...before.files, ...after.files])
    const isConcerned = (id: string): boolean =>
      isTemplateId(id) && (related.has(templateBehind(id) ?? id) || outputs.dependsOn(id, edited))
    const concerned = isContained ? outputs.ids().filter(isConcerned) : outputs.ids()
    const wasInOrder = concerned.every((id) => !outputs.hasErrors(id))
    if (this.#app && isContained && wasInOrder && before.names === after.names) {
      await session.compiler.checkAlone([edited, ...concerned.map((id) => templateBehind(id) ?? id)])
    }
    const { stale, hasErrors } = await this.#findStale(file, concerned)
    // The app may not have rendered this view yet, and must not start afresh for it.
    if (this.#app && !stale.includes(edited)) stale.push(edited)
    if (!hasErrors || this.#app) await this.#hotViews?.detach(stale, isTemplateId, this.#app?.views)
    this.#dropAll(file, stale)
    if (isContained || this.#app) this.#checkProjectSoon()
    if (!isContained) await writeTypes(session.compiler, session.options)
  }

  /** Of these modules: the view that is the file, and those that would now be generated differently. */
  async #findStale(file: string, ids: string[]): Promise<{ stale: string[]; hasErrors: boolean }> {
    const { session, outputs } = this
    const stale: string[] = []
    let hasErrors = false
    for (const id of ids) {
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

  #dropAll(file: string, stale: string[]): void {
    for (const id of stale) this.#drop(id)
    if (stale.length > 0) this.#staleBy.set(file, stale)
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

  #checkProjectSoon(): void {
    const report = (error: Error): void => this.#server.config.logger.error(error.message)
    clearTimeout(this.#projectCheck)
    this.#projectCheck = setTimeout(
      () => this.#inTurn(() => this.#checkProject()).catch(report),
      PROJECT_CHECK_DELAY,
    ).unref()
  }

  /** Catches what `#dropTemplate` does not look for, such as a `contentFor` whose name no other view has any more. */
  async #checkProject(): Promise<void> {
    const { session, outputs } = this
    let mustReload = false
    await session.compiler.checkAlone(undefined)
    for (const id of outputs.ids().filter((id) => isTemplateId(id) || id === session.applicationFile)) {
      const before = outputs.get(id)
      const { changed, output } = await outputs.recheck(id, session)
      if (!changed) continue
      if (output && before?.code === output.code && errorsOf(before).length + errorsOf(output).length === 0) {
        this.#report(warningsOf(output))
        outputs.record(id, undefined, output)
      } else {
        this.#drop(id)
        mustReload = true
      }
    }
    if (mustReload) for (const { hot } of Object.values(this.#server.environments)) hot.send({ type: 'full-reload' })
    if (this.#app) await this.#reportUnrendered()
  }

  /** Tells what is wrong with the views that the app has not asked for. */
  async #reportUnrendered(): Promise<void> {
    const { session, outputs } = this
    const all = await session.compiler.checkViews()
    this.#report(all.filter(({ file }) => !outputs.has(file)))
    this.#knownProblems = new Set(all.map((each) => session.format(each)))
  }

  /** Each once, for as long as it stays. */
  #report(diagnostics: Diagnostic[]): void {
    const { session } = this
    const { logger } = this.#server.config
    for (const each of session.unreported(diagnostics)) {
      const text = session.format(each)
      if (!this.#knownProblems.has(text)) logger[each.severity === 'error' ? 'error' : 'warn'](text)
    }
  }

  async #prepare(): Promise<void> {
    const { session } = this
    await session.prepare()
    if (this.#app) this.#checkProjectSoon()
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
