// Runs the compiler's modules in place of a bundler. Each import of a view is a function that loads it on its first
// call, so a page costs only the views that it reaches, and a broken view fails only the pages that reach it.
import { SourceMap } from 'node:module'
import { join } from 'node:path'
import { compileFunction } from 'node:vm'
import { APPLICATION_FILE, INTERNAL_MODULE } from '../compiler/host.js'
import type { CompiledModule } from '../plugin/unbundled/function-body.js'
import type { Application } from '../runtime/application.js'

type Exports = Record<string, unknown>
type Template = (...args: unknown[]) => unknown

/** The entries of this package that generated code imports, by their specifiers. */
export type Runtime = Record<string, object>

/** After a view's path, it names the compiled code in a stack. */
const COMPILED = '.compiled'

export class ViewModules {
  /** What the generated application module has set. */
  readonly application: Application = {}
  readonly #root: string
  readonly #runtime: Runtime
  readonly #moduleAt: (id: string) => CompiledModule
  readonly #loaded = new Map<string, { exports: Exports; map: CompiledModule['map'] }>()

  constructor(root: string, runtime: Runtime, moduleAt: (id: string) => CompiledModule) {
    this.#root = root
    this.#moduleAt = moduleAt
    // The process has its applications and its standard helpers already.
    const setUp = { createApplication: () => this.application, useStandardHelpers: () => {} }
    this.#runtime = { ...runtime, [INTERNAL_MODULE]: { ...runtime[INTERNAL_MODULE], ...setUp } }
    this.#load(APPLICATION_FILE)
  }

  #load(id: string): Exports {
    const known = this.#loaded.get(id)
    if (known) return known.exports
    const { code, imports, map } = this.#moduleAt(id)
    const values = imports.map(([, source, exported]) => {
      const entry = this.#runtime[source]
      if (!entry) return this.#template(source, exported)
      return exported === '*' ? entry : Reflect.get(entry, exported)
    })
    const options = { filename: join(this.#root, id) + COMPILED, lineOffset: -1 }
    const parameters = imports.map(([local]) => local)
    const exports: Exports = compileFunction(`"use strict";\n${code}`, parameters, options)(...values)
    this.#loaded.set(id, { exports, map })
    return exports
  }

  #template(id: string, exported: string): Template {
    let template: Template | undefined
    return (...args) => {
      template ??= this.#load(id)[exported] as Template
      try {
        const page = template(...args)
        return page instanceof Promise
          ? page.catch((error: unknown) => Promise.reject(this.#withViewLines(error)))
          : page
      } catch (error) {
        throw this.#withViewLines(error)
      }
    }
  }

  /** Node applies source maps only under a flag, and test runners apply only their own. */
  #withViewLines(error: unknown): unknown {
    let { stack } = Object(error)
    if (typeof stack !== 'string' || !stack.includes(`${COMPILED}:`)) return error
    for (const [id, { map }] of this.#loaded) {
      const [start, ...frames] = stack.split(`${join(this.#root, id)}${COMPILED}:`)
      if (map && frames.length > 0)
        stack = start + frames.map((frame: string) => this.#mapFrame(frame, id, map)).join('')
    }
    Reflect.set(error as object, 'stack', stack)
    return error
  }

  /** `frame` starts with a line and a column. */
  #mapFrame(frame: string, id: string, map: NonNullable<CompiledModule['map']>): string {
    const sourceMap = new SourceMap({ ...map, file: '', sourceRoot: '', sourcesContent: [] })
    return frame.replace(/^(\d+):(\d+)/, (_place, line: string, column: string) => {
      const entry = sourceMap.findEntry(Number(line) - 1, Number(column) - 1)
      if (!('originalSource' in entry) || entry.originalSource === undefined) return join(this.#root, id)
      return `${join(this.#root, entry.originalSource)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
    })
  }
}
