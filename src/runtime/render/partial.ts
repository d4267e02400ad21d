import { features } from '../features.js'
import type { View, ViewClass } from '../view.js'
import { addLocals, type Locals, newScope, type Scope } from './locals.js'
import { findView, lookupOf } from './lookup.js'
import { newRender, RENDER, type Render } from './state.js'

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
  return features.runWithLocals?.(render, partial.template, scope) ?? partial.template(render, scope)
}
