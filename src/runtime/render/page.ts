import { application } from '../application.js'
import type { Controller } from '../controller.js'
import type { View, ViewClass } from '../view.js'
import { type Locals, mergeLocals } from './locals.js'
import { findView, lookupOf, requireView } from './lookup.js'
import { type CompiledView, endRender, newRender, RENDER } from './state.js'

export type { Locals } from './locals.js'
export type { ViewTable } from './state.js'

export interface RenderOptions {
  /** A layout's name, or `false` for none. */
  layout?: string | false
}

function findLayout(name: string): CompiledView {
  const path = `layouts/${name}`
  return application.views?.[path] ?? requireView(/\//.test(name) ? [path, name] : [path])
}

/** Gives a promise only where the caller `canWait`. */
export function renderPage(
  controller: Controller,
  name: string,
  locals?: Locals,
  options?: RenderOptions,
  canWait?: boolean,
): string | Promise<string> {
  const lookup = lookupOf(controller)
  const page = findView(lookup, name)
  const chosen = options?.layout ?? lookup.owner?.layout
  const layout = chosen === false ? undefined : typeof chosen === 'string' ? findLayout(chosen) : lookup.layout
  const awaits = page.awaits ?? layout?.awaits
  if (!canWait) awaits?.refuse(name)
  let view = controller.helpers
  // Pages that one controller renders at the same time must not see each other's state.
  if (view[RENDER]) view = new (view.constructor as ViewClass)(controller)
  const scope = mergeLocals(view, locals, undefined, page.declared)
  const render = newRender(view)
  view[RENDER] = render
  if (awaits) return awaits.finish(render, scope, page, layout)
  try {
    const body = page.template(render, scope)
    if (!layout) return body
    scope.body = body
    return layout.template(render, scope)
  } finally {
    endRender(render)
  }
}

/** A view with no layout, as part of the page that is being rendered, if any. */
export function renderPartial(view: View, name: string, locals?: Locals, canWait?: boolean): string | Promise<string> {
  const { template, awaits, declared } = findView(lookupOf(view.controller), name)
  if (!canWait) awaits?.refuse(name)
  // The static helpers are shared by all requests, so what a partial stores must go on a view of its own.
  if (!view.controller && !view[RENDER]) {
    view = new (view.constructor as ViewClass)()
    view[RENDER] = newRender(view)
  }
  return template(view[RENDER] ?? newRender(view), mergeLocals(view, locals, undefined, declared))
}
