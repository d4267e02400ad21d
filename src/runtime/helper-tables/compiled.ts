// The run-time half of compiled mode: it puts the tables that the compiler wrote on classes. It resolves nothing.
import { lineageOf, refuseDeclaration, stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { declarationsOf } from '../declarations.js'
import { View, type ViewClass } from '../view.js'
import { type RouteLayer, routeLayerOf } from './route-layer.js'
import { defineHelpers, type HelperTable } from './table.js'

/** What the compiler emits in place of a class's declarations. */
export interface CompiledClass {
  path?: string
  /** The class cleared the helpers that it inherited. */
  cleared?: boolean
  /** The `helperMethod` and `helperAttr` names that the class adds, and which of them are attributes. */
  exposed?: string[]
  attributes?: string[]
  /** The modules that the class adds, by name or by index in `runtimeArguments`, for descendants that run in runtime mode. */
  modules?: (string | number)[]
  /** See runtimeArguments.ts. */
  runtimeArguments?: (owner: ControllerClass) => HelperTable[]
  /** Adds the bindings of `helper('all')` to the shared base. */
  all?: (inherited: Base) => Base
  /** The bindings that differ from the base. Functions, so that helpers in an import cycle have loaded by then. */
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
  Object.assign(stateOf(owner), { compiled, path: compiled.path })
  for (const ancestor of lineageOf(owner)) stateOf(ancestor).sealed = true
}

/** Gives a class in runtime mode its path. A minifier changes its name, and only the compiler sees its folder. */
export function setPath(owner: ControllerClass, path: string | undefined): void {
  // A class whose parent the compiler could not follow may be no controller at all.
  if ('helperMethod' in owner) stateOf(owner).path ??= path
}

/** Compiles the classes that a mixin call made, outermost first. One in runtime mode is given only its path. */
export function applyMixins(outermost: ControllerClass, ...made: (CompiledClass | string | undefined)[]): unknown {
  let owner = outermost
  for (const each of made) {
    if (typeof each === 'object') compile(owner, each)
    else setPath(owner, each)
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

function extend(table?: HelperTable, more?: HelperTable): HelperTable {
  // What `View` has lies beneath every table, for an `override` to find.
  return Object.assign(Object.create(View.prototype), table, more)
}

/** Every helper of a class, or of the routeLayer alone, in one table. */
export function flatten(owner: ControllerClass | undefined, routeLayer: RouteLayer): Base {
  let base = routeLayer.bases.get(owner ?? routeLayer) as Base | undefined
  if (!base) {
    const parts = owner && partsOf(owner, routeLayer)
    base = { table: parts ? extend(parts[0].table, parts[1]) : extend(routeLayer.table) }
    routeLayer.bases.set(owner ?? routeLayer, base)
  }
  return base
}

/** A subclass of `parent` with the table's helpers. */
export function subclassWith(parent: ViewClass, table: HelperTable = {}): ViewClass {
  class ViewContext extends parent {}
  defineHelpers(ViewContext.prototype, table)
  return ViewContext
}

/** The class, its shared base and `View`: never more, however deep the controllers. */
export function flatViewClass(owner: ControllerClass): ViewClass {
  const [base, own] = partsOf(owner, routeLayerOf(owner))
  base.viewClass ??= subclassWith(View, base.table)
  return subclassWith(base.viewClass, own)
}
