// Where an app with no bundler gets its views: from `view-helpers build` in production, and else from the compiler.
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { isInside } from '../compiler/paths.js'
import * as problems from '../diagnostics/build/set-up.js'
import { ownVersion } from '../plugin/externals/own-modules.js'
import { realPath, statOf } from '../plugin/host/paths.js'
import { type Options, packageOptions } from '../plugin/options.js'
import { BUILD_FILE, type Build, changedSource, listViews } from '../plugin/unbundled/build-file.js'
import { defaultViewsFolder, ViewFolders } from '../plugin/unbundled/view-folders.js'
import type { Project } from '../plugin/unbundled/worker.js'
import { askCompiler, prepareCompiler } from './compiler-thread.js'
import { type ModuleSource, type Runtime, ViewModules } from './view-modules.js'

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

  /** Starts to list the views, so that the first page need not wait for that. */
  prepare(): void {
    if (!this.#build) prepareCompiler(this.#project)
  }

  /** After an edit it is another object. */
  get modules(): ViewModules {
    if (this.#followsEdits && !this.#isChecked) {
      // A render reads the table several times, and one look at the disk serves them all.
      this.#isChecked = true
      queueMicrotask(() => {
        this.#isChecked = false
      })
      if (askCompiler(this.#project, 'refresh')) this.#modules = undefined
    }
    this.#modules ??= new ViewModules(this.folders.root, this.#runtime, this.#moduleSource())
    return this.#modules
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

  #moduleSource(): ModuleSource {
    const build = this.#build
    if (build) return { application: build.application, modulesFor: () => build.modules }
    return {
      application: askCompiler(this.#project, 'application'),
      modulesFor: (id) => askCompiler(this.#project, 'views', [id]),
    }
  }

  get #project(): Project {
    return { root: this.folders.root, folders: this.folders.all, options: this.#options }
  }
}

function readBuild(root: string): Build | undefined {
  try {
    const build = JSON.parse(readFileSync(join(root, BUILD_FILE), 'utf8'))
    return typeof build.modules === 'object' && typeof build.application === 'object' ? build : undefined
  } catch {
    return undefined
  }
}
