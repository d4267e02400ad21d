import { isScript } from '../names.js'
import { Analysis } from './analysis.js'
import { readCallbackCalls } from './check/callback-calls.js'
import { checkExportedVariables } from './check/exported-variables.js'
import { findGuardChanges } from './check/guards/guards.js'
import { checkNamespaces } from './check/namespaces.js'
import { checkRenderCalls, type ViewNames } from './check/render-calls.js'
import { checkScript } from './check/script.js'
import { mayHaveCodeAttributes } from './code-attributes.js'
import { Dependencies } from './dependencies.js'
import { type Diagnostic, isShown } from './diagnostics.js'
import { emitApplication, emitRegistry, emitSettings, startApplication } from './emit/application.js'
import { emitAssets } from './emit/assets.js'
import { emitScript, installersFor, needsResolver, type ScriptPlan } from './emit/script.js'
import type { CompilerOptions, Host, Output } from './host.js'
import { findImportsInto } from './link/cycles/cyclic-files.js'
import { mayDefineControllers } from './link/discover/candidates.js'
import type { ProjectModel } from './model.js'
import { packagesToBundle } from './packages.js'
import { isInside } from './paths.js'
import { DECLARATION_TEXT, mayPatchController } from './read/declaration-names.js'
import { isInstalled, type Script } from './read/script.js'
import { Scripts } from './read/scripts.js'
import { mentionsUseViews } from './read/use-views.js'
import type { TemplateContext } from './template/context.js'
import { withEscapingCopies } from './template/emit/escaping-copies.js'
import { escapingChanges } from './template/html/changes.js'
import { type LinkedViews, type UnoptimisedCode, type ViewSummary, Views } from './template/views.js'
import { templateContextOf } from './template-context.js'
import { ViewOutputs } from './view-outputs.js'

/** What stays valid until a file other than a template changes. */
interface State {
  analysis: Analysis
  templates: TemplateContext
  dependencies: Dependencies
  viewOutputs: ViewOutputs
  /** Each script as it was last rewritten, and how many controllers it was then known to have. */
  rewritten: WeakMap<Script, { controllerCount: number; emitted: Emitted }>
}

export interface ViewsOnDemand {
  index: LinkedViews['index']
  /** Of the views together. */
  diagnostics: Diagnostic[]
  compile(file: string, place?: string): Output
}

type Emitted = ReturnType<typeof emitScript>

/**
 * The pipeline: read, evaluate, link, check, emit. It knows no bundler and no file system. `transform`, `view`,
 * `application` and `registry` each give one module of the bundle.
 */
export class Compiler {
  readonly #options: CompilerOptions
  readonly #host: Host
  readonly #scripts: Scripts
  readonly #views = new Views()
  readonly #filesRead = new Set<string>()
  #state: Promise<State> | undefined
  /** What `#state` has resolved to, once it has. */
  #readyState: State | undefined
  #checkedAlone: TemplateContext | undefined

  constructor(options: CompilerOptions, host: Host) {
    this.#options = options
    this.#host = {
      readFile: (file) => {
        this.#filesRead.add(file)
        return host.readFile(file)
      },
      listFiles: (folder) => host.listFiles(folder),
      isFolder: (path) => host.isFolder(path),
      realPath: (file) => host.realPath(file),
      resolve: (specifier, importer) => host.resolve(specifier, importer),
    }
    this.#scripts = new Scripts(this.#host)
  }

  /** Forgets a file that was edited, added or removed. No other file is parsed again. */
  invalidate(file: string): void {
    this.#checkedAlone = undefined
    this.#scripts.invalidate(file)
    this.#views.invalidate(file)
    const state = this.#readyState
    if (!isScript(file) && (isInside(this.#options.viewsDir, file) || state?.viewOutputs.knows(file))) {
      state?.viewOutputs.invalidate(file)
    } else {
      this.#state = undefined
      this.#readyState = undefined
    }
  }

  /** Every file that has been read so far. */
  filesRead(): string[] {
    return [...this.#filesRead]
  }

  /** Whether a file is a script that exists and has been parsed. It reads nothing. */
  hasParsed(file: string): boolean {
    return this.#scripts.has(file) && this.#scripts.get(file) !== undefined
  }

  /** A file as the compiler parsed it. */
  scriptAt(file: string): Script | undefined {
    return this.#scripts.get(file)
  }

  /** A script with its controllers compiled or its helpers' escaping copies added. `undefined` for any other. */
  async transform(file: string, code: string): Promise<Output | undefined> {
    const isCandidate = mayConcernControllers(file, code)
    if (!isCandidate && isInstalled(file) && !this.#filesRead.has(file)) return undefined
    if (this.#isStale(file, code)) this.invalidate(file)

    const state = await this.#current()
    const { analysis, templates, dependencies } = state
    const mayEnterCycle = analysis.cyclicFiles.size > 0 && !analysis.cyclicFiles.has(file)
    const hasControllers = analysis.controllers.hasAnyIn(file) || analysis.controllerFiles.has(file)
    if (!isCandidate && !mayEnterCycle && !hasControllers && !mayHaveCodeAttributes(file, code, this.#options)) {
      return withEscapingCopies({ file, code }, this.#scripts, this.#views, templates)
    }
    const script = this.#scripts.withText(file, code)
    const controllers = await analysis.controllers.in(script)
    const intoCycles = mayEnterCycle ? await findImportsInto(analysis.graph, script, analysis.cyclicFiles) : []
    const diagnostics = await checkScript(analysis, script, () => this.#viewNames(templates))
    const emitted = hasErrors(diagnostics) ? undefined : rewrite(state, { script, controllers, intoCycles })
    if (!emitted && diagnostics.length === 0) {
      const withCopies = withEscapingCopies(script, this.#scripts, this.#views, templates)
      // Under esbuild, the first instance of the plugin to answer keeps the file from the others.
      if (withCopies || this.#options.instances) return withCopies
    }
    return {
      code,
      ...emitted,
      diagnostics,
      ...dependencies.ofScript(file, emitted !== undefined || diagnostics.length > 0),
    }
  }

  async view(file: string, place?: string): Promise<Output> {
    const { viewOutputs, dependencies, templates } = await this.#current()
    const output =
      this.#compileAlone(file, templates, place) ??
      (place ? this.#views.compile(file, templates, place) : viewOutputs.get(file))
    const { files, folders } = dependencies.ofProject()
    return { ...output, files: [...output.files, ...files], folders: [...output.folders, ...folders] }
  }

  /**
   * Until the next change or call, these templates are checked without the others, and get no warnings. So an edit
   * takes no longer in a large project. The caller asks for them again once it has time.
   */
  async checkAlone(pages: string[] | undefined): Promise<void> {
    this.#checkedAlone = pages && { ...(await this.#current()).templates, pages }
  }

  #compileAlone(file: string, templates: TemplateContext, place: string | undefined): Output | undefined {
    if (!this.#checkedAlone?.pages?.includes(file)) return undefined
    const output = this.#views.compile(file, templates, place, this.#checkedAlone)
    // What looks like an error there may be none in the whole project.
    return hasErrors(output.diagnostics) ? undefined : { ...output, diagnostics: [] }
  }

  /** Views as they are wanted, with no bundle. Given `pages`, it reads only those and what they lead to. */
  async onDemand(pages?: string[]): Promise<ViewsOnDemand> {
    const context = { ...(await this.#current()).templates, pages }
    return {
      index: this.#views.linked(context).index,
      diagnostics: this.#views.checkTogether(context),
      compile: (file, place) => this.#views.compile(file, context, place),
    }
  }

  async application(): Promise<Output> {
    const state = await this.#current()
    const { analysis, templates, dependencies } = state
    if (this.#options.unbundled) return this.#unbundledApplication(state)
    const againstViews = await this.#checkAgainstViews(state)
    let usesRegistry = this.#options.mode === 'runtime'
    for (const script of [...analysis.cyclicFiles].flatMap((file) => this.#scripts.get(file) ?? [])) {
      usesRegistry ||= needsResolver(analysis, script, await analysis.controllers.in(script))
    }
    const imports = startApplication(analysis, usesRegistry)
    const views = this.#views.table(imports, templates)
    const assets = emitAssets(this.#options.assets, (file) => this.#scripts.readText(file))
    const { files, folders } = dependencies.ofProject()
    const { manifest } = this.#options.assets
    return {
      code: emitApplication(analysis, { imports, views: views.code, assets: assets.code, usesRegistry }),
      diagnostics: [...analysis.project.diagnostics, ...againstViews, ...views.diagnostics, ...assets.diagnostics],
      files: [...files, ...views.files, ...(manifest === undefined ? [] : [manifest])],
      folders: [...folders, this.#options.viewsDir],
    }
  }

  /** It has only settings. The controllers' other mistakes are theirs to report as they run. */
  #unbundledApplication({ analysis, templates }: State): Output {
    const assets = emitAssets(this.#options.assets, (file) => this.#scripts.readText(file))
    const ofSharedLocals = analysis.project.sharedLocals?.diagnostics ?? []
    return {
      code: emitSettings(analysis, assets.code),
      diagnostics: [
        ...ofSharedLocals,
        ...checkNamespaces(analysis.project.controllers),
        ...this.#views.checkFolder(templates),
        ...assets.diagnostics,
      ],
      files: [],
      folders: [],
    }
  }

  async registry(): Promise<Output> {
    const { analysis, dependencies } = await this.#current()
    const diagnostics = [...analysis.helperFiles.byName.values()].flatMap(({ script }) => script.error ?? [])
    return { code: emitRegistry(analysis), diagnostics, ...dependencies.ofProject() }
  }

  async project(): Promise<ProjectModel> {
    return (await this.#current()).analysis.project
  }

  async views(): Promise<ViewSummary[]> {
    return this.#views.list((await this.#current()).templates)
  }

  async linkedViews(): Promise<LinkedViews> {
    return this.#views.linked((await this.#current()).templates)
  }

  /** Whether a file is a view, or is included by one. */
  async isTemplate(file: string): Promise<boolean> {
    return this.#views.isTemplate(file, (await this.#current()).templates)
  }

  /** What in the views was not optimised, where and why. */
  async unoptimised(): Promise<UnoptimisedCode[]> {
    return this.#views.unoptimised((await this.#current()).templates)
  }

  /** Every diagnostic of the controllers, the helpers and the views. */
  async check(): Promise<Diagnostic[]> {
    const state = await this.#current()
    const { analysis, templates } = state
    const viewNames = this.#viewNames(templates)
    const diagnostics = [
      ...analysis.project.diagnostics,
      ...(await this.registry()).diagnostics,
      ...analysis.project.controllers.flatMap((controller) => analysis.diagnosticsOf(controller)),
      ...(await this.#checkAgainstViews(state)),
      ...this.#views.check(templates),
    ]
    for (const script of [...analysis.controllerFiles.keys()].flatMap((file) => this.#scripts.get(file) ?? [])) {
      diagnostics.push(...(await checkScript(analysis, script, () => viewNames)))
    }
    return toReport(diagnostics)
  }

  /** The part of `check` that concerns the views alone. */
  async checkViews(): Promise<Diagnostic[]> {
    return toReport(this.#views.check((await this.#current()).templates))
  }

  /** For a project under `defaults: '0.3'`: the tags and the guards that may behave otherwise than without them. */
  async changesByDefaults(): Promise<Diagnostic[]> {
    const { analysis, templates } = await this.#current()
    const { graph, evaluator, project } = analysis
    const changes = escapingChanges({ ...this.#views.linked(templates), context: templates })
    for (const controller of project.controllers) {
      const find = (): Diagnostic[] =>
        findGuardChanges({ evaluator, controller }, readCallbackCalls(evaluator, controller))
      changes.push(...(await graph.resolving(find)))
    }
    return toReport(changes)
  }

  /** The installed packages that hold a controller or a mixin, and so must be bundled. */
  async packagesToBundle(): Promise<string[]> {
    return packagesToBundle((await this.#current()).analysis, this.#scripts)
  }

  #current(): Promise<State> {
    if (this.#state) return this.#state
    const pending: Promise<State> = Analysis.of(this.#options, this.#host, this.#scripts).then((analysis) => {
      const state = this.#stateOf(analysis)
      if (this.#state === pending) this.#readyState = state
      return state
    })
    this.#state = pending
    return pending
  }

  #stateOf(analysis: Analysis): State {
    const templates = templateContextOf(analysis, this.#host)
    const viewOutputs = new ViewOutputs(
      (file) => this.#views.compile(file, templates),
      () => this.#views.fingerprint(templates),
    )
    const dependencies = new Dependencies(analysis)
    return { analysis, templates, dependencies, viewOutputs, rewritten: new WeakMap() }
  }

  /** The diagnostics of controllers and helper files that depend on the views. */
  async #checkAgainstViews({ analysis, templates }: State): Promise<Diagnostic[]> {
    const { index } = this.#views.linked(templates)
    const isUsedByView = (name: string): boolean =>
      [...index.templates()].some((entry) => index.templateOf(entry)?.uses.some((use) => use.name === name))
    return [
      ...(await checkRenderCalls(analysis, analysis.project.controllers, index.byName)),
      ...checkExportedVariables(analysis.helperFiles, isUsedByView),
    ]
  }

  #viewNames(templates: TemplateContext): ViewNames {
    return this.#views.linked(templates).index.byName
  }

  /** Whether the bundler has read an edit that the watcher has yet to report. */
  #isStale(file: string, code: string): boolean {
    const known = this.#scripts.has(file) ? this.#scripts.get(file)?.code : code
    return known !== code && known !== this.#scripts.readText(file)
  }
}

/** Cached, since a dev server asks for every module again after an edit to a view, to learn which have changed. */
function rewrite({ analysis, rewritten }: State, plan: ScriptPlan): Emitted {
  const controllerCount = plan.controllers.length
  const last = rewritten.get(plan.script)
  const emitted = last?.controllerCount === controllerCount ? last.emitted : emitScript(analysis, plan)
  rewritten.set(plan.script, { controllerCount, emitted })
  return emitted
}

/** A test on a file's text, so that most files need not be parsed. */
function mayConcernControllers(file: string, code: string): boolean {
  if (mayDefineControllers(file, code) || mentionsUseViews(file, code)) return true
  const mayDeclare = DECLARATION_TEXT.test(code) || code.includes('.modulesForHelpers(')
  return !isInstalled(file) && (mayDeclare || mayPatchController(code) || installersFor(code).length > 0)
}

/** Those that no comment silences, once each, though a mixin's class is checked for each of its calls. */
function toReport(diagnostics: Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, line, column, message }: Diagnostic): string => `${file}:${line}:${column}:${message}`
  return [...new Map(diagnostics.filter(isShown).map((each) => [keyOf(each), each])).values()]
}

function hasErrors(diagnostics: Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error')
}
