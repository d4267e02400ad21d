// Loads each view from the dev server when it is first rendered, so that a start does not wait for all of them.
// A render can't wait for a promise, as Vite's module runner would have it do, so this runs the runner's code itself.
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { isModuleNamespaceObject } from 'node:util/types'
import type { FetchResult, ModuleRunner } from 'vite/module-runner'
import { fetchAndWait } from './blocking-fetch.js'
import type { Exports } from './own-runtime.js'

type Template = (...args: unknown[]) => unknown

/** The lines before a module's code: two of `new Function`, and the directive. */
const START_OFFSET = 3
/** In a view's text the quote would have a backslash before it. */
const AWAIT_OF_IMPORT = /\bawait (?=__vite_ssr_import__\(")/g

export class LateViews {
  readonly #runner: ModuleRunner
  readonly #importer: string
  readonly #runtimeAt: (url: string) => Exports | undefined
  #byUrl = new Map<string, Exports>()

  /** `importer` is the application module. */
  constructor(runner: ModuleRunner, importer: string, runtimeAt: (url: string) => Exports | undefined) {
    this.#runtimeAt = runtimeAt
    this.#runner = runner
    this.#importer = importer
  }

  /** What the application module gets in place of a view's module. */
  standInFor(url: string): { default: Template } {
    return { default: (...args) => (this.#import(url, this.#importer).default as Template)(...args) }
  }

  /** After an edit. Each view is loaded again when it is next rendered. */
  forget(): void {
    this.#byUrl = new Map()
  }

  #import(url: string, importer: string): Exports {
    const known = this.#byUrl.get(url) ?? this.#runtimeAt(url)
    if (known) return known
    // Another plugin may have a view import anything. Where the app has loaded that, they share it.
    const { exports, meta } = this.#runner.evaluatedModules.getModuleByUrl(url) ?? {}
    if (exports && meta && 'code' in meta) return exports
    const fetched = fetchAndWait(url, importer, START_OFFSET)
    if ('externalize' in fetched) return requireAsModule(fetched.externalize, importer)
    const own: Exports = Object.create(null)
    // Views may include each other.
    this.#byUrl.set(url, own)
    try {
      this.#run(fetched as Extract<FetchResult, { code: string }>, own)
    } catch (error) {
      this.forget()
      throw error
    }
    return own
  }

  #run({ code, file, id }: Extract<FetchResult, { code: string }>, exports: Exports): void {
    const filename = file ?? id
    const variables = {
      __vite_ssr_exports__: exports,
      __vite_ssr_exportName__: (name: string, get: () => unknown) =>
        Object.defineProperty(exports, name, { get, enumerable: true }),
      __vite_ssr_exportAll__: (others: Exports) =>
        Object.setPrototypeOf(exports, { ...Object.getPrototypeOf(exports), ...others }),
      __vite_ssr_import__: (url: string) => this.#import(url, filename),
      __vite_ssr_dynamic_import__: (url: string) =>
        this.#runner.import(url.startsWith('.') ? `${dirname(filename)}/${url}` : url),
      __vite_ssr_import_meta__: { url: pathToFileURL(filename).href, filename, dirname: dirname(filename) },
    }
    // Spaces keep the columns of the source map.
    const body = `"use strict";\n${code.replace(AWAIT_OF_IMPORT, (word) => ' '.repeat(word.length))}`
    new Function(...Object.keys(variables), body)(...Object.values(variables))
  }
}

function requireAsModule(specifier: string, importer: string): Exports {
  const value = createRequire(importer)(specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier)
  return isModuleNamespaceObject(value) ? value : { ...value, default: value }
}
