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
  /** The paths that this build has been asked to watch. */
  readonly #watched = new Set<string>()
  /** What the bundler was given to watch, in any build so far. */
  readonly #everWatched = new Set<string>()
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
    // Rollup ignores from then on a path that a build no longer names, even in a folder that it watches.
    for (const path of this.#everWatched) context.addWatchFile(path)
    // Rollup has gone back to the modules of its last good build, which are not those that were generated since.
    if (this.#hasFailed) this.outputs.clear()
    this.#hasFailed = false
    if (this.#isForBrowser) return
    this.#watchPaths(context, session.folders)
    await session.prepare()
    // A controller or a helper that leaves the module graph must stay watched too.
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
      const target = isInside(existing, `${this.session.options.root}/`) ? path : existing
      // A folder above the manifest may hold the output too, and would start a loop of rebuilds.
      if (path !== this.session.options.assets.manifest) this.#everWatched.add(target)
      context.addWatchFile(target)
    }
  }
}
