// Renders a page, and then each layout around it.
import * as errors from '../../diagnostics/run-time/views.js'
import type { Controller } from '../controller.js'
import { EXCHANGE, exchangeOf } from '../request-handler.js'
import { selectedView, streaming } from '../streaming/hooks.js'
import type { View, ViewClass } from '../view.js'
import { existingViewOf } from './controller-view.js'
import { checkLinks } from './link.js'
import { addLocals, type Locals, newScope } from './locals.js'
import { findLayout, findView, type Plan, planOf } from './plan.js'
import { beginRender, type CompiledView, endRender, giveRunningRenderItsView, RENDER, Render } from './state.js'

export type { Locals } from './locals.js'
export type { ViewTable } from './state.js'

export interface RenderOptions {
  /** A layout's name, `false` for none, or `true` for the one that the controller's path gives. */
  layout?: string | boolean
  /** Sets `response.status`. */
  status?: number
  /** Gives only the page's fragments of these names, with no layout. */
  fragment?: string | readonly string[]
}

/** More layouts than this around one page can only be a cycle. */
const MAX_LAYOUTS = 32

/** The framework's locals for a controller's request, bottom first. */
export function sharedLocalsOf(controller: Controller | undefined): (Locals | undefined)[] | undefined {
  return controller?.[EXCHANGE]?.sharedLocals?.()
}

/** Where a new render looks for helpers. Until a controller has a view, nothing can have been stubbed on that. */
function helpersFor(controller: Controller, { blankView }: Plan): View {
  giveRunningRenderItsView()
  if (blankView && !existingViewOf(controller) && !Object.hasOwn(controller, 'helpers')) return blankView
  const view = controller.helpers as View
  // Pages that one controller renders at the same time must not see each other's state.
  return view[RENDER] ? new (view.constructor as ViewClass)(controller) : view
}

/** A render of `page` that has not begun, with no layout. */
export function startRender(
  controller: Controller,
  locals: Locals | undefined,
  page: CompiledView,
  shared?: (Locals | undefined)[],
  plan = planOf(controller),
): Render {
  const render = new Render(plan, controller, helpersFor(controller, plan), newScope())
  if (shared) for (const layer of shared) addLocals(render, render.locals, layer, { areShared: true })
  addLocals(render, render.locals, locals, page)
  return render
}

/** Moves on to the layout around the template that gave `body`, if it has one. `depth` counts the layouts so far. */
export function enterLayout(render: Render, body: string, depth: number): CompiledView | undefined {
  const layout = render.nextLayout
  if (!layout) return undefined
  if (depth === MAX_LAYOUTS) errors.layoutCycle()
  render.locals = render.layoutLocals ?? render.locals
  render.locals.body = body
  render.nextLayout = render.layoutLocals = undefined
  render.current = layout
  render.mayReplaceHelpers = false
  return layout
}

/** Call it when the last layout has given `body`. It gives a promise only where blocks were deferred. */
export function finishPage(render: Render, body: string): string | Promise<string> {
  checkLinks(render)
  if (render.holes) return render.holes.finish(body)
  streaming.refuseHoles?.(body)
  return body
}

/** Runs a render to its end. It gives a promise only where a template awaits, and the caller `canWait`. */
export function renderWithLayouts(
  render: Render,
  page: CompiledView,
  name: string,
  canWait?: boolean,
): string | Promise<string> {
  let body = ''
  let next: CompiledView | undefined = page
  render.current = page
  render.canWait = canWait
  beginRender(render)
  try {
    for (let depth = 0; next; depth++) {
      if (next.awaits) return canWait ? next.awaits.finish(render, next, depth) : next.awaits.refuse(name)
      body = next.template(render, render.locals) as string
      next = enterLayout(render, body, depth)
    }
    return finishPage(render, body)
  } finally {
    if (!(canWait && next?.awaits)) endRender(render)
  }
}

/** A controller's `render`. */
export function renderPage(
  controller: Controller,
  name: string,
  locals?: Locals,
  options?: RenderOptions,
  canWait?: boolean,
  prepare?: (render: Render) => void,
): string | Promise<string> {
  if (options?.status !== undefined) exchangeOf(controller).response.status = options.status
  const plan = planOf(controller)
  const page = findView(plan, name)
  const layout = findLayout(plan, options?.layout ?? plan.owner?.layout)
  const render = startRender(controller, locals, page, sharedLocalsOf(controller), plan)
  render.nextLayout = layout
  prepare?.(render)
  return renderWithLayouts(render, selectedView(render, page, name, options?.fragment), name, canWait)
}
