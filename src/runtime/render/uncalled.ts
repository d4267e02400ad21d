// Refuses a helper that a template takes for data, as in `if (isAdmin)` or `currentUser.name`.
import * as errors from '../../diagnostics/run-time/views.js'
import { descriptorOf } from '../view-class/define.js'
import { isBuiltIn, type Scope } from './locals.js'
import { hasOwnText, lookUp } from './names.js'
import type { Render } from './state.js'

type Helper = (...args: unknown[]) => unknown

/** The own properties that the language gives a function. */
const INTRINSIC = ['name', 'length', 'prototype', 'arguments', 'caller']

/** A function that a getter or a `helperAttr` holds is data. */
function isHelper(render: Render, name: string, value: unknown): value is Helper {
  return typeof value === 'function' && descriptorOf(render.helpers, name)?.value === value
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

function refuse(render: Render, name: string): never {
  return errors.uncalledHelper(name, isBuiltIn(render.view, name))
}

/** The value of a name that is tested. */
export function checkTested(render: Render, name: string, value: unknown): unknown {
  return isHelper(render, name, value) ? refuse(render, name) : value
}

/** The value of a name that is printed, or made text or a number of. */
export function checkPrinted(render: Render, name: string, value: unknown): unknown {
  return isHelper(render, name, value) && !hasOwnText(value) ? refuse(render, name) : value
}

/** The value of a name whose `property` is read. Where that is computed, any property that the helper was given will do. */
export function checkObject(render: Render, name: string, value: unknown, property?: string): unknown {
  if (typeof value !== 'function') return value
  const isCarried = property === undefined ? carriesAny(value as Helper) : carries(value as Helper, property)
  return isCarried || !isHelper(render, name, value) ? value : refuse(render, name)
}

export function lookUpTested(render: Render, locals: Scope, name: string): unknown {
  return checkTested(render, name, lookUp(render, locals, name))
}

export function lookUpPrinted(render: Render, locals: Scope, name: string): unknown {
  return checkPrinted(render, name, lookUp(render, locals, name))
}

/** For a name whose `local` is nullish. An include may pass `null` as an argument, where no lookup would find it. */
export function lookUpObject(render: Render, locals: Scope, name: string, local: unknown, property?: string): unknown {
  return local === null ? null : checkObject(render, name, lookUp(render, locals, name), property)
}
