// Express's rules for finding a view, over the compiled views. A folder or a kind of file that the build did not
// compile, such as another engine's or a mounted package's, is still Express's to render.

import { existsSync, statSync } from 'node:fs'
import { basename, dirname, extname, join, resolve } from 'node:path'
import type { Application } from 'express'
import * as errors from '../../diagnostics/run-time/servers.js'
import type { CompiledViews, SearchPath } from './compiled-views.js'
import { asEjsMate, type EjsMateEngine } from './ejs-mate.js'
import { locateViewsFolder, pathBelow } from './view-roots.js'

/** With one of these, EJS would print another page than the compiled view does, and nothing would fail. */
const UNSUPPORTED_EJS_OPTIONS = ['delimiter', 'openDelimiter', 'closeDelimiter', 'escape', 'rmWhitespace']

export interface ViewFile {
  /** Where it is, or was when it was built. */
  file: string
  /** Its path below the views folder. One that is left to Express has none. */
  compiledPath?: string
}

export function foldersOf(setting: string | string[]): string[] {
  return [setting].flat().map((folder) => resolve(folder))
}

/** The `views` and `view engine` settings of one app. */
export class ExpressRoots {
  /** As a rule absent with no bundle, where the views are compiled from these very folders. */
  readonly viewsFolder: string | undefined
  readonly ejsMate: EjsMateEngine | undefined
  readonly search: SearchPath
  readonly #views: CompiledViews
  readonly #roots: string[]
  readonly #settings: [views: unknown, engine: unknown]

  /** `parentFolder` is the `viewsFolder` of the app that this one is mounted in, if they have the same views. */
  constructor(app: Application, views: CompiledViews, parentFolder: string | undefined) {
    const engine: string | undefined = app.get('view engine')
    this.#views = views
    this.#settings = [app.get('views'), engine]
    this.#roots = foldersOf(app.get('views'))
    const hasOwnFiles = this.#roots.some((root) => existsSync(root))
    const isInParent = parentFolder && this.#roots.some((root) => pathBelow(parentFolder, root) !== undefined)
    const inheritsFolder = parentFolder && (isInParent || hasOwnFiles)
    if (!views.pathOf)
      this.viewsFolder = inheritsFolder ? parentFolder : locateViewsFolder(this.#roots, views.application)
    // Express's default folder, or one that a deployment has left out, stands for the compiled one.
    if (views.pathOf && !hasOwnFiles && this.#roots.every((root) => this.#pathOf(root) === undefined))
      this.viewsFolder = this.#roots[0]
    this.search = {
      folders: this.#roots.flatMap((root) => this.#pathOf(root) ?? []),
      extension: engine ? engine.replace(/^\.?/, '.') : '.ejs',
    }
    this.ejsMate = asEjsMate(Reflect.get(app, 'engines')[this.search.extension])
    if (this.search.folders.length === 0) return
    for (const option of UNSUPPORTED_EJS_OPTIONS) {
      const value: unknown = app.get('view options')?.[option]
      if (value && !['%', '<', '>'].includes(value as string)) errors.unsupportedEjsOption(option)
    }
  }

  #pathOf(file: string): string | undefined {
    return this.viewsFolder === undefined ? this.#views.pathOf?.(file) : pathBelow(this.viewsFolder, file)
  }

  isCurrent(app: Application): boolean {
    return app.get('views') === this.#settings[0] && app.get('view engine') === this.#settings[1]
  }

  find(name: string): ViewFile | undefined {
    const extension = extname(name) || this.search.extension
    for (const root of this.#roots) {
      const direct = resolve(root, extname(name) ? name : name + extension)
      for (const file of [direct, join(dirname(direct), basename(direct, extension), `index${extension}`)]) {
        const below = this.#pathOf(file)
        const found = below !== undefined && this.#views.find([below])
        if (found) return { file, compiledPath: found.path }
        // An uncompiled view in the compiled folder was excluded on purpose.
        const isExcluded = below !== undefined && extension === '.ejs'
        if (!isExcluded && pathBelow(root, file) !== undefined && isFile(file)) return { file }
      }
    }
    // Rendering it fails with the cause, which Express's "Failed to lookup view" would hide.
    return this.#views.isEmpty ? { file: name, compiledPath: name } : undefined
  }
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile()
}
