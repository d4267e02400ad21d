import { posix } from 'node:path'
import type { NodePath } from '@babel/traverse'
import * as problems from '../../diagnostics/build/declarations.js'
import { controllerPathOf, underscore } from '../../names.js'
import { type Ownership, ownershipOf, ownIndexOf } from '../applications.js'
import type { Diagnostic } from '../diagnostics.js'
import { type ClassValue, stringOf, type Unknown, unknown, type Value } from '../evaluate/values.js'
import type { ControllerModel } from '../model.js'
import { classNameOf, findStatic, instanceMembersOf } from '../read/class-syntax.js'
import { CALLBACK_METHODS } from '../read/declaration-names.js'
import { diagnoseAt, locationOf, type Site } from '../read/script.js'
import {
  CLASS_ESCAPES,
  type DeclarationCall,
  readStaticCode,
  type StaticCall,
  type StaticCode,
} from '../read/static-code.js'
import { findBailout } from './bailouts.js'
import { ClassProblems } from './class-problems.js'
import { referenceTo } from './definitions.js'
import { findUncertainModule } from './factories.js'
import { layerSteps } from './layers.js'
import { routeHelpersOf } from './routes.js'
import { type LinkContext, type RuntimeArguments, type Step, StepReader } from './steps.js'

/** A controller, with what it takes to check it and to rewrite its source. */
export interface LinkedController extends ControllerModel {
  parent: LinkedController | undefined
  value: ClassValue
  /** The call that made it, if a mixin did. */
  origin: Site | undefined
  /** Which application of the build it belongs to. */
  ownership: Ownership
  /** What it extends can't be followed as far as `Controller`. */
  hasUnknownAncestor: boolean
  /** Its file passes it to a function, which may add methods to it. */
  isPassedToFunction: boolean
  /** Its path by its folder and name alone. */
  conventionalPath: string | undefined
  declarations: DeclarationCall[]
  /** Its calls of `beforeAction` and `skipBeforeAction`. */
  callbacks: StaticCall[]
  steps: Step[]
  runtimeArguments: RuntimeArguments
  diagnostics: Diagnostic[]
}

/** Decides which classes are controllers, and what helpers each has. Use it inside `graph.settle`. */
export class Linker {
  readonly #linkContext: LinkContext
  readonly #controllerFiles: ReadonlyMap<string, string>
  readonly #linked = new Map<ClassValue, LinkedController | undefined>()

  /** `controllerFiles` has each file of the controllers folder, with its path below that folder. */
  constructor(linkContext: LinkContext, controllerFiles: ReadonlyMap<string, string>) {
    this.#linkContext = linkContext
    this.#controllerFiles = controllerFiles
  }

  /** `undefined` where the class is no controller. */
  link(value: ClassValue): LinkedController | undefined {
    if (!this.#linked.has(value)) this.#linked.set(value, this.#link(value))
    return this.#linked.get(value)
  }

  #link(value: ClassValue): LinkedController | undefined {
    const { evaluator } = this.#linkContext
    const root = evaluator.rootOf(value)
    const isController = root.kind === 'runtime' && root.name === 'Controller'
    // A mixin's class is linked for each call instead.
    if (!isController && (root.kind !== 'unknown' || root.origin !== undefined)) return undefined

    const extended = evaluator.parentOf(value)
    const parent = extended.kind === 'class' ? this.link(extended) : undefined
    const code = readStaticCode(value.path)
    const hasUnknownAncestor = root.kind === 'unknown' && !parent
    if (hasUnknownAncestor && !this.#looksLikeController(value, code)) return undefined
    return this.#read(value, code, parent, hasUnknownAncestor ? root : undefined)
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
    unknownAncestor: Unknown | undefined,
  ): LinkedController {
    const { options, evaluator, helperFiles } = this.#linkContext
    const { path: classPath, context } = value
    const { script } = context
    const site = { script, node: classPath.node.id ?? classPath.node }
    const classProblems = new ClassProblems(options.root)
    const ownership = ownershipOf(options, (context.frame?.origin.script ?? script).file, parent?.ownership)
    const isOwn = ownership === ownIndexOf(options)
    // Its helpers' names mean the files of another application, or of whichever one a subclass belongs to.
    if (!isOwn) {
      classProblems.cannotProve(site, unknown(site, 'is not in the folders of this application alone'))
    }
    if (script.usesRequire) classProblems.cannotProve(site, unknown(site, 'is in a CommonJS file'))
    if (unknownAncestor)
      classProblems.cannotProve({ script, node: classPath.node.superClass ?? site.node }, unknownAncestor)
    const bailout = findBailout(evaluator, value, code)
    if (bailout) classProblems.cannotProve(bailout.site, bailout)

    const className = classNameOf(classPath)
    const folder = posix.dirname(this.#controllerFiles.get(script.file) ?? '.')
    const conventionalPath = controllerPathOf(className, folder === '.' ? '' : folder)
    const path = this.#assignedPath(value, code, classProblems) ?? conventionalPath
    const routes = this.#assigned(value, code, 'routes')

    const reader = new StepReader(this.#linkContext, context, isOwn ? classProblems : new ClassProblems(options.root))
    const defaultFile = path === undefined ? undefined : helperFiles.byName.get(underscore(path))
    const defaults = defaultFile ? reader.include(defaultFile, site) : []
    const includeAll = options.includeAllHelpers && !parent && !unknownAncestor
    if (includeAll) reader.requireAll(site)
    const steps = code.declarations.map((declaration) => reader.read(declaration))
    const uncertain = findUncertainModule(value, parent, steps)
    if (uncertain) classProblems.cannotProve(uncertain.site, uncertain)

    return {
      className,
      path,
      location: locationOf(site),
      reference: context.frame ? undefined : referenceTo(evaluator, value, script),
      isMixin: context.frame !== undefined,
      parent,
      ...layerSteps(parent, defaults, includeAll, steps),
      ...this.#fallback(className, parent, classProblems),
      routes: routes && routeHelpersOf(routes.value),
      members: instanceMembersOf(classPath, script),
      value,
      origin: context.frame?.origin,
      ownership,
      hasUnknownAncestor: unknownAncestor !== undefined,
      isPassedToFunction: code.passedTo.length > 0 || code.bailouts.some(({ reason }) => reason === CLASS_ESCAPES),
      conventionalPath,
      declarations: code.declarations,
      callbacks: code.calls.filter(({ name }) => CALLBACK_METHODS.includes(name)),
      steps,
      runtimeArguments: reader.runtimeArguments,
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
      others.length > 0
        ? unknown(site, `sets ${name} a second time`)
        : this.#linkContext.evaluator.evaluate(only, context)
    return { value, site }
  }

  #assignedPath(value: ClassValue, code: StaticCode, classProblems: ClassProblems): string | undefined {
    const assigned = this.#assigned(value, code, 'controllerPath')
    if (!assigned) return undefined
    const path = stringOf(assigned.value)
    if (path !== undefined) return path
    const cause = assigned.value.kind === 'unknown' ? assigned.value : unknown(assigned.site, 'is no string')
    classProblems.cannotProve(assigned.site, cause)
    return undefined
  }

  #fallback(
    className: string | undefined,
    parent: LinkedController | undefined,
    { unproved, diagnostics }: ClassProblems,
  ): Pick<LinkedController, 'fallback' | 'diagnostics'> {
    if (!unproved) return { fallback: parent?.fallback && { ...parent.fallback, inherited: true }, diagnostics }
    const { mode, strict } = this.#linkContext.options
    const fallback = { location: locationOf(unproved.site), reason: unproved.reason, inherited: false }
    if (mode === 'runtime') return { fallback, diagnostics }
    const warning = diagnoseAt(unproved.site, problems.runtimeFallback(className, unproved.reason, { strict }))
    return { fallback, diagnostics: [...diagnostics, warning] }
  }
}
