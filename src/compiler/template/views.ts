import { excludeViewsHint } from '../../diagnostics/build/view-files.js'
import { traitsOf } from '../../helper-traits.js'
import { LAYOUTS_FOLDER } from '../../view-lookup.js'
import type { Diagnostic, Location } from '../diagnostics.js'
import { type Imports, propertyKey } from '../emit/imports.js'
import { INTERNAL_MODULE, type Output, viewModuleId } from '../host.js'
import type { ProjectModel } from '../model.js'
import { oncePer } from '../once-per.js'
import { Binder } from './bind/binder.js'
import { checkIncludes } from './check/includes.js'
import { checkViewsFolder } from './check/project.js'
import type { TemplateContext } from './context.js'
import { functionHint } from './emit/module.js'
import { emitView } from './emit/view.js'
import { pagesOf } from './html/pages.js'
import { HelperResolver } from './link/helper-resolver.js'
import { type ViewEntry, ViewIndex } from './link/view-index.js'
import { ViewListing } from './link/view-listing.js'
import { Linter } from './lint/linter.js'
import { typedFragmentsOf } from './locals/fragments.js'
import { Optimiser } from './optimise/optimiser.js'
import { diagnoseInView, locateInView, mapToOrigins } from './origins.js'
import { listDeclared } from './parse/declared-locals.js'
import type { NamedAsset } from './template.js'
import { ViewFiles } from './view-file.js'

export interface DeclaredLocals {
  /** The TypeScript type literal, as the template wrote it. */
  type: string
  location: Location
}

export interface AssetReference extends NamedAsset {
  location: Location
}

export interface ViewSummary {
  /** `events/index` */
  name: string
  /** Every name that it answers to. */
  names: string[]
  file: string
  locals: DeclaredLocals | undefined
  /** The names of its fragments, where they are all known. */
  fragments?: string[]
  /** Its own, and those of the files that it includes which are no views. */
  assets: AssetReference[]
}

export interface UnoptimisedCode {
  view: string
  location: Location
  what: string
  why: string
}

/** What is worked out once for all the views, until a file changes. */
export interface LinkedViews {
  index: ViewIndex
  resolver: HelperResolver
  binder: Binder
  linter: Linter
  optimiser: Optimiser
}

const resolverOf = oncePer((project: ProjectModel) => new HelperResolver(project))

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error'
}

function placeOf({ file, line, column }: Diagnostic): string {
  return `${file}:${line}:${column}`
}

function assetsOf({ index, binder }: LinkedViews, entry: ViewEntry, { options }: TemplateContext): AssetReference[] {
  return [...index.reachedFrom(entry, ({ isView }) => isView)].flatMap((each) => {
    const { file } = each
    const view = index.read(file)
    // An app's own helper most likely wraps the standard one of its name, unless it is the older of the two.
    const assets = (view.template?.assets ?? []).filter(({ helper }) => {
      const traits = traitsOf(options, helper)
      return traits?.namesAssets && (!traits.isNew || binder.bindFile(each)?.bindingOf(helper).isNew)
    })
    return assets.map(({ offset, ...asset }) => ({ ...asset, location: locateInView(file, view, offset) }))
  })
}

/** The project's views. It outlives changes to files, so that each is parsed once. */
export class Views {
  readonly #files = new ViewFiles()
  readonly #listings = new WeakMap<ProjectModel, ViewListing>()
  #linked = new WeakMap<TemplateContext, LinkedViews>()

  /** Forgets a file that was edited, added or removed. */
  invalidate(file: string): void {
    this.#files.forget(file)
    this.#linked = new WeakMap()
  }

  linked(context: TemplateContext): LinkedViews {
    let linked = this.#linked.get(context)
    if (!linked) {
      const index = new ViewIndex(context, this.#listingOf(context), this.#files)
      const resolver = resolverOf(context.project)
      const binder = new Binder(index, resolver, context)
      linked = {
        index,
        resolver,
        binder,
        linter: new Linter({ index, binder, context }, resolver),
        optimiser: new Optimiser(index, binder, context),
      }
      this.#linked.set(context, linked)
    }
    return linked
  }

  #listingOf(context: TemplateContext): ViewListing {
    const known = this.#listings.get(context.project)
    const listing = known?.isCurrent(context) ? known : new ViewListing(context)
    this.#listings.set(context.project, listing)
    return listing
  }

  list(context: TemplateContext): ViewSummary[] {
    const { index, linter } = this.linked(context)
    return index.entries.map((entry) => {
      const { name, path, file } = entry
      const view = index.read(file)
      const declared = view.template?.declaration
      return {
        name,
        names: [...new Set([name, path])].filter((each) => index.byName.get(each) === entry),
        file,
        locals: declared && { type: declared.type, location: locateInView(file, view, declared.offset) },
        fragments: typedFragmentsOf(linter.project, entry),
        assets: assetsOf(this.linked(context), entry, context),
      }
    })
  }

  /** Whether a file is a view, or is included by one. No other file may be served as a template. */
  isTemplate(file: string, context: TemplateContext): boolean {
    const { index } = this.linked(context)
    const entry = index.entryOf(file)
    return entry.isView || index.templates().has(entry)
  }

  /** Every diagnostic of the views and of the files that they include. */
  check(context: TemplateContext): Diagnostic[] {
    const { index } = this.linked(context)
    const ofTemplates = [...index.templates()].flatMap((entry) => this.#diagnose(entry, context))
    return [...this.#checkProject(context), ...ofTemplates]
  }

  /** What was not optimised, where and why. */
  unoptimised(context: TemplateContext): UnoptimisedCode[] {
    const { index, binder, optimiser } = this.linked(context)
    return [...index.templates()].flatMap((entry) => {
      const view = index.read(entry.file)
      if (!view.template || this.#diagnose(entry, context).some(isError)) return []
      const optimised = optimiser.optimise(binder.bind(entry, view.template))
      emitView(optimised, pagesOf({ index, binder, context })?.escapingOf(entry), view.source, index, context)
      return [...optimised.unoptimised, ...optimiser.assignedCallsIn(optimised.bound)]
        .sort((a, b) => a.offset - b.offset)
        .map(({ offset, what, why }) => ({
          view: entry.name,
          location: locateInView(entry.file, view, offset),
          what,
          why,
        }))
    })
  }

  /** What every view's code depends on, beyond the files that it names. */
  fingerprint(context: TemplateContext): string {
    const replacing = [...this.linked(context).optimiser.replacements.keys()].map(({ file }) => file)
    return [...replacing, ...context.host.listFiles(context.options.viewsDir)].join('\0')
  }

  /**
   * One template as an ES module, or as the one for a `place` that it is included in. `files` and `folders` name only
   * the templates that it depends on. Its diagnostics are those that it has in `checkedIn`.
   */
  compile(file: string, context: TemplateContext, place?: string, checkedIn = context): Output {
    const { index, binder, optimiser } = this.linked(context)
    const entry = index.entryOf(file)
    const view = index.read(file)
    const bound = binder.bindFile(entry)
    // What a test of a helper means depends on whether the partials in it call that helper.
    const testsHelper = bound?.template.uses.some((use) => use.guardEnd && bound.bindingOf(use.name).kind === 'helper')
    const partials = bound && testsHelper ? bound.viewCalls.flatMap((call) => call.possibleTargets) : []
    const reached = [entry, ...partials].flatMap((each) => [...index.reachedFrom(each)])
    const output = {
      diagnostics: this.#diagnose(this.linked(checkedIn).index.entryOf(file), checkedIn),
      files: [...new Set(reached.flatMap((each) => index.filesOf(each)))].slice(1),
      folders: reached.some((each) => index.hasLooseInclude(each)) ? [context.options.viewsDir] : [],
    }
    if (!bound || output.diagnostics.some(isError)) return { ...output, code: '' }
    const optimised = optimiser.optimise(bound)
    const escaping = pagesOf({ index, binder, context })?.escapingOf(entry, place)
    const { code, map } = emitView(optimised, escaping, view.source, index, context)
    return { ...output, code, map: mapToOrigins(map, view) }
  }

  /**
   * An expression for the runtime's `application.views`. Most bundlers stop at the first module that fails, so for a
   * build this has the errors of all the templates, and their `files`.
   */
  table(imports: Imports, context: TemplateContext): { code: string; diagnostics: Diagnostic[]; files: string[] } {
    const { index } = this.linked(context)
    const lines = [...index.byName].map(([name, { file }]) => {
      const entry = index.entryOf(file)
      const template = imports.add({ source: viewModuleId(file, true), exportName: 'default' }, functionHint(entry))
      const declaration = index.templateOf(entry)?.declaration
      const fields = [`template: ${template}`]
      if (index.isAsync(entry))
        fields.push(`awaits: ${imports.add({ source: INTERNAL_MODULE, exportName: 'awaiting' })}`)
      if (declaration) fields.push(`declared: ${listDeclared(declaration)}`)
      return `  ${propertyKey(name)}: { ${fields.join(', ')} },`
    })
    const code = ['{', '  __proto__: null,', ...lines, '}'].join('\n')
    const errors = context.options.serving ? [] : this.#allErrors(context)
    const files = errors.length > 0 ? [...index.templates()].flatMap((entry) => index.filesOf(entry)) : []
    return { code, diagnostics: [...this.#checkProject(context), ...errors], files }
  }

  /** What is wrong with the views folder and the names in it. It reads no view that is in order. */
  checkFolder(context: TemplateContext): Diagnostic[] {
    return checkViewsFolder(this.linked(context).index, context)
  }

  /** What is wrong with the views together. With `pages`, the others are read only where these or the layouts show a sign of it. */
  checkTogether({ pages, ...whole }: TemplateContext): Diagnostic[] {
    const { index, linter } = this.linked(whole)
    const layouts = index.entries.filter(({ name }) => name.startsWith(LAYOUTS_FOLDER)).map(({ file }) => file)
    const isInOrder =
      pages && this.linked({ ...whole, pages: [...pages, ...layouts] }).linter.lintProject().length === 0
    return isInOrder ? [] : linter.lintProject()
  }

  #checkProject(context: TemplateContext): Diagnostic[] {
    const { linter } = this.linked(context)
    return [...this.checkFolder(context), ...linter.lintProject(), ...(context.viewState?.diagnostics ?? [])]
  }

  #allErrors(context: TemplateContext): Diagnostic[] {
    const found = [...this.linked(context).index.templates()].flatMap((entry) => this.#diagnose(entry, context))
    // A file that `<% include name %>` copies into several views has its fault in each.
    const errors = [...new Map(found.filter(isError).map((error) => [placeOf(error), error])).values()]
    const last = errors.pop()
    return last ? [...errors, { ...last, remedy: `${last.remedy}\n\n${excludeViewsHint()}` }] : []
  }

  #diagnose(entry: ViewEntry, context: TemplateContext): Diagnostic[] {
    const { index, linter } = this.linked(context)
    const view = index.read(entry.file)
    const { template, source, problem } = view
    const found = template && [...checkIncludes(index, entry, template), ...linter.lint(entry, template, source)]
    const problems = found ?? (problem ? [problem] : [])
    return problems.map((problem) => diagnoseInView(entry.file, view, problem))
  }
}
