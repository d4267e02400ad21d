// Refuses a helper that a template takes for data, as in `if (isAdmin)` or `currentUser.name`.
import * as errors from '../../diagnostics/run-time/views.js'
import type { View } from '../view.js'
import { isBuiltIn, type Scope } from './locals.js'
import { descriptorOf, hasOwnText, lookUp } from './names.js'

type Helper = (...args: unknown[]) => unknown

/** The own properties that the language gives a function. */
const INTRINSIC = ['name', 'length', 'prototype', 'arguments', 'caller']

/** A function that a getter or a `helperAttr` holds is data. */
function isHelper(view: View, name: string, value: unknown): value is Helper {
  return typeof value === 'function' && descriptorOf(view, name)?.value === value
}

function carries(helper: Helper, property: string): boolean {
  // A class is never called, so its name is what was meant.
  if (INTRINSIC.includes(property)) return /^class\b/.test(Function.prototype.toString.call(helper))
  return Object.hasOwn(helper, property) || Reflect.get(helper, property) !== Reflect.get(Function.prototype, property)
}

function carriesAny(helper: Helper): boolean {
  for (const _enumerable in helper) return true
  return Object.getOwnPropertyNames(helper).some((property) => carries(helper, property))
}

function refuse(view: View, name: string): never {
  return errors.uncalledHelper(name, isBuiltIn(view, name))
}

/** The value of a name that is tested. */
export function checkTested(view: View, name: string, value: unknown): unknown {
  return isHelper(view, name, value) ? refuse(view, name) : value
}

/** The value of a name that is printed, or made text or a number of. */
export function checkPrinted(view: View, name: string, value: unknown): unknown {
  return isHelper(view, name, value) && !hasOwnText(value) ? refuse(view, name) : value
}

/** The value of a name whose `property` is read. Where that is computed, any property that the helper was given will do. */
export function checkObject(view: View, name: string, value: unknown, property?: string): unknown {
  if (typeof value !== 'function') return value
  const isCarried = property === undefined ? carriesAny(value as Helper) : carries(value as Helper, property)
  return isCarried || !isHelper(view, name, value) ? value : refuse(view, name)
}

export function lookUpTested(view: View, locals: Scope, name: string): unknown {
  return checkTested(view, name, lookUp(view, locals, name))
}

export function lookUpPrinted(view: View, locals: Scope, name: string): unknown {
  return checkPrinted(view, name, lookUp(view, locals, name))
}

/** For a name whose `local` is nullish. An include may pass `null` as an argument, where no lookup would find it. */
export function lookUpObject(view: View, locals: Scope, name: string, local: unknown, property?: string): unknown {
  return local === null ? null : checkObject(view, name, lookUp(view, locals, name), property)
}
