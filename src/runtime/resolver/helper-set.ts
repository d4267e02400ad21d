// Rails' rules for which definition wins. compiler/link/layers.ts applies the same rules at build time.
import * as errors from '../../diagnostics/run-time/declarations.js'
import { labelOf, ownedBy, pathOf, stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import type { ViewClass } from '../view.js'
import { type CompiledClass, compiledClassOn } from '../view-class/compiled.js'
import { declarationsOf } from '../view-class/declarations.js'
import { defineHelper, emptySubclass } from '../view-class/define.js'
import { memberNames, memberOf, unwrapDefault } from '../view-class/modules.js'
import { checkNotReserved } from './check.js'
import { forwardAttribute, forwardMethod } from './forward-by-name.js'
import { allHelperFiles, findHelperFile, type HelperFiles, modulesOf } from './helper-files.js'

type Forward = (name: string) => unknown

/** The helpers of one class. It wraps its parent's. */
export interface HelperSet {
  viewClass: ViewClass
  included: ReadonlySet<object>
  exposed: ReadonlyMap<string, Forward>
}

/** The standard and route helpers alone. */
export function baseSet(root: ViewClass): HelperSet {
  return { viewClass: root, included: new Set(), exposed: new Map() }
}

/** The set of a class whose declarations ran. */
export function declaredSet(files: HelperFiles, owner: ControllerClass, parent: HelperSet, root: ViewClass): HelperSet {
  const state = stateOf(owner)
  const defaultHelper = findHelperFile(files, pathOf(owner))
  const defaults = defaultHelper ? [defaultHelper] : []
  const isRoot = state.parent !== undefined && stateOf(state.parent).parent === undefined
  const exposed = new Map(parent.exposed)
  let beneath = parent
  let modules = isRoot && files.includeAll ? [...defaults, ...allHelperFiles(files)] : defaults
  // Blocks and exposed names share one table, which lies above the class's modules.
  let entries = new Map<string, unknown>()

  for (const { kind, args, block } of declarationsOf(owner)) {
    if (kind === 'helper') {
      modules = [...modules, ...modulesOf(files, args)]
      for (const [name, value] of block ? membersOf(unwrapDefault(block.result as object)) : [])
        entries.set(name, value)
    } else if (kind === 'clearHelpers') {
      beneath = baseSet(root)
      modules = defaults
      entries = new Map([...exposed].map(([name, forward]) => [name, forward(name)]))
    } else {
      const forward = kind === 'helperMethod' ? forwardMethod : forwardAttribute
      for (const name of args as string[]) {
        exposed.set(name, forward)
        entries.set(name, forward(name))
      }
    }
  }

  const added = [...new Set(modules)].filter((module) => !beneath.included.has(module))
  // From the top down, so that an `override` which a later helper replaces is not run.
  const definitions = new Map<string, unknown[]>()
  for (const [name, value] of [...added.flatMap(membersOf), ...entries]) {
    checkNotReserved(name, errors.placeOfDeclaration('helper', labelOf(owner)))
    definitions.set(name, [value, ...(definitions.get(name) ?? [])])
  }
  const viewClass = ownedBy(owner, emptySubclass(beneath.viewClass))
  for (const [name, values] of definitions) defineHelper(viewClass.prototype, name, ...values)
  const included = added.length > 0 ? new Set([...beneath.included, ...added]) : beneath.included
  return { viewClass, included, exposed }
}

/** The set of a compiled class, for a descendant in runtime mode to wrap. */
export function compiledSet(files: HelperFiles, owner: ControllerClass, parent: HelperSet, root: ViewClass): HelperSet {
  const {
    cleared,
    all,
    runtimeArguments,
    modules = [],
    exposed = [],
    attributes = [],
  } = stateOf(owner).compiled as CompiledClass
  const values = runtimeArguments?.(owner) ?? []
  return {
    viewClass: compiledClassOn(root, owner),
    included: new Set([
      ...(cleared ? [] : parent.included),
      ...modules.map(
        (module) => (typeof module === 'string' ? findHelperFile(files, module) : values[module.argument]) as object,
      ),
      ...(all ? allHelperFiles(files) : []),
    ]),
    exposed: new Map([
      ...parent.exposed,
      ...exposed.map((name) => [name, attributes.includes(name) ? forwardAttribute : forwardMethod] as const),
    ]),
  }
}

function membersOf(module: object): [string, unknown][] {
  return memberNames(module).map((name) => [name, memberOf(module, name)])
}
