import { type Diagnostic, type Location, locate } from '../diagnostics.js'
import { type Imports, propertyKey } from '../emit/imports.js'
import { INTERNAL_MODULE, type Output } from '../host.js'
import type { Definition } from '../model.js'
import type { TemplateContext } from './context.js'
import { functionHint } from './emit/includes.js'
import type { NameResolution } from './emit/names.js'
import { emitView } from './emit/view.js'
import { Checker } from './link/check.js'
import { problemWithName } from './link/file-names.js'
import { HelperResolver } from './link/helper-resolver.js'
import { type ViewEntry, ViewIndex } from './link/view-index.js'
import { type CallStrategy, callStrategyOf } from './optimise/direct-calls.js'
import { listDeclared } from './parse/declared-locals.js'
import { diagnoseInTemplate } from './template-error.js'
import { readViewFile, type ViewFile } from './view-file.js'

export interface DeclaredLocals {
  /** The TypeScript type literal, as the template wrote it. */
  type: string
  location: Location
}

export interface ViewSummary {
  /** `events/index` */
  name: string
  file: string
  locals: DeclaredLocals | undefined
}

/** What is worked out once for all the views, until a file changes. */
interface Shared {
  index: ViewIndex
  resolver: HelperResolver
  checker: Checker
  strategies: Map<Definition, CallStrategy>
}

/** The project's views. It outlives changes to files, so that each is parsed once. */
export class Views {
  readonly #files = new Map<string, ViewFile>()
  #shared = new WeakMap<TemplateContext, Shared>()

  /** Forgets a file that was edited, added or removed. */
  invalidate(file: string): void {
    this.#files.delete(file)
    this.#shared = new WeakMap()
  }

  list(context: TemplateContext): ViewSummary[] {
    const { index } = this.#sharedBy(context)
    return index.entries.map(({ name, file }) => {
      const { source, template } = index.read(file)
      const declared = template?.declaration
      return {
        name,
        file,
        locals: declared && { type: declared.type, location: locate(file, source, declared.offset) },
      }
    })
  }

  /** One view as an ES module. `files` and `folders` name only what it needs of the views folder. */
  compile(file: string, context: TemplateContext): Output {
    const { index, checker } = this.#sharedBy(context)
    const entry = index.entryOf(file)
    const { source, template, problem } = index.read(file)
    const problems = template ? checker.check(entry, template) : problem ? [problem] : []
    const reached = [...index.reachedFrom(entry)]
    const output = {
      diagnostics: problems.map((each) => diagnoseInTemplate(file, source, each)),
      files: reached.slice(1).map((each) => each.file),
      folders: reached.some((each) => index.hasLooseInclude(each)) ? [context.options.viewsDir] : [],
    }
    if (!template || problems.some(({ severity }) => severity !== 'warning')) return { ...output, code: '' }
    return { ...output, ...emitView(entry, source, template, index, this.#resolutions(entry, context)) }
  }

  /** An expression for the runtime's `application.views`. */
  table(imports: Imports, context: TemplateContext): { code: string; diagnostics: Diagnostic[] } {
    const { index } = this.#sharedBy(context)
    const lines = [...index.byName].map(([name, { file }]) => {
      const entry = index.entryOf(file)
      const template = imports.add({ source: file, exportName: 'default' }, functionHint(entry))
      const declaration = index.templateOf(entry)?.declaration
      const fields = [`template: ${template}`]
      if (index.isAsync(entry))
        fields.push(`awaits: ${imports.add({ source: INTERNAL_MODULE, exportName: 'awaiting' })}`)
      if (declaration) fields.push(`declared: ${listDeclared(declaration)}`)
      return `  ${propertyKey(name)}: { ${fields.join(', ')} },`
    })
    const diagnostics = index.entries.flatMap((entry) => {
      const problem = problemWithName(entry)
      return problem ? diagnoseInTemplate(entry.file, index.read(entry.file).source, { ...problem, offset: 0 }) : []
    })
    return { code: ['{', '  __proto__: null,', ...lines, '}'].join('\n'), diagnostics }
  }

  #sharedBy(context: TemplateContext): Shared {
    let shared = this.#shared.get(context)
    if (!shared) {
      const index = new ViewIndex(context, (file) => {
        const view = this.#files.get(file) ?? readViewFile(file, context.host)
        this.#files.set(file, view)
        return view
      })
      const resolver = new HelperResolver(context.project)
      shared = { index, resolver, checker: new Checker(index, resolver), strategies: new Map() }
      this.#shared.set(context, shared)
    }
    return shared
  }

  #resolutions(entry: ViewEntry, context: TemplateContext): (name: string) => NameResolution {
    const { resolver, strategies } = this.#sharedBy(context)
    const resolutions = new Map<string, NameResolution>()
    return (name) => {
      let resolution = resolutions.get(name)
      if (!resolution) {
        const winner = resolver.likelyWinner(entry, name)
        if (winner && !strategies.has(winner)) strategies.set(winner, callStrategyOf(winner, context))
        resolution = { strategy: winner && strategies.get(winner), isAttribute: winner?.kind === 'attribute' }
        resolutions.set(name, resolution)
      }
      return resolution
    }
  }
}
