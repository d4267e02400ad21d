// The mistakes that the compiler reports at build time, for declarations that it never saw.
import * as errors from '../../diagnostics/run-time/declarations.js'
import { RESERVED_NAMES } from '../../names.js'
import { labelOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import type { Declaration } from '../view-class/declarations.js'
import { descriptorOf } from '../view-class/define.js'
import { memberNames, unwrapDefault } from '../view-class/modules.js'
import { checkHelperName, type HelperFiles } from './helper-files.js'

export function checkDeclaration(files: HelperFiles, owner: ControllerClass, declaration: Declaration): void {
  const { kind, args, block } = declaration
  const place = errors.placeOfDeclaration(kind, labelOf(owner))
  if (kind !== 'helper') {
    for (const name of args) checkExposedName(owner, declaration, name, place)
    return
  }
  checkHelperArguments(files, args, place)
  if (!block) return
  if (!isModule(block.result)) errors.blockReturnsNoObject(place, block.result)
  checkModuleNames(block.result, place)
}

export function checkHelperArguments(files: HelperFiles, args: readonly unknown[], place: string): void {
  for (const arg of args) {
    if (typeof arg === 'string') checkHelperName(files, arg)
    else if (isModule(arg)) checkModuleNames(arg, place)
    else errors.argumentIsNoModule(place, arg)
  }
}

export function checkNotReserved(name: string, place: string): void {
  if (RESERVED_NAMES.includes(name)) errors.reservedName(place, name)
}

function checkModuleNames(module: object, place: string): void {
  // A namespace in an import cycle can't be read yet. Its names are checked when the view class is made.
  if (Object.getPrototypeOf(module) === null) return
  for (const name of memberNames(unwrapDefault(module))) checkNotReserved(name, place)
}

function checkExposedName(owner: ControllerClass, { kind }: Declaration, name: unknown, place: string): void {
  if (typeof name !== 'string' || name === '') errors.argumentIsNoName(place, name)
  checkNotReserved(name, place)
  if (name.startsWith('#')) errors.privateMember(place, name)
  // Only one that is written as a getter: a decorator that binds a method makes it one too.
  if (kind === 'helperMethod' && descriptorOf(owner.prototype, name)?.get?.name.startsWith('get ')) {
    errors.getterAsMethod(place, name)
  }
}

function isModule(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  // Not compared with Object.prototype: a test runner's sandbox has its own.
  return prototype === null || Object.getPrototypeOf(prototype) === null
}
