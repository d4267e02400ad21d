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

let renders = 0

export function newRender(view: View): Render {
  return { view, controller: view.controller, serial: ++renders }
}

export function endRender({ view }: Render): void {
  view[RENDER] = undefined
  view[CONTENT] &&= undefined
}
