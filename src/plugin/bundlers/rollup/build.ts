import type { PluginContext } from 'rollup'
import type { Output } from '../../../compiler/host.js'
import { isInside } from '../../../compiler/paths.js'
import { nearestExisting } from '../../host/paths.js'
import type { Session } from '../../session.js'
import type { Driver } from './hooks.js'
import { OutputCache } from './output-cache.js'

/** A build by Rollup, Rolldown or Vite, and its rebuilds in watch mode. */
export class RollupBuild implements Driver {
  readonly session: Session
  readonly outputs = new OutputCache()
  readonly #watched = new Set<string>()
  readonly #isForBrowser: boolean
  #hasFailed = false

  /** A build for the browser seldom holds a controller, so it reads the project only once it meets one. */
  constructor(session: Session, isForBrowser = false) {
    this.session = session
    this.#isForBrowser = isForBrowser
  }

  async start(context: PluginContext): Promise<void> {
    const { session } = this
    session.host.bundlerResolve = async (specifier, importer) => (await context.resolve(specifier, importer))?.id
    session.refresh()
    this.#watched.clear()
    // Rollup has gone back to the modules of its last good build, which are not those that were generated since.
    if (this.#hasFailed) this.outputs.clear()
    this.#hasFailed = false
    if (this.#isForBrowser) return
    this.#watchPaths(context, session.folders)
    await session.prepare()
    // Rollup ignores a file that has left the graph, even in a folder that it watches.
    this.#watchPaths(context, session.sources)
  }

  watch(context: PluginContext, { files, folders }: Output): void {
    this.#watchPaths(context, files)
    this.#watchPaths(context, folders)
  }

  fail(): void {
    this.#hasFailed = true
  }

  #watchPaths(context: PluginContext, paths: string[]): void {
    for (const path of paths) {
      if (this.#watched.has(path)) continue
      this.#watched.add(path)
      // Rolldown cannot watch what is absent. A folder above it will do, but not the root, which holds the output.
      const existing = nearestExisting(path)
      context.addWatchFile(isInside(existing, `${this.session.options.root}/`) ? path : existing)
    }
  }
}
