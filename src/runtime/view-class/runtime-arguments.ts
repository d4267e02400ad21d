// Some arguments of a declaration exist only at run time: objects, blocks, imported constants. The compiler leaves
// them in the source. A file that it never read may have changed them, so they are checked against what it saw.
import * as errors from '../../diagnostics/run-time/declarations.js'
import { labelOf, stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { declarationsOf } from './declarations.js'
import type { HelperTable } from './define.js'
import { memberNames, unwrapDefault } from './modules.js'

/** Called in place of a removed declaration, with those of its arguments that are not literals. */
export function recordArguments(owner: ControllerClass, ...args: unknown[]): void {
  stateOf(owner).declarations.push({ kind: 'helper', given: args })
  // This runs a block now, as runtime mode would.
  declarationsOf(owner)
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

function hasKeys(module: object, keys: string[]): boolean {
  const names = new Set(memberNames(module))
  return names.size === keys.length && keys.every((key) => names.has(key))
}

/** What the compiler took an argument to be: a name, an object with these keys, or an ES module, which can't change. */
type ExpectedArgument = string | { keys: string[] } | { isNamespace: true }

function isAsExpected(value: unknown, expected: ExpectedArgument): boolean {
  if (typeof expected === 'string') return value === expected
  return isObject(value) && ('isNamespace' in expected || hasKeys(value, expected.keys))
}

/** A function that gives a class's recorded arguments, flattened, once it has checked them. */
export function checkedArguments(...expected: ExpectedArgument[]): (owner: ControllerClass) => HelperTable[] {
  return (owner) => {
    const values = declarationsOf(owner)
      .flatMap(({ args, block }) => (block ? [...args, block.result] : args))
      .map((value) => (isObject(value) ? unwrapDefault(value) : value))
    const isUnchanged =
      values.length === expected.length && expected.every((each, index) => isAsExpected(values[index], each))
    if (!isUnchanged) errors.changedArgument(labelOf(owner))
    return values as HelperTable[]
  }
}

/** The same check, for a helper file whose default export is an object. */
export function checkHelperObject(module: object, name: string, keys: string[]): void {
  if (!hasKeys(module, keys)) errors.changedHelperFile(name)
}
