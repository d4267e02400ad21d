// Arguments of declarations that exist only at run time: objects, blocks, imported constants.
import { refuseDeclaration, stateOf } from './class-state.js'
import type { ControllerClass } from './controller.js'
import { declarationsOf } from './declarations.js'
import { fail } from './errors.js'
import { type HelperTable, memberNames, unwrapDefault } from './table.js'

/** Stands in for a removed declaration, and holds such arguments. */
export function keep(owner: ControllerClass, ...args: unknown[]): void {
  stateOf(owner).declarations.push({ kind: 'helper', given: args })
  declarationsOf(owner)
}

/**
 * Reads a class's kept values, and checks them, since a file that the compiler never read may have changed them.
 * `expects` has what the compiler took each to be: a string, an object's sorted keys, or `null` for a namespace.
 */
export function expecting(...expects: (string | null)[]): (owner: ControllerClass) => HelperTable[] {
  const isExpected = (value: unknown, index: number): boolean =>
    expects[index] === null ||
    expects[index] === `${value && typeof value === 'object' ? memberNames(value).sort() : value}`
  return (owner) => {
    const values = declarationsOf(owner)
      .flatMap(({ args, block }) => (block ? [...args, block.result] : args))
      .map((value) => (value && typeof value === 'object' ? unwrapDefault(value) : value))
    if (values.length !== expects.length || !values.every(isExpected)) {
      refuseDeclaration(owner, 'A changed array or object')
    }
    return values as HelperTable[]
  }
}

/** The same check, for a helper file whose default export is an object. */
export function unchanged(module: object, name: string, keys: string): void {
  if (`${memberNames(module).sort()}` === keys) return
  fail('late-declaration', `The helper "${name}" was changed at run time. Write it out whole, or set mode: 'runtime'.`)
}
