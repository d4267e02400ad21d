// The run-time half of compiled mode: it puts the tables that the compiler wrote on classes. It resolves nothing.
import type { GetApplication } from '../application.js'
import { lineageOf, OWNER, refuseDeclaration, stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { declarationsOf } from '../declarations.js'
import { features } from '../features.js'
import type { ViewClass } from '../view.js'
import { type RouteLayer, rootClassOf, routeLayerOf } from './route-layer.js'
import { defineHelpers, type HelperTable } from './table.js'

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
  /** Adds the helpers of `helper('all')` to the inherited ones. */
  all?: (inherited: FlatTable) => FlatTable
  /** The helpers that the class adds. A function, so that helpers in an import cycle have loaded by then. */
  helpers?: (inherited: HelperTable, runtimeArguments: HelperTable[] | undefined) => HelperTable
}

/** All the helpers that sibling controllers inherit, in one table, and on one class that their view classes extend. */
export interface FlatTable {
  table: HelperTable
  viewClass?: ViewClass
  /** A cache of this table with `'all'` on top, by each application's `allHelpers`. */
  withAll?: WeakMap<object, FlatTable>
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

/** The inherited helpers with every helper file on top. An application's controllers with one parent share it. */
export function withAll(inherited: FlatTable, allHelpers: (inherited: HelperTable) => HelperTable): FlatTable {
  inherited.withAll ??= new WeakMap()
  const flat = inherited.withAll.get(allHelpers) ?? { table: extend(inherited.table, allHelpers(inherited.table)) }
  inherited.withAll.set(allHelpers, flat)
  return flat
}

/** What a class inherits, and what it adds to that. */
function tablesOf(owner: ControllerClass, routeLayer: RouteLayer): [inherited: FlatTable, own?: HelperTable] {
  const { compiled, parent, declarations } = stateOf(owner)
  if (!compiled && declarations[0]) refuseDeclaration(owner, declarations[0].kind)
  const runtimeArguments = compiled?.runtimeArguments?.(owner)
  const inherited = flatTableOf(compiled?.cleared ? undefined : parent, routeLayer)
  return [compiled?.all?.(inherited) ?? inherited, compiled?.helpers?.(inherited.table, runtimeArguments)]
}

/** A copy of a table with more on top. Every table inherits from the root class, for an `override` to find it. */
function extend(table: HelperTable, more: HelperTable | undefined): HelperTable {
  return Object.assign(Object.create(Object.getPrototypeOf(table)), table, more)
}

/** Every helper of a class in one table. With no class, the route helpers alone. */
export function flatTableOf(owner: ControllerClass | undefined, routeLayer: RouteLayer): FlatTable {
  const key = owner ?? routeLayer
  let flat = routeLayer.flatTables.get(key)
  if (!flat) {
    const [beneath, own] = owner
      ? tablesOf(owner, routeLayer)
      : [{ table: Object.create(rootClassOf(routeLayer).prototype) }, routeLayer.table]
    flat = { table: extend(beneath.table, own) }
    routeLayer.flatTables.set(key, flat)
  }
  return flat
}

/** A subclass of `parent` with the table's helpers. `owner` is the controller class whose views it makes, if any. */
export function subclassWith(parent: ViewClass, table: HelperTable = {}, owner?: ControllerClass): ViewClass {
  class ViewContext extends parent {}
  defineHelpers(ViewContext.prototype, table)
  if (owner) Object.defineProperty(ViewContext.prototype, OWNER, { value: owner })
  return ViewContext
}

/** A view class with three prototypes, however deep the controllers: its own, one for all it inherits, and `View`'s. */
export function flatViewClass(owner: ControllerClass): ViewClass {
  const state = stateOf(owner)
  if (!state.viewClass) {
    const routeLayer = routeLayerOf(owner)
    const [inherited, own] = tablesOf(owner, routeLayer)
    inherited.viewClass ??= subclassWith(rootClassOf(routeLayer), inherited.table)
    state.viewClass = subclassWith(inherited.viewClass, own, owner)
  }
  return state.viewClass
}
