// Decides which views the calls of `include`, `render`, `renderAsync` and `layout` reach.
//
//   <%- include('row') %>      the file beside this one
//   <%= render('row') %>       likely the row of this folder's controller, and possibly that of any other
import { layoutCandidates, renderCandidates } from '../../../view-lookup.js'
import { lineageOf } from '../../link/lookup.js'
import type { ControllerModel } from '../../model.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { Include, Template, Use } from '../template.js'
import type { NameBinding } from './names.js'

export type ViewCall = ({ kind: 'include'; site: Include } | { kind: 'render' | 'layout'; site: Use }) & {
  /** Absent where the name is computed, or the function is passed around. The call may then reach any view. */
  name: string | undefined
  /** What it reaches when the view's own controller renders. For an include or a layout, whichever does. */
  target: ViewEntry | undefined
  /** All that a literal name may reach. */
  possibleTargets: ViewEntry[]
}

const KINDS = new Map<string, 'render' | 'layout'>([
  ['render', 'render'],
  ['renderAsync', 'render'],
  ['layout', 'layout'],
])

/** The paths of a controller and its ancestors, as `view-lookup.ts` takes them. */
export function controllerPathsOf(controller: ControllerModel | undefined): string[] {
  return controller ? lineageOf(controller).flatMap(({ path }) => path ?? []) : []
}

function bindInclude(site: Include, entry: ViewEntry, index: ViewIndex): ViewCall {
  const target = index.resolveInclude(entry, site)
  return { kind: 'include', site, name: site.literal?.name, target, possibleTargets: target ? [target] : [] }
}

function bindCall(kind: 'render' | 'layout', site: Use, paths: string[], index: ViewIndex): ViewCall {
  const name = site.literal?.text
  if (name === undefined) return { kind, site, name, target: undefined, possibleTargets: [] }
  const target = index.first(kind === 'layout' ? layoutCandidates(name, 'view') : renderCandidates(name, paths))
  // Any controller may render this view, and one in runtime mode may have any path.
  const possibleTargets = kind === 'render' ? index.all(renderCandidates(name, index.folders)) : target ? [target] : []
  return { kind, site, name, target, possibleTargets }
}

export function bindViewCalls(
  entry: ViewEntry,
  { includes, uses }: Template,
  owner: ControllerModel | undefined,
  bindingOf: (name: string) => NameBinding,
  index: ViewIndex,
): ViewCall[] {
  const paths = controllerPathsOf(owner)
  const calls = uses.flatMap((use) => {
    const kind = KINDS.get(use.name)
    // `layout` is an everyday name for a local, and so counts only where it is called.
    const isCall = use.runsFunction || (kind === 'render' && use.kind === 'value')
    return kind && isCall && bindingOf(use.name).kind === 'built-in' ? bindCall(kind, use, paths, index) : []
  })
  return [...includes.map((include) => bindInclude(include, entry, index)), ...calls]
}
