// Runtime mode. It resolves a class when it is first used, and again if a later declaration reaches it.
import { type Application, defaultApplication, type GetApplication } from '../application.js'
import { applicationOf, assignedApplicationOf, pathOf, stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { features, type Resolver } from '../features.js'
import type { ViewClass } from '../view.js'
import { compiledClassOf } from '../view-class/compiled.js'
import { declarationsOf, readDeclaration } from '../view-class/declarations.js'
import { rootClassOf } from '../view-class/root-class.js'
import { checkDeclaration, checkHelperArguments } from './check.js'
import { type HelperFiles, modulesOf } from './helper-files.js'
import { baseSet, compiledSet, declaredSet, type HelperSet } from './helper-set.js'

/** A helper set, and what it was made from. */
interface Resolved {
  set: HelperSet
  files: HelperFiles
  parent: HelperSet | undefined
  path: string | undefined
  declarationCount: number
}

/** Each application's helper files, and the function that listed them. */
const listed = /* @__PURE__ */ new WeakMap<Application, { list: () => HelperFiles; files: HelperFiles }>()
/** Those that no plugin listed: what `loadHelpers` found, or none. */
let unbundledFiles: HelperFiles | undefined
const resolved = /* @__PURE__ */ new WeakMap<ViewClass, WeakMap<ControllerClass, Resolved>>()
let viewClasses = /* @__PURE__ */ new WeakMap<ControllerClass, ViewClass>()

function filesIn(application: Application | undefined): HelperFiles | undefined {
  return application && (listed.get(application)?.files ?? unbundledFiles)
}

/** The helper files of a class. One that the compiler never saw has those of `loadHelpers`, if that was called. */
function filesOf(owner: ControllerClass): HelperFiles | undefined {
  const isUnbundled = !assignedApplicationOf(owner) && unbundledFiles?.folders.length
  return isUnbundled ? unbundledFiles : filesIn(applicationOf(owner))
}

/** `descendantFiles` are those of the class that is being used, and serve for an ancestor that has no application. */
function setOf(owner: ControllerClass, root: ViewClass, descendantFiles: HelperFiles): HelperSet {
  const state = stateOf(owner)
  const files = filesIn(assignedApplicationOf(owner)) ?? descendantFiles
  const parent = state.parent && setOf(state.parent, root, files)
  const path = pathOf(owner)
  const declarationCount = state.declarations.length
  const byClass = resolved.get(root) ?? new WeakMap<ControllerClass, Resolved>()
  const last = byClass.get(owner)
  const isCurrent =
    last?.files === files && last.parent === parent && last.path === path && last.declarationCount === declarationCount
  if (isCurrent) return last.set

  // `noteChange` has not checked those that ran before the class's helper files were known.
  if (!state.compiled) for (const each of declarationsOf(owner)) checkDeclaration(files, owner, each)
  const set = (state.compiled ? compiledSet : declaredSet)(files, owner, parent ?? baseSet(root), root)
  resolved.set(root, byClass.set(owner, { set, files, parent, path, declarationCount }))
  return set
}

/** A mixin's class declares before it is given its application, and before it is known to be compiled. */
function isReadyToCheck(owner: ControllerClass): boolean {
  if (stateOf(owner).application) return true
  const application = defaultApplication()
  if (!application) return false
  // A bundle in which every class is compiled has views, and no list of helper files to check a name against.
  return !application.views || listed.has(application) || Boolean(unbundledFiles?.folders.length)
}

const resolver: Resolver = {
  noteChange(owner, call) {
    const declaration = call && readDeclaration(call)
    // Only now, since a block may have used the class's helpers.
    viewClasses = new WeakMap()
    if (!declaration) return
    const files = isReadyToCheck(owner) ? filesOf(owner) : undefined
    if (files) checkDeclaration(files, owner, declaration)
  },

  exposedBy(owner) {
    return declarationsOf(owner).flatMap(({ kind, args }) => (kind === 'helper' ? [] : (args as string[])))
  },

  viewClassOf(owner) {
    let viewClass = viewClasses.get(owner)
    if (!viewClass) {
      const files = filesOf(owner)
      viewClass = files ? setOf(owner, rootClassOf(owner), files).viewClass : compiledClassOf(owner)
      viewClasses.set(owner, viewClass)
    }
    return viewClass
  },

  modulesFor(args, owner) {
    const files = filesOf(owner)
    if (!files) return undefined
    const flat = [args].flat(Infinity)
    checkHelperArguments(files, flat, 'modulesForHelpers')
    return modulesOf(files, flat)
  },
}

/** Turns runtime mode on. Every module of an application that needs it calls this, with the same functions. */
export function useHelperFiles(list: () => HelperFiles, getApplication?: GetApplication): void {
  const application = getApplication?.()
  if (!application) unbundledFiles = list()
  else if (listed.get(application)?.list === list) return
  else listed.set(application, { list, files: list() })
  viewClasses = new WeakMap()
  features.resolver = resolver
}
