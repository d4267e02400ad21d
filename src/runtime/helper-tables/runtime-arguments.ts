// Some arguments of a declaration exist only at run time: objects, blocks, imported constants. The compiler leaves
// them in the source. A file that it never read may have changed them, so they are checked against what it saw.
import * as errors from '../../diagnostics/run-time/declarations.js'
import { labelOf, stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { declarationsOf } from '../declarations.js'
import { type HelperTable, memberNames, unwrapDefault } from './table.js'

/** Called in place of a removed declaration, with those of its arguments that are not literals. */
export function recordArguments(owner: ControllerClass, ...args: unknown[]): void {
  stateOf(owner).declarations.push({ kind: 'helper', given: args })
  // This runs a block now, as runtime mode would.
  declarationsOf(owner)
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

function sortedKeysOf(module: object): string {
  return memberNames(module).sort().join()
}

/**
 * A function that gives a class's recorded arguments, flattened, once it has checked them.
 * `expected` has what the compiler took each to be: a string, an object's sorted keys, or `null` for a namespace.
 */
export function checkedArguments(...expected: (string | null)[]): (owner: ControllerClass) => HelperTable[] {
  const isExpected = (value: unknown, index: number): boolean =>
    expected[index] === null || expected[index] === (isObject(value) ? sortedKeysOf(value) : String(value))
  return (owner) => {
    const values = declarationsOf(owner)
      .flatMap(({ args, block }) => (block ? [...args, block.result] : args))
      .map((value) => (isObject(value) ? unwrapDefault(value) : value))
    if (values.length !== expected.length || !values.every(isExpected)) errors.changedArgument(labelOf(owner))
    return values as HelperTable[]
  }
}

/** The same check, for a helper file whose default export is an object. */
export function checkHelperObject(module: object, name: string, sortedKeys: string): void {
  if (sortedKeysOf(module) !== sortedKeys) errors.changedHelperFile(name)
}
