// The run-time half of compiled mode: it puts the tables that the compiler wrote on classes. It resolves nothing.
import { lineageOf, readDeclaration, refuseDeclaration, stateOf } from './class-state.js'
import type { ControllerClass } from './controller.js'
import { type Ground, groundOf } from './ground.js'
import { defineHelpers, type HelperTable, memberNames, unwrapDefault } from './table.js'
import { View, type ViewClass } from './view.js'

/** What the compiler emits in place of a class's declarations. */
export interface CompiledClass {
  path?: string
  /** The class cleared the helpers that it inherited. */
  cleared?: boolean
  /** The `helperMethod` and `helperAttr` names that the class adds, and which of them are attributes. */
  exposed?: string[]
  attributes?: string[]
  /** The modules that the class adds, by name or by index in `kept`, for descendants that run in runtime mode. */
  modules?: (string | number)[]
  /** What the compiler took each kept value to be: a string, an object's sorted keys, or `null` for a namespace. */
  expects?: (string | null)[]
  /** The bindings of `helper('all')`, which go into the shared base. */
  all?: () => (inherited: HelperTable) => HelperTable
  /** The bindings that differ from the base. Functions, so that helpers in an import cycle have loaded by then. */
  helpers?: (inherited: HelperTable, kept: HelperTable[]) => HelperTable
}

/** The inherited helpers of a set of sibling controllers, flattened onto one class. */
interface Base {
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
    owner = Object.getPrototypeOf(owner)
  }
  return outermost
}

/** Holds the arguments of a removed declaration that exist only at run time: objects, blocks, imported constants. */
export function keep(owner: ControllerClass, ...args: unknown[]): void {
  stateOf(owner).declarations.push(readDeclaration('helper', args))
}

/** The kept values, checked against what the compiler saw: a file that it never read may have changed them. */
export function keptValues(owner: ControllerClass): HelperTable[] {
  const { compiled, declarations } = stateOf(owner)
  const expects = compiled?.expects ?? []
  const values = declarations
    .flatMap(({ args, block }) => (block ? [...args, block.result] : args))
    .map((value) => (value && typeof value === 'object' ? unwrapDefault(value) : value))
  const isExpected = (value: unknown, index: number): boolean =>
    expects[index] === null ||
    expects[index] === `${value && typeof value === 'object' ? memberNames(value).sort() : value}`
  if (compiled ? values.length !== expects.length || !values.every(isExpected) : declarations.length) {
    refuseDeclaration(owner, compiled ? 'A changed array or object' : 'A declaration')
  }
  return values as HelperTable[]
}

function partsOf(owner: ControllerClass, ground: Ground): [base: Base, own: HelperTable] {
  const { compiled, parent } = stateOf(owner)
  const kept = keptValues(owner)
  const inherited = flatten(compiled?.cleared ? undefined : parent, ground)
  const own = compiled?.helpers?.(inherited.table, kept) ?? {}
  if (!compiled?.all) return [inherited, own]
  inherited.withAll ??= { table: extend(inherited.table, compiled.all()(inherited.table)) }
  return [inherited.withAll, own]
}

function extend(table: HelperTable, more: HelperTable): HelperTable {
  // What `View` has lies beneath every table, for an `override` to find.
  return Object.assign(Object.create(View.prototype), table, more)
}

/** Every helper of a class, or of the ground alone, in one table. */
export function flatten(owner: ControllerClass | undefined, ground: Ground): Base {
  let base = ground.bases.get(owner ?? ground) as Base | undefined
  if (!base) {
    const parts = owner && partsOf(owner, ground)
    base = { table: parts ? extend(parts[0].table, parts[1]) : extend(ground.table, {}) }
    ground.bases.set(owner ?? ground, base)
  }
  return base
}

/** A subclass of `parent` with the table's helpers. */
export function subclassWith(parent: ViewClass, table: HelperTable): ViewClass {
  class ViewContext extends parent {}
  defineHelpers(ViewContext.prototype, table)
  return ViewContext
}

/** The class, its shared base and `View`: never more, however deep the controllers. */
export function flatViewClass(owner: ControllerClass): ViewClass {
  const [base, own] = partsOf(owner, groundOf(owner))
  base.viewClass ??= subclassWith(View, base.table)
  return subclassWith(base.viewClass, own)
}
