// Where an app with no bundler gets its views: from `view-helpers build` in production, and else from the compiler.
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { APPLICATION_FILE } from '../compiler/host.js'
import { isInside } from '../compiler/paths.js'
import * as problems from '../diagnostics/build/set-up.js'
import { realPath, statOf } from '../plugin/host/paths.js'
import { type Options, packageOptions } from '../plugin/options.js'
import { BUILD_FILE, type Build, changedSource, listViews, ownVersion } from '../plugin/unbundled/build-file.js'
import type { CompiledModule } from '../plugin/unbundled/function-body.js'
import type { CompileResult } from '../plugin/unbundled/view-compiler.js'
import { defaultViewsFolder, ViewFolders } from '../plugin/unbundled/view-folders.js'
import type { Question } from '../plugin/unbundled/worker.js'
import type { Application } from '../runtime/application.js'
import { askCompiler, askCompilerEarly } from './compiler-thread.js'
import { type Runtime, ViewModules } from './view-modules.js'

function isProduction(): boolean {
  return process.env.NODE_ENV === 'production'
}

export function hasBuild(root: string): boolean {
  return isProduction() && statOf(join(root, BUILD_FILE)) !== undefined
}

export class ViewSource {
  readonly folders: ViewFolders
  readonly #runtime: Runtime
  readonly #options: Options
  readonly #build: Build | undefined
  readonly #followsEdits = !isProduction()
  #modules: ViewModules | undefined
  #isChecked = false

  /** `named` are the folders that the framework's settings name, which may be no more than its default. */
  constructor(root: string, named: string[], runtime: Runtime) {
    this.#runtime = runtime
    this.#options = packageOptions(root)
    const { viewsDir, viewExtensions } = this.#options
    const chosen = viewsDir === undefined ? [] : [realPath(resolve(root, viewsDir))]
    const isChosen = (folder: string): boolean => chosen.some((each) => isInside(each, `${folder}/`))
    const folders = [...chosen, ...named.map(realPath).filter((folder) => statOf(folder) && !isChosen(folder))]
    // A misspelt folder must not give the views of another.
    const isNamed = named.some((folder) => folder !== resolve('views'))
    const fallback = isNamed ? named : [resolve(root, defaultViewsFolder(root))]
    this.folders = new ViewFolders(root, folders.length > 0 ? folders : fallback)
    if (!hasBuild(root)) return

    const build = readBuild(root)
    const listing = listViews(this.folders.root, this.folders.relative, viewExtensions)
    const fault = build ? this.#faultOf(build, listing) : problems.buildIsDamaged()
    if (fault !== undefined) {
      if (listing.length === 0) problems.unusableBuild(BUILD_FILE, fault)
      process.emitWarning(problems.staleBuild(BUILD_FILE, fault))
    } else if (build) {
      this.#build = build
      this.folders = new ViewFolders(
        root,
        build.folders.map((folder) => resolve(root, folder)),
      )
    }
  }

  /** Starts to read the views, so that the first page need not wait for that. */
  prepare(): void {
    if (!this.#build) askCompilerEarly(this.#question(APPLICATION_FILE))
  }

  /** What the application module sets. After an edit it is another object. */
  get application(): Application {
    if (this.#followsEdits && !this.#isChecked) {
      // A render reads the table several times, and one look at the disk serves them all.
      this.#isChecked = true
      queueMicrotask(() => {
        this.#isChecked = false
      })
      if (askCompiler(this.#question())) this.#modules = undefined
    }
    this.#modules ??= new ViewModules(this.folders.root, this.#runtime, (id) => this.#moduleAt(id))
    return this.#modules.application
  }

  #faultOf(build: Build, listing: string[]): string | undefined {
    const { root, relative } = this.folders
    if (build.version !== ownVersion()) return problems.buildOfOtherVersion(build.version)
    if (JSON.stringify(build.options) !== JSON.stringify(this.#options)) return problems.buildOfOtherOptions()
    if (listing.length > 0 && String(build.folders) !== String(relative))
      return problems.buildOfOtherFolders(build.folders, relative)
    const sources = listing.length > 0 ? listing : listViews(root, build.folders, build.options.viewExtensions)
    // A deployment need not have the views' sources.
    const changed = sources.length > 0 ? changedSource(root, build, sources) : undefined
    return changed && problems.buildOfOtherSources(changed)
  }

  #moduleAt(id: string): CompiledModule {
    if (this.#build) return this.#build.modules[id] as CompiledModule
    const { module, error, warnings } = askCompiler(this.#question(id)) as CompileResult
    for (const warning of warnings) process.emitWarning(warning)
    if (module) return module
    throw Object.assign(new Error(error?.message), { code: error?.code })
  }

  #question(id?: string): Question {
    return { root: this.folders.root, folders: this.folders.all, options: this.#options, id }
  }
}

function readBuild(root: string): Build | undefined {
  try {
    const build = JSON.parse(readFileSync(join(root, BUILD_FILE), 'utf8'))
    return typeof build.modules === 'object' ? build : undefined
  } catch {
    return undefined
  }
}
