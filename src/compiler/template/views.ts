import { type Diagnostic, type Location, locate } from '../diagnostics.js'
import { type Imports, propertyKey } from '../emit/imports.js'
import { INTERNAL_MODULE, type Output } from '../host.js'
import type { Definition } from '../model.js'
import { Audience } from './audience.js'
import { type Binding, bindingOf } from './binding.js'
import { Catalog, type ViewEntry } from './catalog.js'
import { Checker } from './check.js'
import type { TemplateContext } from './context.js'
import { listDeclared } from './declared-locals.js'
import { functionHint } from './emit/includes.js'
import type { Meaning } from './emit/names.js'
import { emitView } from './emit/view.js'
import { problemWithName } from './file-names.js'
import { diagnoseFinding } from './problem.js'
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
  catalog: Catalog
  audience: Audience
  checker: Checker
  bindings: Map<Definition, Binding>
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
    const { catalog } = this.#sharedBy(context)
    return catalog.entries.map(({ name, file }) => {
      const { source, template } = catalog.read(file)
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
    const { catalog, checker } = this.#sharedBy(context)
    const entry = catalog.entryOf(file)
    const { source, template, finding } = catalog.read(file)
    const findings = template ? checker.check(entry, template) : finding ? [finding] : []
    const reached = [...catalog.reachedFrom(entry)]
    const output = {
      diagnostics: findings.map((each) => diagnoseFinding(file, source, each)),
      files: reached.slice(1).map((each) => each.file),
      folders: reached.some((each) => catalog.hasLooseInclude(each)) ? [context.options.viewsDir] : [],
    }
    if (!template || findings.some(({ severity }) => severity !== 'warning')) return { ...output, code: '' }
    return { ...output, ...emitView(entry, source, template, catalog, this.#meanings(entry, context)) }
  }

  /** An expression for the runtime's `application.views`. */
  table(imports: Imports, context: TemplateContext): { code: string; diagnostics: Diagnostic[] } {
    const { catalog } = this.#sharedBy(context)
    const lines = [...catalog.byName].map(([name, { file }]) => {
      const entry = catalog.entryOf(file)
      const template = imports.add({ source: file, exportName: 'default' }, functionHint(entry))
      const declaration = catalog.templateOf(entry)?.declaration
      const fields = [`template: ${template}`]
      if (catalog.isAsync(entry))
        fields.push(`awaits: ${imports.add({ source: INTERNAL_MODULE, exportName: 'awaiting' })}`)
      if (declaration) fields.push(`declared: ${listDeclared(declaration)}`)
      return `  ${propertyKey(name)}: { ${fields.join(', ')} },`
    })
    const diagnostics = catalog.entries.flatMap((entry) => {
      const problem = problemWithName(entry)
      return problem ? diagnoseFinding(entry.file, catalog.read(entry.file).source, { ...problem, offset: 0 }) : []
    })
    return { code: ['{', '  __proto__: null,', ...lines, '}'].join('\n'), diagnostics }
  }

  #sharedBy(context: TemplateContext): Shared {
    let shared = this.#shared.get(context)
    if (!shared) {
      const catalog = new Catalog(context, (file) => {
        const view = this.#files.get(file) ?? readViewFile(file, context.host)
        this.#files.set(file, view)
        return view
      })
      const audience = new Audience(context.project)
      shared = { catalog, audience, checker: new Checker(catalog, audience), bindings: new Map() }
      this.#shared.set(context, shared)
    }
    return shared
  }

  #meanings(entry: ViewEntry, context: TemplateContext): (name: string) => Meaning {
    const { audience, bindings } = this.#sharedBy(context)
    const meanings = new Map<string, Meaning>()
    return (name) => {
      let meaning = meanings.get(name)
      if (!meaning) {
        const winner = audience.likelyWinner(entry, name)
        if (winner && !bindings.has(winner)) bindings.set(winner, bindingOf(winner, context))
        meaning = { binding: winner && bindings.get(winner), isAttribute: winner?.kind === 'attribute' }
        meanings.set(name, meaning)
      }
      return meaning
    }
  }
}
