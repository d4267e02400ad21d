// Fragments under `useViews`, where Express has only the locals to ask for them with.

import type { Controller } from '../runtime/controller.js'
import type { CompiledView, Render } from '../runtime/render/state.js'
import { selectedView, streaming } from '../runtime/streaming/hooks.js'

interface FragmentRequest {
  controller: Controller
  page: { path: string; view: CompiledView }
  fragment?: unknown
}

/** The last render of each request that had a `fragment` among its locals. */
const earlierRenders = new WeakMap<Controller, Render>()

const BODY_ALONE: CompiledView = { template: (_render, { body }) => `${body}` }

/** The view to run: the page, or what gives its wanted fragments. */
export function withFragments(render: Render, { controller, page, fragment }: FragmentRequest): CompiledView {
  const { selectFragments } = streaming
  if (fragment != null || !selectFragments) return selectedView(render, page.view, page.path, fragment)
  const { fragment: local, body } = render.locals
  if (!(typeof local === 'string' || Array.isArray(local)) || local.length === 0) return page.view
  // express-ejs-layouts now renders the layout, with the same locals.
  const earlier = typeof body === 'string' && earlierRenders.get(controller)
  if (earlier) return earlier.fragments ? BODY_ALONE : page.view
  earlierRenders.set(controller, render)
  // The local may be the app's own data, which a page that has no fragment shows as it always did.
  return selectFragments(render, page.view, page.path, local, true)
}
