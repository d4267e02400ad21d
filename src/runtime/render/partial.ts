// Renders one view inside another: by `render`, or by an include whose name is computed.
import * as errors from '../../diagnostics/run-time/views.js'
import { includeCandidates, leavesViewsFolder } from '../../view-lookup.js'
import { features } from '../features.js'
import type { View, ViewClass } from '../view.js'
import { currentLocalOfPage, runWithLocals } from './current-local.js'
import { addLocals, type Locals, mergeLocals, newScope, type Scope } from './locals.js'
import { requireView } from './lookup.js'
import { findView, type Plan, planOfView } from './plan.js'
import { RENDER, Render } from './state.js'

function renderOutsidePage(plan: Plan, view: View, scope: Scope): Render {
  if (view.controller) return new Render(plan, view.controller, view, scope)
  // The static helpers are shared by all requests, so what a partial stores must go on a view of its own.
  const ownView = new (view.constructor as ViewClass)()
  ownView[RENDER] = new Render(plan, undefined, ownView, scope)
  return ownView[RENDER]
}

/** The locals of `locals.d.ts`, which every view has. */
function addSharedLocals(view: View, scope: Scope, names: readonly string[], render: Render): void {
  for (const name of names) {
    const value = currentLocalOfPage(view, name)
    if (value !== undefined) addLocals(render, scope, { [name]: value }, { areShared: true })
  }
}

/** A view with no layout, as part of the page that is being rendered, if any. */
export function renderPartial(view: View, name: string, locals?: Locals, canWait?: boolean): string | Promise<string> {
  const running = view[RENDER]
  const plan = running?.plan ?? planOfView(view)
  const partial = findView(plan, name)
  if (!canWait) partial.awaits?.refuse(name)
  const scope = newScope()
  const render = running ?? renderOutsidePage(plan, view, scope)
  const { sharedLocals } = plan.application
  if (sharedLocals) addSharedLocals(view, scope, sharedLocals, render)
  addLocals(render, scope, locals, partial)
  return features.runWithLocals?.(render, partial.template, scope) ?? partial.template(render, scope)
}

/** The `include` of the template at the path `from`, for names that are known only at run time. */
export function includer(render: Render, inherited: Scope, from: string, isAwaited?: boolean) {
  return (given: unknown, locals?: Locals): string | Promise<string> => {
    const name = String(given)
    const paths = includeCandidates(name, from).filter((path) => !leavesViewsFolder(path))
    if (paths.length === 0) errors.includeOutsideViews(name)
    const { template, awaits, declared } = requireView(render.plan.views, paths)
    if (awaits && !isAwaited) errors.asyncInclude(name)
    if (!locals) return template(render, inherited)
    return runWithLocals(render, template, mergeLocals(render, locals, inherited, declared))
  }
}
