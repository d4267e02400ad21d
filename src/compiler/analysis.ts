import { isApplicationScript, isScript } from '../names.js'
import { ownIndexOf, rewrites } from './applications.js'
import { assignedNames, checkExposedNames } from './check/exposed-names.js'
import { checkReservedNames, checkShadowing, type Report } from './check/helper-names.js'
import { type Diagnostic, diagnose } from './diagnostics.js'
import { Evaluator } from './evaluate/evaluator.js'
import type { CompilerOptions, Host } from './host.js'
import { findCyclicFiles } from './link/cycles.js'
import { candidatesIn, linkCandidate, mayDefineControllers } from './link/discover.js'
import { type HelperFiles, indexHelperFiles, modulesForHelpers, readHelperFiles } from './link/helper-files.js'
import { type LinkedController, Linker } from './link/linker.js'
import { findCycleEntries } from './link/load-order.js'
import { lineageOf } from './link/lookup.js'
import { HelperModules } from './link/modules.js'
import type { ProjectModel } from './model.js'
import { ModuleGraph } from './read/module-graph.js'
import type { Script } from './read/script.js'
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
  readonly #host: Host
  readonly #scripts: Scripts
  readonly #discovered = new Map<Script, Promise<void>>()
  /** Controllers by the file that has to be rewritten for them: a mixin's is the one with the call. */
  readonly #owned = new Map<Script, Set<LinkedController>>()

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
    this.project.diagnostics.push(...checkShadowing(this.project, options.root, this.#report))
    for (const controller of controllers) this.project.diagnostics.push(...(await this.checkExposedNames(controller)))
  }

  /** The controllers that the file has to be rewritten for. */
  async controllersIn(script: Script): Promise<LinkedController[]> {
    if (!this.#discovered.has(script)) this.#discovered.set(script, this.#discover(script))
    await this.#discovered.get(script)
    return [...(this.#owned.get(script) ?? [])]
  }

  ownsControllers(file: string): boolean {
    return this.#scripts.has(file) && this.#owned.has(this.#scripts.get(file) as Script)
  }

  async #discover(script: Script): Promise<void> {
    const found: LinkedController[] = []
    for (const candidate of candidatesIn(script, this.controllerFiles.has(script.file))) {
      const controller = await this.graph.settle(() => linkCandidate(this.evaluator, this.linker, script, candidate))
      if (controller) found.push(controller)
    }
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

  /** A controller's diagnostics, but for those of `checkExposedNames`, which depend on its descendants too. */
  diagnosticsOf(controller: LinkedController): Diagnostic[] {
    return [...controller.diagnostics, ...checkReservedNames(this.project, controller, this.#report)]
  }

  async checkExposedNames(controller: LinkedController): Promise<Diagnostic[]> {
    // Its descendants may be in another application.
    if (controller.ownership !== ownIndexOf(this.options)) return []
    return checkExposedNames(controller, async (name) => {
      const known = [...this.#owned.values()].flatMap((each) => [...each])
      const isDefined = known.some((each) => each.members.has(name) && lineageOf(each).includes(controller))
      return isDefined ? known : [...known, ...(await this.#controllersMentioning(name))]
    })
  }

  /** A subclass may be anywhere in the project. This reads all of it, so it is left until an error is at stake. */
  async #controllersMentioning(name: string): Promise<LinkedController[]> {
    const found: LinkedController[] = []
    for (const path of this.#host.listFiles(this.options.root).filter(isScript)) {
      const file = this.#host.realPath(`${this.options.root}/${path}`)
      const code = this.#scripts.readText(file) ?? ''
      const isCandidate = code.length < MAX_SEARCHED_LENGTH && code.includes(name) && mayDefineControllers(file, code)
      const script = isCandidate ? this.#scripts.get(file) : undefined
      if (script) found.push(...(await this.controllersIn(script)))
    }
    return found
  }

  /** The properties that controllers and helpers assign to. */
  assignedNames(): Set<string> {
    const files = [...this.moduleFiles(), ...this.project.controllers.map(({ location }) => location.file)]
    return new Set([...new Set(files)].flatMap((file) => [...assignedNames(this.#scripts.get(file)?.code ?? '')]))
  }

  readonly #report: Report = (location, problem) =>
    diagnose(location, this.#scripts.get(location.file)?.code ?? '', problem)
}
