import type { View } from '../view.js'
import type { Scope } from './locals.js'
import { sharedLocalsOf } from './page.js'
import { PARTIAL_LOCALS, RENDER } from './state.js'

function findIn(layers: (object | undefined)[] | undefined, name: string): unknown {
  const holder = layers?.findLast(
    (layer) => layer && Object.hasOwn(layer, name) && (layer as Scope)[name] !== undefined,
  )
  return (holder as Scope | undefined)?.[name]
}

/** A local for a helper to read: the innermost partial's, else the page's, or outside a page the request's. */
export function currentLocal(view: View | undefined, name: string): unknown {
  const render = view?.[RENDER]
  const ofPartial = findIn(view?.[PARTIAL_LOCALS], name)
  if (ofPartial !== undefined) return ofPartial
  return render ? render.locals[name] : findIn(sharedLocalsOf(view?.controller), name)
}
