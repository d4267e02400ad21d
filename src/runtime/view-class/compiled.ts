// The run-time half of compiled mode. It stacks the view classes that the compiler wrote, and resolves nothing:
//
//   OrdersView → AllHelpers → ApplicationView → the route helpers → View
import type { GetApplication } from '../application.js'
import { lineageOf, ownedBy, refuseDeclaration, stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { features } from '../features.js'
import type { ViewClass } from '../view.js'
import { declarationsOf } from './declarations.js'
import { defineHelper, descriptorOf, emptySubclass, type HelperTable } from './define.js'
import { forwarder } from './forward.js'
import { rootClassOf } from './root-class.js'

/**
 * A class that the compiler wrote. It is a function, since its base depends on the routes of the controller that is in
 * use, and so that helpers in an import cycle have loaded by the time it runs.
 */
type ViewClassFactory = (
  base: ViewClass,
  defineHelper: (viewClass: ViewClass, name: string, ...definitions: unknown[]) => void,
  runtimeArguments: HelperTable[] | undefined,
) => ViewClass

/** What only the compiler knows of a class: a minifier changes its name, and the runtime can't see its folder. */
export interface ClassIdentity {
  /** Absent for a class that several applications in one build share. */
  application?: GetApplication
  path?: string
}

/** What the compiler emits in place of a class's declarations. */
export interface CompiledClass extends ClassIdentity {
  /** The class cleared the helpers that it inherited. */
  cleared?: boolean
  /** The `helperMethod` and `helperAttr` names that the class adds, and which of them are attributes. */
  exposed?: string[]
  attributes?: string[]
  /** The modules that the class adds, for descendants in runtime mode: helper files, or some of `runtimeArguments`. */
  modules?: (string | { argument: number })[]
  /** See runtime-arguments.ts. */
  runtimeArguments?: (owner: ControllerClass) => HelperTable[]
  /** The class with every helper file, for `helper('all')`. It goes between the parent's class and `view`. */
  all?: ViewClassFactory
  /** The names that `all` must leave alone, since this class has its files in another order. */
  exceptFromAll?: string[]
  view?: ViewClassFactory
}

/** Each class's helpers, inherited ones too, as they were before any stub. */
const definedHelpers = new WeakMap<ViewClass, HelperTable>()
const sharedClasses = new WeakMap<ViewClassFactory, { base: ViewClass; except: string; viewClass: ViewClass }[]>()

/** Marks a class as compiled. */
export function compile(owner: ControllerClass, compiled: CompiledClass): void {
  Object.assign(stateOf(owner), { compiled, application: compiled.application, path: compiled.path })
  for (const ancestor of lineageOf(owner)) stateOf(ancestor).sealed = true
}

/** Gives a class in runtime mode its application and its path. */
export function identify(owner: ControllerClass, { application, path }: ClassIdentity): void {
  // A class whose parent the compiler could not follow may be no controller at all.
  if (!('helperMethod' in owner)) return
  const state = stateOf(owner)
  state.application = application
  // A mixin's class may have set its own by now.
  if (state.path === features.pathFromName?.(owner.name)) state.path = path
}

/** Compiles or identifies the classes that a call of a mixin made, outermost first. */
export function applyMixins(
  outermost: ControllerClass,
  ...made: (CompiledClass & { mode?: 'runtime' })[]
): ControllerClass {
  let owner = outermost
  for (const each of made) {
    if (each.mode === 'runtime') identify(owner, each)
    else compile(owner, each)
    // Its blocks run now, as they would have in runtime mode.
    declarationsOf(owner)
    owner = Object.getPrototypeOf(owner)
  }
  return outermost
}

/** Only the shared class of `'all'` is given `except`. */
function makeClass(factory: ViewClassFactory, base: ViewClass, args?: HelperTable[], except?: string[]): ViewClass {
  const inherited: HelperTable = definedHelpers.get(base) ?? Object.create(null)
  const defined: HelperTable = Object.create(inherited)
  const define = ({ prototype }: ViewClass, name: string, ...definitions: unknown[]): void => {
    // `'all'` does not include a file again, so what the parent has from one stays the parent's.
    const isInherited = name in inherited && inherited[name] === definitions[0]
    if (except && (isInherited || except.includes(name))) return
    defineHelper(prototype, name, ...definitions)
    defined[name] = descriptorOf(prototype, name)?.value
  }
  const viewClass = factory(base, define, args)
  // What is left is written out in the class: its `helperMethod`s and `helperAttr`s.
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(viewClass.prototype))) {
    if (name === 'constructor' || Object.hasOwn(defined, name)) continue
    defined[name] = value && forwarder(name, value)
    if (value) Reflect.set(viewClass.prototype, name, defined[name])
  }
  definedHelpers.set(viewClass, defined)
  return viewClass
}

/** Controllers with one parent share the class of `'all'`. */
function sharedClass(all: ViewClassFactory, base: ViewClass, except: string[] = []): ViewClass {
  const made = sharedClasses.get(all) ?? []
  const key = JSON.stringify(except)
  const found = made.find((each) => each.base === base && each.except === key)
  if (found) return found.viewClass
  const viewClass = makeClass(all, base, undefined, except)
  sharedClasses.set(all, [...made, { base, except: key, viewClass }])
  return viewClass
}

/** A controller's view class on top of `root`, which for an ancestor has the routes of the descendant in use. */
export function compiledClassOn(root: ViewClass, owner: ControllerClass): ViewClass {
  const state = stateOf(owner)
  state.viewClassesByRoot ??= new WeakMap()
  let viewClass = state.viewClassesByRoot.get(root)
  if (!viewClass) {
    const { compiled, parent, declarations } = state
    if (!compiled && declarations[0]) refuseDeclaration(owner, declarations[0].kind)
    const { runtimeArguments, cleared, all, exceptFromAll, view = emptySubclass }: CompiledClass = compiled ?? {}
    const args = runtimeArguments?.(owner)
    const inherited = parent && !cleared ? compiledClassOn(root, parent) : root
    viewClass = ownedBy(owner, makeClass(view, all ? sharedClass(all, inherited, exceptFromAll) : inherited, args))
    state.viewClassesByRoot.set(root, viewClass)
  }
  return viewClass
}

export function compiledClassOf(owner: ControllerClass): ViewClass {
  const state = stateOf(owner)
  state.viewClass ??= compiledClassOn(rootClassOf(owner), owner)
  return state.viewClass
}
