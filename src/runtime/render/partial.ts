import type { View, ViewClass } from '../view.js'
import { addLocals, type Locals, newScope, type Scope } from './locals.js'
import { findView, lookupOf } from './lookup.js'
import { newRender, PARTIAL_LOCALS, RENDER, type Render, type Template } from './state.js'

/** Runs a partial or an include so that the helpers which it calls can read its locals, with `currentLocal`. */
export function runWithLocals(render: Render, template: Template, locals: Scope): string | Promise<string> {
  const { view } = render
  view[PARTIAL_LOCALS] ??= []
  const running = view[PARTIAL_LOCALS]
  const leave = (): unknown => running.splice(running.lastIndexOf(locals), 1)
  let text: string | Promise<string> = ''
  running.push(locals)
  try {
    text = template(render, locals)
    return typeof text === 'string' ? text : text.finally(leave)
  } finally {
    if (typeof text === 'string') running.pop()
  }
}

function renderOutsidePage(view: View, scope: Scope): Render {
  if (view.controller) return newRender(view, view.controller, scope)
  // The static helpers are shared by all requests, so what a partial stores must go on a view of its own.
  const ownView = new (view.constructor as ViewClass)()
  ownView[RENDER] = newRender(ownView, undefined, scope)
  return ownView[RENDER]
}

/** A view with no layout, as part of the page that is being rendered, if any. */
export function renderPartial(view: View, name: string, locals?: Locals, canWait?: boolean): string | Promise<string> {
  const partial = findView(lookupOf(view), name)
  if (!canWait) partial.awaits?.refuse(name)
  const scope = newScope()
  const render = view[RENDER] ?? renderOutsidePage(view, scope)
  addLocals(render, scope, locals, partial)
  return runWithLocals(render, partial.template, scope)
}
