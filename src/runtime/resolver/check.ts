// The mistakes that the compiler reports at build time, for declarations that it never saw.
import { RESERVED_NAMES } from '../../names.js'
import { pathOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import type { Declaration } from '../declarations.js'
import { fail } from '../errors.js'
import { memberNames, unwrapDefault } from '../table.js'
import { checkHelperName, type HelperFiles } from './helper-files.js'

export function checkDeclaration(files: HelperFiles, owner: ControllerClass, declaration: Declaration): void {
  const { kind, args, block } = declaration
  const place = `${kind} in the controller "${pathOf(owner) ?? 'anonymous'}"`
  if (kind !== 'helper') {
    for (const name of args) checkExposedName(owner, declaration, name, place)
    return
  }
  checkHelperArguments(files, args, place)
  if (block) checkModule(block.result, `The block of ${place} returned`, 'Return an object of helpers.')
}

export function checkHelperArguments(files: HelperFiles, args: readonly unknown[], place: string): void {
  for (const arg of args) {
    if (typeof arg === 'string') checkHelperName(files, arg)
    else checkModule(arg, `${place} was given`, "Pass a name, a module, 'all', an array of these, or a block last.")
  }
}

export function checkNotReserved(name: string, place: string): void {
  if (RESERVED_NAMES.includes(name)) fail('reserved-name', `${place}: the view needs the name "${name}". Rename it.`)
}

function checkModule(value: unknown, subject: string, remedy: string): void {
  if (!isModule(value)) fail('bad-argument', `${subject} ${show(value)}. ${remedy}`, TypeError)
  // A namespace in an import cycle can't be read yet. Its names are checked when the view class is made.
  if (Object.getPrototypeOf(value) === null) return
  for (const name of memberNames(unwrapDefault(value))) checkNotReserved(name, `${subject} a module`)
}

function checkExposedName(owner: ControllerClass, { kind }: Declaration, name: unknown, place: string): void {
  if (typeof name !== 'string' || name === '') {
    fail('bad-argument', `${place} was given ${show(name)}. Pass names as strings.`, TypeError)
  }
  checkNotReserved(name, place)
  if (name.startsWith('#')) {
    fail('private-member', `${place}: a view can't reach "${name}". Make it private or protected instead.`)
  }
  // Only one that is written as a getter: a decorator that binds a method makes it one too.
  if (kind === 'helperMethod' && findDescriptor(owner.prototype, name)?.get?.name.startsWith('get ')) {
    fail('getter-as-method', `${place}: "${name}" is a getter. Expose it with helperAttr.`)
  }
}

function findDescriptor(object: object | null, name: string): PropertyDescriptor | undefined {
  if (!object) return undefined
  return Object.getOwnPropertyDescriptor(object, name) ?? findDescriptor(Object.getPrototypeOf(object), name)
}

function isModule(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  // Not compared with Object.prototype: a test runner's sandbox has its own.
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

function show(value: unknown): string {
  if (typeof value === 'function') return `the function ${value.name || '(anonymous)'}`
  if (typeof value === 'string') return JSON.stringify(value)
  return typeof value === 'object' && value !== null ? `an instance of ${value.constructor?.name}` : String(value)
}
