import type { Render } from './state.js'

/**
 * What a template last found out about a view. Reading it again costs a partial nothing per row.
 * It is replaced and never changed, since a render that is waiting, or has called a helper, still holds the old one.
 */
export interface Links {
  serial: number
  found: unknown[]
  linked: unknown[]
}

/**
 * Notes what a template found on this render's view. A function becomes one that takes its `this` as the first
 * argument: V8 inlines a plain call of that, but not `helper.call(view)` where the helper is not a constant.
 */
export function relink(last: Links | undefined, { serial }: Render, found: unknown[]): Links {
  const linked = found.map((value, index) =>
    typeof value !== 'function'
      ? value === true
      : value === last?.found[index]
        ? last.linked[index]
        : Function.prototype.call.bind(value),
  )
  return { serial, found, linked }
}
