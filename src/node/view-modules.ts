// Runs the compiler's modules in place of a bundler. A view is compiled when it is first rendered, and each of its
// imports is loaded on its first call. So a page costs only the views that it reaches, and a broken view fails only
// the pages that reach it.
import { compileFunction, constants } from 'node:vm'
import { APPLICATION_FILE, INTERNAL_MODULE } from '../compiler/host.js'
import type { Module, ModulesById, Signature, ViewsApplication } from '../plugin/unbundled/compiled.js'
import type { Application } from '../runtime/application.js'
import { awaiting } from '../runtime/render/awaiting.js'
import type { CompiledView, Template, ViewTable } from '../runtime/render/state.js'
import { nameInStacks, type ViewFunction, withMappedStacks } from './view-stacks.js'

type Exports = Record<string, unknown>

/** The entries of this package that generated code imports, by their specifiers. */
export type Runtime = Record<string, object>

export interface ModuleSource {
  application: ViewsApplication
  /** Those of a view, and of all that it includes. */
  modulesFor(id: string): ModulesById
}

/** An entry of the table of views. To find it there costs nothing. */
class LazyView implements CompiledView {
  readonly #load: () => CompiledView
  #view: CompiledView | undefined

  constructor(load: () => CompiledView) {
    this.#load = load
  }

  get template(): CompiledView['template'] {
    return this.#loaded().template
  }

  get awaits(): CompiledView['awaits'] {
    return this.#loaded().awaits
  }

  get declared(): CompiledView['declared'] {
    return this.#loaded().declared
  }

  #loaded(): CompiledView {
    this.#view ??= this.#load()
    return this.#view
  }
}

export class ViewModules {
  /** What the generated application module has set, and the views. */
  readonly application: Application = {}
  /** See runtime/view-class/state-names.ts. */
  readonly stateNames: string[] = []
  readonly #runtime: Runtime
  readonly #root: string
  readonly #loaded = new Map<string, Exports>()

  constructor(root: string, runtime: Runtime, source: ModuleSource) {
    this.#root = root
    // The process has its own applications, which get these settings.
    const setUp = {
      createApplication: () => this.application,
      useStateNames: (_: Application, names: string[]) => void this.stateNames.push(...names),
    }
    this.#runtime = { ...runtime, [INTERNAL_MODULE]: { ...runtime[INTERNAL_MODULE], ...setUp } }
    this.#run(APPLICATION_FILE, source.application.module, {})
    const views: ViewTable = Object.create(null)
    for (const [name, id] of source.application.views)
      views[name] = new LazyView(() => this.#view(id, source.modulesFor(id)))
    this.application.views = views
  }

  #view(id: string, modules: ModulesById): CompiledView {
    const { isAsync, declared } = modules[id] as Partial<Signature>
    const template = withMappedStacks(this.#import(id, 'default', modules)) as Template
    return { template, awaits: isAsync ? awaiting : undefined, declared }
  }

  #import(id: string, exported: string, modules: ModulesById): ViewFunction {
    let view: ViewFunction | undefined
    return (...args) => {
      view ??= (this.#loaded.get(id) ?? this.#run(id, modules[id] as Module, modules))[exported] as ViewFunction
      return view(...args)
    }
  }

  #run(id: string, module: Module, modules: ModulesById): Exports {
    if ('error' in module) throw Object.assign(new Error(module.error.message), { code: module.error.code })
    const { code, imports, map } = module
    const values = imports.map(([, source, exported]) => {
      const entry = this.#runtime[source]
      if (!entry) return this.#import(source, exported, modules)
      return exported === '*' ? entry : Reflect.get(entry, exported)
    })
    const options = {
      filename: nameInStacks(this.#root, id, map),
      lineOffset: -1,
      importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
    }
    const parameters = imports.map(([local]) => local)
    const exports: Exports = compileFunction(`"use strict";\n${code}`, parameters, options)(...values)
    this.#loaded.set(id, exports)
    return exports
  }
}
