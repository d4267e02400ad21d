import type { Controller } from '../controller.js'
import type { View } from '../view.js'
import type { awaiting } from './awaiting.js'
import type { Scope } from './locals.js'

/** What the templates of one page share. Unlike the view, it has one shape whatever the controller. */
export interface Render {
  view: View
  controller: Controller | undefined
  /** Tells a template whether it has already checked its helpers against this render's view. */
  serial: number
  /** Some template has been given a function under a built-in helper's name. Until then no call need look for one. */
  hasShadows: boolean
  /** The page or layout that is running. A partial that is rendered outside a page has none. */
  current: CompiledView | undefined
  /** The locals of `current`. */
  locals: Scope
  /** The layout that will wrap `current`. */
  nextLayout: CompiledView | undefined
  /** The locals for that layout, where `current` assigns to names that it does not declare. */
  layoutLocals: Scope | undefined
  /** A page or layout changes the locals themselves and not its own copy, as it does under EJS 3. */
  sharesLocals: boolean
}

export type Template = (render: Render, locals: Scope) => string | Promise<string>

export interface CompiledView {
  template: Template
  awaits?: typeof awaiting
  /** The locals that it declares. */
  declared?: string[]
}

/** The views by name, on an object with no prototype. */
export type ViewTable = Record<string, CompiledView | undefined>

export const RENDER: unique symbol = Symbol()
export const CONTENT: unique symbol = Symbol()
export const PARTIAL_LOCALS: unique symbol = Symbol()

let renders = 0

export function newRender(view: View, controller: Controller | undefined, locals: Scope): Render {
  return {
    view,
    controller,
    serial: ++renders,
    hasShadows: false,
    current: undefined,
    locals,
    nextLayout: undefined,
    layoutLocals: undefined,
    sharesLocals: false,
  }
}

export function endRender({ view }: Render): void {
  view[RENDER] = undefined
  view[CONTENT] &&= undefined
}
