// A template can replace a helper too, through `controller`. See link/reassignments.ts for why that matters.
//
//   <% controller.helpers.label = other %>      every name may be replaced
//   <% controller.currentUser = other %>        the exposed names may be
//   <%= controller.params.id %>                 none
import type { LinkedViews } from './template/views.js'

export type ViewWrites = 'every name' | 'exposed names' | 'none'

const cache = new WeakMap<LinkedViews, ViewWrites>()

export function viewWritesOf(views: LinkedViews): ViewWrites {
  const writes = cache.get(views) ?? findViewWrites(views)
  cache.set(views, writes)
  return writes
}

function findViewWrites({ index }: LinkedViews): ViewWrites {
  const uses = [...index.templates()]
    .flatMap((entry) => index.templateOf(entry)?.uses ?? [])
    .filter(({ name, kind }) => name === 'controller' && kind !== 'typeof')
  if (uses.some(({ reading }) => reading?.as === 'object' && reading.property === 'helpers')) return 'every name'
  return uses.some(({ reading }) => !reading) ? 'exposed names' : 'none'
}
