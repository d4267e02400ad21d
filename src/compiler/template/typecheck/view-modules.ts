import type { ViewEntry } from '../link/view-index.js'
import type { TemplateProblem } from '../template-error.js'
import { annotate } from './annotated-view.js'
import { halfTypedModuleOf } from './half-typed.js'
import { IncomingLocals } from './incoming-locals.js'
import type { VirtualText } from './mapped-text.js'
import type { CheckedProject } from './project.js'
import { virtualModuleOf } from './virtual-module.js'

export interface ViewModule extends VirtualText {
  /** Why the view does not parse. */
  problem?: TemplateProblem
}

/** The virtual modules of one state of the project. */
export class ViewModules {
  readonly #project: CheckedProject
  readonly #locals: IncomingLocals
  readonly #saved = new Map<string, ViewModule>()

  constructor(project: CheckedProject) {
    this.#project = project
    this.#locals = new IncomingLocals(project.linter.project)
  }

  /** `source` is the editor's text, and by default the file's. */
  of(entry: ViewEntry, source?: string): ViewModule {
    const { index, context } = this.#project.linter.project
    const { problem } = index.read(entry.file)
    // TypeScript and the compiler read invalid bytes differently, so nothing can be mapped.
    if (problem?.code === 'bad-encoding') return { text: 'export {}', mappings: [], directives: [], problem }
    const onDisk = this.#project.readView(entry)
    if (source !== undefined && source !== onDisk.source) return this.#build(entry, annotate(source, context.options))
    const module = this.#saved.get(entry.file) ?? this.#build(entry, onDisk)
    this.#saved.set(entry.file, module)
    return module
  }

  #build(entry: ViewEntry, view: ReturnType<typeof annotate>): ViewModule {
    const project = this.#project
    if (view.template) return virtualModuleOf(project, entry, view, this.#locals.of(entry, view.template.declaration))
    return { ...halfTypedModuleOf(project, entry, view.source, this.#locals), problem: view.problem }
  }
}
