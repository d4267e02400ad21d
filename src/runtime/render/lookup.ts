// Takes paths to compiled views. No path can reach anything but the table of views.
import * as errors from '../../diagnostics/run-time/views.js'
import { nearestName } from '../../nearest.js'
import type { CompiledView, ViewTable } from './state.js'

export function firstView(views: ViewTable | undefined, paths: string[]): CompiledView | undefined {
  for (const path of paths) if (views?.[path]) return views[path]
  return undefined
}

function reportMissing(views: ViewTable | undefined, paths: string[]): never {
  if (!views) errors.viewsNotCompiled(paths.at(-1))
  const known = Object.keys(views)
  return errors.missingView(paths, paths.map((path) => nearestName(path, known)).find(Boolean))
}

/** The first of these views that exists. */
export function requireView(views: ViewTable | undefined, paths: string[]): CompiledView {
  return firstView(views, paths) ?? reportMissing(views, paths)
}
