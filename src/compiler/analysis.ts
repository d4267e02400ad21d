import * as problems from '../diagnostics/build/declarations.js'
import { isApplicationScript, isScript } from '../names.js'
import { ownIndexOf, rewrites } from './applications.js'
import { checkCallbacks } from './check/callbacks.js'
import { checkExposedNames } from './check/exposed-names.js'
import { checkReservedNames, checkShadowing, type Report } from './check/helper-names.js'
import type { Descendants } from './check/members.js'
import { checkRenderCalls, type ViewNames } from './check/render-calls.js'
import { type Diagnostic, diagnose } from './diagnostics.js'
import { Evaluator } from './evaluate/evaluator.js'
import type { CompilerOptions, Host } from './host.js'
import { AssignedNames } from './link/assigned-names.js'
import { findCyclicFiles } from './link/cycles.js'
import { candidatesIn, linkCandidate, linkExpression, mayDefineControllers } from './link/discover.js'
import { type HelperFiles, indexHelperFiles, modulesForHelpers, readHelperFiles } from './link/helper-files.js'
import { type LinkedController, Linker } from './link/linker.js'
import { findCycleEntries } from './link/load-order.js'
import { lineageOf } from './link/lookup.js'
import type { MixinUse } from './link/mixins.js'
import { HelperModules } from './link/modules.js'
import { findReassignments, type Reassignment } from './link/reassignments.js'
import type { ProjectModel } from './model.js'
import { ModuleGraph } from './read/module-graph.js'
import { diagnoseAt, excerptOf, isInstalled, type Script } from './read/script.js'
import type { Scripts } from './read/scripts.js'

/** Files larger than this are bundles, not sources, to the search for a method's definition. */
const MAX_SEARCHED_LENGTH = 200_000

/** Everything that is known about one state of the project. Any change to a file makes a new one. */
export class Analysis {
  readonly options: CompilerOptions
  readonly graph: ModuleGraph
  readonly evaluator: Evaluator
  helperFiles!: HelperFiles
  linker!: Linker
  project!: Omit<ProjectModel, 'controllers'> & { controllers: LinkedController[] }
  /** The files of the controllers folder, with their paths below it. */
  readonly controllerFiles: Map<string, string> = new Map()
  /** See link/cycles.ts. */
  cyclicFiles: Set<string> = new Set()
  /** See link/load-order.ts. */
  cycleEntries: string[] = []
  /** The application module has the bindings of `'all'`, and so loads every helper file. */
  sharesAllHelpers = false
  #assigned = new AssignedNames([])
  readonly #host: Host
  readonly #scripts: Scripts
  readonly #discovered = new Map<Script, Promise<void>>()
  /** Controllers by the file that has to be rewritten for them: a mixin's is the one with the call. */
  readonly #owned = new Map<Script, Set<LinkedController>>()
  readonly #searches = new Map<string, Promise<void>>()
  readonly #withUnfollowedMixins = new Set<Script>()

  static async of(options: CompilerOptions, host: Host, scripts: Scripts): Promise<Analysis> {
    const analysis = new Analysis(options, host, scripts)
    await analysis.#run()
    return analysis
  }

  private constructor(options: CompilerOptions, host: Host, scripts: Scripts) {
    this.options = options
    this.#host = host
    this.#scripts = scripts
    this.graph = new ModuleGraph(host, scripts)
    this.evaluator = new Evaluator(this.graph, (args, site) => modulesForHelpers(this.helperFiles, args, site))
  }

  async #run(): Promise<void> {
    const { options, evaluator } = this
    const modules = new HelperModules(evaluator)
    const helperFiles = await readHelperFiles(options, this.#host, evaluator, modules)
    this.helperFiles = helperFiles
    for (const path of this.#host.listFiles(options.controllersDir).filter(isApplicationScript).sort()) {
      this.controllerFiles.set(this.#host.realPath(`${options.controllersDir}/${path}`), path)
    }
    this.linker = new Linker({ options, evaluator, modules, helperFiles }, this.controllerFiles)

    const controllers = new Set<LinkedController>()
    for (const file of this.controllerFiles.keys()) {
      const script = this.#scripts.get(file)
      for (const controller of script ? await this.controllersIn(script) : []) {
        for (const each of lineageOf(controller).reverse()) controllers.add(each)
      }
    }
    this.project = {
      controllers: [...controllers],
      ...indexHelperFiles(helperFiles),
      standardHelpers: new Map(
        options.standardHelpers.map((name) => [name, { name, kind: 'standard', shape: 'function' }]),
      ),
      diagnostics: [...helperFiles.diagnostics],
    }
    this.sharesAllHelpers =
      options.mode === 'compiled' &&
      this.project.controllers.some(({ layers, fallback }) => !fallback && layers.some(({ kind }) => kind === 'all'))
    this.cyclicFiles = await findCyclicFiles(this.graph, this.moduleFiles(), async (script) => {
      const isCandidate = this.#owned.has(script) || mayDefineControllers(script.file, script.code)
      return isCandidate && (await this.controllersIn(script)).length > 0
    })
    this.cycleEntries = await findCycleEntries(this.graph, this.cyclicFiles, this.moduleFiles())
    if (options.mode === 'compiled') this.#assigned = await this.#findAssignedNames()
    this.project.diagnostics.push(...checkShadowing(this.project, options.root, this.#report))
    for (const controller of controllers) this.project.diagnostics.push(...(await this.checkMemberNames(controller)))
  }

  /** The controllers that the file has to be rewritten for. */
  async controllersIn(script: Script): Promise<LinkedController[]> {
    if (!this.#discovered.has(script)) this.#discovered.set(script, this.#discover(script))
    await this.#discovered.get(script)
    return [...(this.#owned.get(script) ?? [])]
  }

  /** Whether a file uses a mixin of its own in a way that only the run time can follow. Ask `controllersIn` first. */
  hasUnfollowedMixin(script: Script): boolean {
    return this.#withUnfollowedMixins.has(script)
  }

  ownsControllers(file: string): boolean {
    return this.#scripts.has(file) && this.#owned.has(this.#scripts.get(file) as Script)
  }

  async #discover(script: Script): Promise<void> {
    const found: LinkedController[] = []
    const { graph, evaluator, linker } = this
    const { paths, mixinUses } = candidatesIn(script, this.controllerFiles.has(script.file))
    for (const path of paths) {
      const controller = await graph.settle(() => linkCandidate(evaluator, linker, script, path))
      if (controller) found.push(controller)
    }
    for (const { call } of mixinUses) {
      const controller = call && (await graph.settle(() => linkExpression(evaluator, linker, script, call)))
      if (controller) found.push(controller)
    }
    const linked = new Set<unknown>(found.flatMap(lineageOf).map(({ value }) => value.path.node))
    const isUnfollowed = ({ node, call }: MixinUse): boolean => !linked.has(node) && !call?.getFunctionParent()
    if (mixinUses.some(isUnfollowed)) this.#withUnfollowedMixins.add(script)

    for (const controller of found.flatMap(lineageOf)) {
      if (!rewrites(this.options, controller.ownership)) continue
      const owner = controller.origin?.script ?? controller.value.context.script
      this.#owned.set(owner, (this.#owned.get(owner) ?? new Set<LinkedController>()).add(controller))
    }
  }

  /** The files that generated code may import helpers from. */
  moduleFiles(): Set<string> {
    const files = new Set([...this.helperFiles.byName.values()].map(({ script }) => script.file))
    for (const { runtimeArguments } of this.project.controllers) {
      for (const { definitions } of runtimeArguments.indexes.keys()) {
        const [first] = definitions.values()
        if (first?.reference && first.reference.property === undefined) files.add(first.reference.file)
      }
    }
    return files
  }

  /** A controller's diagnostics, but for those that depend on its descendants too. */
  diagnosticsOf(controller: LinkedController): Diagnostic[] {
    return [...controller.diagnostics, ...checkReservedNames(this.project, controller, this.#report)]
  }

  /** Whether the methods that a controller's declarations and callbacks name exist. */
  async checkMemberNames(controller: LinkedController): Promise<Diagnostic[]> {
    if (!this.#isOwn(controller)) return []
    return [
      ...(await checkExposedNames(controller, this.#descendants)),
      ...(await checkCallbacks(this.evaluator, controller, this.#descendants)),
    ]
  }

  checkRenderCalls(controllers: LinkedController[], views: ViewNames): Promise<Diagnostic[]> {
    return checkRenderCalls(
      controllers.filter((each) => this.#isOwn(each)),
      views,
      this.#descendants,
    )
  }

  /** Any other may have descendants, views and helper files in another application. */
  #isOwn({ ownership }: LinkedController): boolean {
    return ownership === ownIndexOf(this.options)
  }

  readonly #descendants: Descendants = {
    known: (ancestor) =>
      [...this.#owned.values()].flatMap((owned) => [...owned].filter((each) => lineageOf(each).includes(ancestor))),
    search: async (ancestor, text) => {
      if (!this.#searches.has(text)) this.#searches.set(text, this.#discoverMentioning(text))
      await this.#searches.get(text)
      return this.#descendants.known(ancestor)
    },
  }

  /** A subclass may be anywhere in the project. */
  async #discoverMentioning(text: string): Promise<void> {
    for (const path of this.#host.listFiles(this.options.root).filter(isScript)) {
      const file = this.#host.realPath(`${this.options.root}/${path}`)
      const code = this.#scripts.readText(file) ?? ''
      const isCandidate = code.length < MAX_SEARCHED_LENGTH && code.includes(text) && mayDefineControllers(file, code)
      const script = isCandidate ? this.#scripts.get(file) : undefined
      if (script) await this.controllersIn(script)
    }
  }

  /** Whether a name may be replaced on a view or a controller while a page renders. */
  isAssigned(name: string): boolean {
    return this.#assigned.has(name)
  }

  assignedNames(): Set<string> {
    return this.#assigned as unknown as Set<string>
  }

  async #findAssignedNames(): Promise<AssignedNames> {
    const { controllers } = this.project
    const assigned = new AssignedNames(controllers)
    const roots = [...this.moduleFiles(), ...controllers.map(({ value }) => value.context.script.file)]
    const imported = [...this.graph.reachedFrom(this.moduleFiles())].filter((file) => !isInstalled(file))
    for (const file of new Set([...roots, ...imported])) {
      const script = this.graph.scriptAt(file)
      if (script) assigned.add(script, await this.#reassignmentsIn(script, controllers))
    }
    return assigned
  }

  #reassignmentsIn(script: Script, controllers: LinkedController[]): Promise<Reassignment[]> {
    const isController = (node: unknown): boolean => controllers.some(({ value }) => value.path.node === node)
    return this.graph.settle(() => findReassignments(this.evaluator, script, isController))
  }

  /** Views are compiled before a file outside the project's folders is read, so it is too late to allow for its writes. */
  async checkReassignments(script: Script, controllers: LinkedController[]): Promise<Diagnostic[]> {
    const { allDefinitions, standardHelpers } = this.project
    const isUnexpected = ({ receiver, name }: Reassignment): boolean => {
      if (receiver !== 'view') return false
      if (name === undefined) return !this.#assigned.hasEveryName
      return !this.#assigned.has(name) && (allDefinitions.has(name) || standardHelpers.has(name))
    }
    const unexpected = (await this.#reassignmentsIn(script, controllers)).filter(isUnexpected)
    return unexpected.map(({ site }) => diagnoseAt(site, problems.reassignedHelper(excerptOf(site))))
  }

  readonly #report: Report = (location, problem) =>
    diagnose(location, this.#scripts.get(location.file)?.code ?? '', problem)
}
