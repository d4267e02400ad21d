import { posix } from 'node:path'
import type { NodePath } from '@babel/traverse'
import { controllerPathOf, underscore } from '../../names.js'
import type { Diagnostic } from '../diagnostics.js'
import { type ClassValue, stringOf, type Unknown, unknown, type Value } from '../evaluate/values.js'
import type { ControllerModel } from '../model.js'
import { classNameOf, findStatic, instanceMembersOf } from '../read/class-syntax.js'
import { diagnoseAt, locationOf, type Site } from '../read/script.js'
import { type DeclarationCall, HANDED_OVER, readStaticCode, type StaticCode } from '../read/static-code.js'
import { referenceTo } from './definitions.js'
import { Findings } from './findings.js'
import { layerSteps } from './layers.js'
import { findObstacle } from './obstacles.js'
import { routeHelpersOf } from './routes.js'
import { type Kept, type Library, type Step, StepReader } from './steps.js'

/** A controller, with what it takes to check it and to rewrite its source. */
export interface LinkedController extends ControllerModel {
  parent: LinkedController | undefined
  value: ClassValue
  /** The call that made it, if a mixin did. */
  origin: Site | undefined
  /** What it extends can't be followed as far as `Controller`. */
  isLost: boolean
  /** Its file passes it to a function, which may add methods to it. */
  isHandedOver: boolean
  /** Its path by its folder and name alone. */
  conventionalPath: string | undefined
  declarations: DeclarationCall[]
  steps: Step[]
  kept: Kept
  diagnostics: Diagnostic[]
}

/** Decides which classes are controllers, and what helpers each has. Use it inside `graph.settle`. */
export class Linker {
  readonly #library: Library
  readonly #controllerFiles: ReadonlyMap<string, string>
  readonly #linked = new Map<ClassValue, LinkedController | undefined>()

  /** `controllerFiles` has each file of the controllers folder, with its path below that folder. */
  constructor(library: Library, controllerFiles: ReadonlyMap<string, string>) {
    this.#library = library
    this.#controllerFiles = controllerFiles
  }

  /** `undefined` where the class is no controller. */
  link(value: ClassValue): LinkedController | undefined {
    if (!this.#linked.has(value)) this.#linked.set(value, this.#link(value))
    return this.#linked.get(value)
  }

  #link(value: ClassValue): LinkedController | undefined {
    const { evaluator } = this.#library
    const root = evaluator.rootOf(value)
    const isController = root.kind === 'runtime' && root.name === 'Controller'
    // A mixin's class is linked for each call instead.
    if (!isController && (root.kind !== 'unknown' || root.origin !== undefined)) return undefined

    const extended = evaluator.parentOf(value)
    const parent = extended.kind === 'class' ? this.link(extended) : undefined
    const code = readStaticCode(value.path)
    const isLost = root.kind === 'unknown' && !parent
    if (isLost && !this.#looksLikeController(value, code)) return undefined
    return this.#read(value, code, parent, isLost ? root : undefined)
  }

  /** For a class whose ancestors can't all be followed. */
  #looksLikeController({ path, context: { script } }: ClassValue, code: StaticCode): boolean {
    const isNamed = this.#controllerFiles.has(script.file) && /Controller$/.test(classNameOf(path) ?? '')
    const mentionsOne = /Controller\b/.test(script.textOf(path.node.superClass ?? path.node))
    return code.declarations.length > 0 || isNamed || (mentionsOne && this.#controllerFiles.has(script.file))
  }

  #read(
    value: ClassValue,
    code: StaticCode,
    parent: LinkedController | undefined,
    lostAncestor: Unknown | undefined,
  ): LinkedController {
    const { options, evaluator, helperFiles } = this.#library
    const { path: classPath, context } = value
    const { script } = context
    const site = { script, node: classPath.node.id ?? classPath.node }
    const findings = new Findings(options.root)
    if (lostAncestor) findings.cannotProve({ script, node: classPath.node.superClass ?? site.node }, lostAncestor)
    const obstacle = findObstacle(evaluator, value, code)
    if (obstacle) findings.cannotProve(obstacle.site, obstacle)

    const className = classNameOf(classPath)
    const folder = posix.dirname(this.#controllerFiles.get(script.file) ?? '.')
    const conventionalPath = controllerPathOf(className, folder === '.' ? '' : folder)
    const path = this.#assignedPath(value, code, findings) ?? conventionalPath
    const routes = this.#assigned(value, code, 'routes')

    const reader = new StepReader(this.#library, context, findings)
    const defaultFile = path === undefined ? undefined : helperFiles.byName.get(underscore(path))
    const defaults = defaultFile ? reader.include(defaultFile, site) : []
    const includeAll = options.includeAllHelpers && !parent && !lostAncestor
    if (includeAll) reader.requireAll(site)
    const steps = code.declarations.map((declaration) => reader.read(declaration))

    return {
      className,
      path,
      location: locationOf(site),
      reference: context.frame ? undefined : referenceTo(evaluator, value, script),
      isMixin: context.frame !== undefined,
      parent,
      ...layerSteps(parent, defaults, includeAll, steps),
      ...this.#fallback(className, parent, findings),
      routes: routes && routeHelpersOf(routes.value),
      members: instanceMembersOf(classPath, script),
      value,
      origin: context.frame?.origin,
      isLost: lostAncestor !== undefined,
      isHandedOver: code.handovers.length > 0 || code.obstacles.some(({ reason }) => reason === HANDED_OVER),
      conventionalPath,
      declarations: code.declarations,
      steps,
      kept: reader.kept,
    }
  }

  /** The value of `static name = …`, or of the last `this.name = …`. */
  #assigned({ path, context }: ClassValue, code: StaticCode, name: string): { value: Value; site: Site } | undefined {
    const member = findStatic(path, name)
    const field = member?.isClassProperty() && member.node.value ? (member.get('value') as NodePath) : undefined
    const last = [field, ...code.assignments.filter((each) => each.name === name).map((each) => each.value)]
      .filter((each) => each !== undefined)
      .sort((a, b) => (a.node.start ?? 0) - (b.node.start ?? 0))
    if (member && !member.isClassProperty()) {
      const site = { script: context.script, node: member.node }
      return { value: unknown(site, 'is computed at run time'), site }
    }
    const [only, ...others] = last.reverse()
    if (!only && member?.isClassProperty() && !member.node.declare && name === 'controllerPath') {
      const site = { script: context.script, node: member.node }
      return { value: unknown(site, 'has no value'), site }
    }
    if (!only) return undefined
    const site = { script: context.script, node: only.node }
    const value =
      others.length > 0 ? unknown(site, `sets ${name} a second time`) : this.#library.evaluator.evaluate(only, context)
    return { value, site }
  }

  #assignedPath(value: ClassValue, code: StaticCode, findings: Findings): string | undefined {
    const assigned = this.#assigned(value, code, 'controllerPath')
    if (!assigned) return undefined
    const path = stringOf(assigned.value)
    if (path !== undefined) return path
    const cause = assigned.value.kind === 'unknown' ? assigned.value : unknown(assigned.site, 'is no string')
    findings.cannotProve(assigned.site, cause)
    return undefined
  }

  #fallback(
    className: string | undefined,
    parent: LinkedController | undefined,
    { unproved, diagnostics }: Findings,
  ): Pick<LinkedController, 'fallback' | 'diagnostics'> {
    if (!unproved) return { fallback: parent?.fallback && { ...parent.fallback, inherited: true }, diagnostics }
    const { mode, strict } = this.#library.options
    const fallback = { location: locationOf(unproved.site), reason: unproved.reason, inherited: false }
    if (mode === 'runtime') return { fallback, diagnostics }
    const warning = diagnoseAt(unproved.site, {
      code: 'runtime-fallback',
      severity: strict ? 'error' : 'warning',
      message: `${className ?? 'This controller'} can't be compiled: ${unproved.reason}.`,
      remedy: `Declare helpers with constant arguments, in plain statements of a static block. ${
        strict
          ? 'Without `strict`, it and its descendants would run in runtime mode.'
          : 'Until then it and its descendants run in runtime mode, with the same results.'
      }`,
    })
    return { fallback, diagnostics: [...diagnostics, warning] }
  }
}
