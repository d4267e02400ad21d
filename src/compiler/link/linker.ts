// Turns a class into a controller's model, its ancestors first:
//
//   class EventsController extends ApplicationController {    path: 'events', parent: ApplicationController's model
//     static { this.helper('money') }                         layers: events_helper, money_helper
//   }

import { posix } from 'node:path'
import * as problems from '../../diagnostics/build/declarations.js'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import { controllerPathOf, underscore } from '../../names.js'
import { isOwn, type Ownership, ownershipOf } from '../applications.js'
import type { Diagnostic } from '../diagnostics.js'
import { type ClassValue, type Unknown, unknown } from '../evaluate/values.js'
import type { ControllerModel } from '../model.js'
import { classNameOf, instanceMembersOf } from '../read/class-syntax.js'
import { CALLBACK_METHODS } from '../read/declaration-names.js'
import { diagnoseAt, locationOf, type Site } from '../read/script.js'
import { type DeclarationCall, readStaticCode, type StaticCall, type StaticCode } from '../read/static-code.js'
import { findBailout } from './bailouts.js'
import { ClassProblems } from './class-problems.js'
import { type Declaration, DeclarationReader, type LinkContext, type RuntimeArguments } from './declarations.js'
import { referenceTo } from './definitions.js'
import { findUncertainModule } from './factories.js'
import { layerDeclarations } from './layers.js'
import { routeHelpersOf } from './routes.js'
import { assignedPathOf, staticValueOf } from './static-properties.js'

/** A controller, with what it takes to check it and to rewrite its source. */
export interface LinkedController extends ControllerModel {
  parent: LinkedController | undefined
  value: ClassValue
  /** The call of a mixin that made it, if one did. */
  mixinCall: Site | undefined
  /** Which application of the build it belongs to. */
  ownership: Ownership
  /** What it extends can't be followed as far as `Controller`. */
  hasUnknownAncestor: boolean
  /** Its file passes it to a function, which may add methods to it. */
  isPassedToFunction: boolean
  /** Its path by its folder and name alone. */
  conventionalPath: string | undefined
  /** It sets its `controllerPath`. */
  setsPath: boolean
  /** Its declarations as they are written. */
  declarationCalls: DeclarationCall[]
  /** The same, with their arguments evaluated. */
  declarations: Declaration[]
  runtimeArguments: RuntimeArguments
  /** Its calls of `beforeAction` and the other static methods that take callbacks. */
  callbackCalls: StaticCall[]
  diagnostics: Diagnostic[]
}

/** Decides which classes are controllers, and what helpers each has. Use it inside `graph.resolving`. */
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
    const root = evaluator.furthestSuperclassOf(value)
    const isController = root.kind === 'runtime' && root.name === 'Controller'
    // A class that extends a parameter is a mixin's, and is linked once for each call instead.
    if (!isController && (root.kind !== 'unknown' || root.comesFrom !== undefined)) return undefined

    const extended = evaluator.parentOf(value)
    const parent = extended.kind === 'class' ? this.link(extended) : undefined
    const code = readStaticCode(value.path)
    const hasUnknownAncestor = root.kind === 'unknown' && !parent
    if (hasUnknownAncestor && !this.#looksLikeController(value, code)) return undefined
    return this.#read(value, code, parent, hasUnknownAncestor ? root : undefined)
  }

  /** Decides by names and declarations, for a class whose ancestors can't all be followed. */
  #looksLikeController({ path, context: { script } }: ClassValue, code: StaticCode): boolean {
    const isNamed = this.#controllerFiles.has(script.file) && /Controller$/.test(classNameOf(path) ?? '')
    const mentionsOne = /Controller\b/.test(script.textOf(path.node.superClass ?? path.node))
    return code.declarationCalls.length > 0 || isNamed || (mentionsOne && this.#controllerFiles.has(script.file))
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
    const ownership = ownershipOf(options, (context.frame?.rootCall.script ?? script).file, parent?.ownership)
    const classProblems = new ClassProblems(options.root)
    const belongsElsewhere = !isOwn(options, ownership)
    if (belongsElsewhere) classProblems.cannotProve(site, unknown(site, reasons.OTHER_APPLICATION))
    if (script.usesRequire) classProblems.cannotProve(site, unknown(site, reasons.IN_COMMONJS_FILE))
    if (unknownAncestor) {
      classProblems.cannotProve({ script, node: classPath.node.superClass ?? site.node }, unknownAncestor)
    }
    const bailout = findBailout(evaluator, value, code)
    if (bailout) classProblems.cannotProve(bailout.site, bailout)

    const className = classNameOf(classPath)
    const folder = posix.dirname(this.#controllerFiles.get(script.file) ?? '.')
    const conventionalPath = controllerPathOf(className, folder === '.' ? '' : folder)
    const assignedPath = assignedPathOf(evaluator, value, code, classProblems)
    const path = assignedPath ?? conventionalPath
    const routes = staticValueOf(evaluator, value, code, 'routes')

    // Its names may mean another application's helper files, so a name that is missing here is no error.
    const reader = new DeclarationReader(
      this.#linkContext,
      context,
      belongsElsewhere ? new ClassProblems(options.root) : classProblems,
    )
    const defaultFile = path === undefined ? undefined : helperFiles.byName.get(underscore(path))
    const defaults = defaultFile ? reader.include(defaultFile, site) : []
    const includeAll = options.includeAllHelpers && !parent && !unknownAncestor
    if (includeAll) reader.requireAll(site)
    const declarations = code.declarationCalls.map((call) => reader.read(call))
    const uncertain = findUncertainModule(value, parent, declarations)
    if (uncertain) classProblems.cannotProve(uncertain.site, uncertain)

    return {
      className,
      path,
      location: locationOf(site),
      reference: context.frame ? undefined : referenceTo(evaluator, value, script),
      isMixin: context.frame !== undefined,
      parent,
      ...layerDeclarations(parent, defaults, includeAll, declarations),
      ...this.#fallback(className, parent, classProblems),
      routes: routes && routeHelpersOf(routes.value),
      members: instanceMembersOf(classPath, script),
      value,
      mixinCall: context.frame?.rootCall,
      ownership,
      hasUnknownAncestor: unknownAncestor !== undefined,
      isPassedToFunction:
        code.passedTo.length > 0 || code.bailouts.some(({ reason }) => reason === reasons.CLASS_ESCAPES),
      conventionalPath,
      setsPath: assignedPath !== undefined,
      declarationCalls: code.declarationCalls,
      callbackCalls: code.calls.filter(({ name }) => CALLBACK_METHODS.includes(name)),
      declarations,
      runtimeArguments: reader.runtimeArguments,
    }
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
    const warning = diagnoseAt(unproved.site, problems.runtimeFallback(className, unproved, { strict }))
    return { fallback, diagnostics: [...diagnostics, warning] }
  }
}
