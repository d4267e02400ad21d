// Reads, links and checks the controllers folder and the helper folders:
//
//   app/controllers/*.ts, app/helpers/*.ts    project: { controllers, helperFiles, allDefinitions, diagnostics }
import { isApplicationScript } from '../names.js'
import { checkReservedNames, checkShadowing, type Report } from './check/helper-names.js'
import { checkMemberNames } from './check/member-names.js'
import { checkUnloadedHelpers } from './check/unloaded-helpers.js'
import { type Diagnostic, diagnose } from './diagnostics.js'
import type { Evaluator } from './evaluate/evaluator.js'
import { ExpressionEvaluator } from './evaluate/expressions.js'
import type { CompilerOptions, Host } from './host.js'
import { type AssignedNames, findAssignedNames } from './link/assigned-names.js'
import { findCyclicFiles } from './link/cycles/cyclic-files.js'
import { findCycleEntries } from './link/cycles/load-order.js'
import { mayDefineControllers } from './link/discover/candidates.js'
import { ControllerIndex } from './link/discover/controller-index.js'
import { type HelperFiles, indexHelperFiles, modulesForHelpers, readHelperFiles } from './link/helper-files.js'
import { type LinkedController, Linker } from './link/linker.js'
import { lineageOf } from './link/lookup.js'
import { HelperModules } from './link/modules.js'
import { usesAll } from './link/own-helpers.js'
import type { ProjectModel } from './model.js'
import { ModuleGraph } from './read/module-graph.js'
import type { Scripts } from './read/scripts.js'
import { readSharedLocals, SHARED_LOCALS_FILE } from './read/shared-locals.js'

/** Everything that is known about one state of the controllers and helpers. A change to a script makes a new one. */
export class Analysis {
  readonly options: CompilerOptions
  readonly graph: ModuleGraph
  readonly evaluator: Evaluator
  helperFiles!: HelperFiles
  linker!: Linker
  controllers!: ControllerIndex
  project!: Omit<ProjectModel, 'controllers'> & { controllers: LinkedController[] }
  /** The controllers of `project`, and the files that hold them. */
  readonly inProject: Set<LinkedController | string> = new Set()
  /** The files of the controllers folder, with their paths below it. */
  readonly controllerFiles: Map<string, string> = new Map()
  /** See link/cycles/cyclic-files.ts. */
  cyclicFiles: Set<string> = new Set()
  /** See link/cycles/load-order.ts. */
  cycleEntries: string[] = []
  /** The application module has the class of `'all'`, and so loads every helper file. */
  sharesAllHelpers = false
  assigned!: AssignedNames
  readonly #scripts: Scripts

  static async of(options: CompilerOptions, host: Host, scripts: Scripts): Promise<Analysis> {
    const analysis = new Analysis(options, host, scripts)
    await analysis.#linkProject(host)
    await analysis.#findCycles()
    analysis.assigned = await findAssignedNames(
      analysis.evaluator,
      analysis.moduleFiles(),
      analysis.project.controllers,
    )
    await analysis.#checkProject()
    return analysis
  }

  private constructor(options: CompilerOptions, host: Host, scripts: Scripts) {
    this.options = options
    this.#scripts = scripts
    this.graph = new ModuleGraph(host, scripts)
    this.evaluator = new ExpressionEvaluator(this.graph, (args, site) =>
      modulesForHelpers(this.helperFiles, args, site),
    )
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

  async #linkProject(host: Host): Promise<void> {
    const { options, evaluator, controllerFiles } = this
    const scripts = this.#scripts
    const modules = new HelperModules(evaluator)
    const helperFiles = await readHelperFiles(options, host, evaluator, modules)
    for (const path of host.listFiles(options.controllersDir).filter(isApplicationScript).sort()) {
      controllerFiles.set(host.realPath(`${options.controllersDir}/${path}`), path)
    }
    this.helperFiles = helperFiles
    this.linker = new Linker({ options, evaluator, modules, helperFiles }, controllerFiles)
    this.controllers = new ControllerIndex({ options, host, scripts, evaluator, linker: this.linker, controllerFiles })

    const found = new Set<LinkedController>()
    for (const file of controllerFiles.keys()) {
      const script = scripts.get(file)
      for (const controller of script ? await this.controllers.in(script) : []) {
        for (const each of lineageOf(controller).reverse()) found.add(each)
      }
    }
    for (const each of found) this.inProject.add(each).add(each.location.file)
    const sharedLocals = readSharedLocals(scripts.get(host.realPath(`${options.viewsDir}/${SHARED_LOCALS_FILE}`)))
    this.project = {
      controllers: [...found],
      ...indexHelperFiles(helperFiles),
      standardHelpers: new Map(
        options.standardHelpers.map((name) => [name, { name, kind: 'standard', shape: 'function' }]),
      ),
      sharedLocals,
      diagnostics: [...helperFiles.diagnostics, ...(sharedLocals?.diagnostics ?? [])],
    }
    this.sharesAllHelpers =
      options.mode === 'compiled' && [...found].some((controller) => !controller.fallback && usesAll(controller))
  }

  async #findCycles(): Promise<void> {
    const { graph, controllers } = this
    const roots = this.moduleFiles()
    this.cyclicFiles = await findCyclicFiles(graph, roots, async (script) => {
      const isCandidate = controllers.hasAnyIn(script.file) || mayDefineControllers(script.file, script.code)
      return isCandidate && (await controllers.in(script)).length > 0
    })
    this.cycleEntries = await findCycleEntries(graph, this.cyclicFiles, roots)
  }

  async #checkProject(): Promise<void> {
    const { project, options } = this
    project.diagnostics.push(...checkShadowing(project, options.root, this.#report))
    project.diagnostics.push(...(await checkMemberNames(this, project.controllers)))
    if (options.mode === 'runtime') return
    project.diagnostics.push(...(await checkUnloadedHelpers(this.helperFiles, project.controllers, this.controllers)))
  }

  readonly #report: Report = (location, problem) =>
    diagnose(location, this.#scripts.get(location.file)?.code ?? '', problem)
}
