// The run-time half of compiled mode: it puts the tables that the compiler wrote on classes. It resolves nothing.
import type { GetApplication } from '../application.js'
import { lineageOf, OWNER, refuseDeclaration, stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { declarationsOf } from '../declarations.js'
import { features } from '../features.js'
import type { ViewClass } from '../view.js'
import { type RouteLayer, rootClassOf, routeLayerOf } from './route-layer.js'
import { defineHelpers, type HelperTable } from './table.js'

/** What only the compiler knows of a class: a minifier changes its name, and nothing else sees its folder. */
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
  /** Adds the helpers of `helper('all')` to the shared base. */
  all?: (inherited: Base) => Base
  /** The helpers that differ from the base's. A function, so that helpers in an import cycle have loaded by then. */
  helpers?: (inherited: HelperTable, runtimeArguments: HelperTable[] | undefined) => HelperTable
}

/** The inherited helpers of a set of sibling controllers, flattened onto one class. */
export interface Base {
  table: HelperTable
  viewClass?: ViewClass
  withAll?: Base
}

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

/** A base with every helper file on top. Controllers with one parent share it. */
export function withAll(inherited: Base, allHelpers: (inherited: HelperTable) => HelperTable): Base {
  inherited.withAll ??= { table: extend(inherited.table, allHelpers(inherited.table)) }
  return inherited.withAll
}

function partsOf(owner: ControllerClass, routeLayer: RouteLayer): [base: Base, own?: HelperTable] {
  const { compiled, parent, declarations } = stateOf(owner)
  if (!compiled && declarations.length) refuseDeclaration(owner, 'A declaration')
  const runtimeArguments = compiled?.runtimeArguments?.(owner)
  const inherited = flatten(compiled?.cleared ? undefined : parent, routeLayer)
  return [compiled?.all?.(inherited) ?? inherited, compiled?.helpers?.(inherited.table, runtimeArguments)]
}

/** A copy of a table with more on top. Every table inherits from the root class, for an `override` to find it. */
function extend(table: HelperTable, more: HelperTable | undefined): HelperTable {
  return Object.assign(Object.create(Object.getPrototypeOf(table)), table, more)
}

/** Every helper of a class in one table. With no class, the route helpers alone. */
export function flatten(owner: ControllerClass | undefined, routeLayer: RouteLayer): Base {
  const key = owner ?? routeLayer
  let base = routeLayer.bases.get(key)
  if (!base) {
    const [beneath, own] = owner
      ? partsOf(owner, routeLayer)
      : [{ table: Object.create(rootClassOf(routeLayer).prototype) }, routeLayer.table]
    base = { table: extend(beneath.table, own) }
    routeLayer.bases.set(key, base)
  }
  return base
}

/** A subclass of `parent` with the table's helpers. `owner` is the controller class whose views it makes, if any. */
export function subclassWith(parent: ViewClass, table: HelperTable = {}, owner?: ControllerClass): ViewClass {
  class ViewContext extends parent {}
  defineHelpers(ViewContext.prototype, table)
  if (owner) Object.defineProperty(ViewContext.prototype, OWNER, { value: owner })
  return ViewContext
}

/** A view class with three prototypes, however deep the controllers: its own, its shared base's and `View`'s. */
export function flatViewClass(owner: ControllerClass): ViewClass {
  const state = stateOf(owner)
  if (!state.viewClass) {
    const routeLayer = routeLayerOf(owner)
    const [base, own] = partsOf(owner, routeLayer)
    base.viewClass ??= subclassWith(rootClassOf(routeLayer), base.table)
    state.viewClass = subclassWith(base.viewClass, own, owner)
  }
  return state.viewClass
}
