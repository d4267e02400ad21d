// What a controller class has, as far as that can be told at start-up, when there is no request to make one with.

import { assignsMember, ownNamesOf } from '../runtime/added-members.js'
import { lineageOf } from '../runtime/class-state.js'
import { Controller, type ControllerClass } from '../runtime/controller.js'
import type { AddedMembers } from '../runtime/request-handler.js'

const ADDED_MEMBERS: readonly (keyof AddedMembers)[] = ['actionName', 'readForm', 'renderStream']
const ADDS_UNNAMED_MEMBERS = /\bthis\[|\b(?:assign|defineProperty|defineProperties)\(\s*this\b/
/** `install(this)`, but not the compiler's own `compile(this, { … })`. */
const PASSES_THIS = /(?<!\.bind|\.call)[(,]\s*this\s*(?:\)|,(?!\s*[{"'`]))/

/** The class and its ancestors, without `Controller`. */
function appClassesOf(owner: ControllerClass): ControllerClass[] {
  return lineageOf(owner).slice(0, -1)
}

function sourceOf(owner: ControllerClass): string {
  return Function.prototype.toString.call(owner)
}

/** Whether every controller has a method of this name, such as `render` or `toString`. */
export function isBuiltInMethod(name: string): boolean {
  if (name === 'helpers' || ADDED_MEMBERS.some((added) => added === name)) return false
  return name in Controller.prototype && typeof Reflect.get(new Controller(), name) === 'function'
}

/** The methods that the app's classes define. */
export function methodNamesOf(owner: ControllerClass): string[] {
  return appClassesOf(owner).flatMap(({ prototype }) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype))
      .filter(([name, { value }]) => typeof value === 'function' && !isBuiltInMethod(name))
      .map(([name]) => name),
  )
}

/** Whether this one class has a method, a field or an assignment of that name. */
function definesMember(owner: ControllerClass, name: string): boolean {
  const word = name.replace(/\W/g, '\\$&')
  // The second is how a compiler writes a field for an older target.
  const field = new RegExp(`[{};\\n]\\s*${word}\\s*(?:=(?![=>])|;)|\\(this,\\s*["'\`]${word}["'\`]`)
  return Object.hasOwn(owner.prototype, name) || assignsMember(owner, word) || field.test(sourceOf(owner))
}

/** `false` only where the class's instances are sure to lack the action, which may be a field. */
export function mayHaveAction(owner: ControllerClass & (new () => Controller), name: unknown): boolean {
  if (typeof name !== 'string' || isBuiltInMethod(name)) return false
  const classes = appClassesOf(owner)
  if (classes.some((each) => definesMember(each, name) || ADDS_UNNAMED_MEMBERS.test(sourceOf(each)))) return true
  // A function that the constructor calls may still add it. Only a likely mistake gets as far as this instance.
  try {
    return typeof Reflect.get(new owner(), name) === 'function'
  } catch {
    return classes.some((each) => PASSES_THIS.test(sourceOf(each)))
  }
}

/** A base class that reads `this.readForm`, where a subclass has its own, means that one in all its subclasses. */
export function yieldAddedMembers(routed: ControllerClass): void {
  const classes = appClassesOf(routed)
  for (const name of ADDED_MEMBERS) {
    const isOwn = classes.some((each) => definesMember(each, name) && !sourceOf(each).includes(`super.${name}`))
    if (!isOwn) continue
    for (const each of classes) if (sourceOf(each).includes(`this.${name}`)) ownNamesOf(each).set(name, true)
  }
}
