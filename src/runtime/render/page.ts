import { application } from '../application.js'
import type { Controller, ControllerClass } from '../controller.js'
import type { ViewClass } from '../view.js'
import { type Locals, mergeLocals, type Scope } from './locals.js'
import { findView, firstView, lookupOf, missingView } from './lookup.js'
import { CONTENT, type CompiledView, newRender, RENDER, type Render, synchronous } from './state.js'

export type { Locals } from './locals.js'
export type { ViewTable } from './state.js'

export interface RenderOptions {
  /** A layout's name, or `false` for none. */
  layout?: string | false
}

interface Page {
  page: CompiledView
  layout: CompiledView | undefined
  render: Render
  scope: Scope
}

function findLayout(name: string): CompiledView {
  const names = [`layouts/${name}`]
  if (/\//.test(name)) names.push(name)
  return application.views?.[names[0] as string] ?? firstView(names) ?? missingView(names)
}

function begin(controller: Controller, name: string, locals?: Locals, options?: RenderOptions): Page {
  const lookup = lookupOf(controller)
  const page = findView(controller, name, lookup)
  const chosen = options?.layout ?? (controller.constructor as unknown as ControllerClass).layout
  const layout = chosen === false ? undefined : typeof chosen === 'string' ? findLayout(chosen) : lookup.layout
  let view = controller.helpers
  // Pages that one controller renders at the same time must not see each other's state.
  if (view[RENDER]) view = new (view.constructor as ViewClass)(controller)
  const scope = mergeLocals(view, locals, undefined, page.declared)
  view[RENDER] = newRender(view)
  return { page, layout, render: view[RENDER], scope }
}

function end({ view }: Render): void {
  view[RENDER] = undefined
  view[CONTENT] &&= undefined
}

export function renderPage(controller: Controller, name: string, locals?: Locals, options?: RenderOptions): string {
  const { page, layout, render, scope } = begin(controller, name, locals, options)
  try {
    const wrap = layout && synchronous(layout, name)
    const body = synchronous(page, name)(render, scope)
    if (!wrap) return body
    scope.body = body
    return wrap(render, scope)
  } finally {
    end(render)
  }
}

export async function renderPageAsync(
  controller: Controller,
  name: string,
  locals?: Locals,
  options?: RenderOptions,
): Promise<string> {
  const { page, layout, render, scope } = begin(controller, name, locals, options)
  try {
    const body = await page.template(render, scope)
    if (!layout) return body
    scope.body = body
    return await layout.template(render, scope)
  } finally {
    end(render)
  }
}
