import type { Render } from './state.js'

/** What a template last found out about a view. Reading it again costs a partial nothing per row. */
export interface Links {
  serial: number
  found: unknown[]
  /** Replaced and never changed, since a render that is waiting, or has called a helper, still holds the old one. */
  linked: unknown[]
}

/**
 * Notes the booleans and functions that a template found on this render's view. A function becomes one that takes
 * its `this` as the first argument: V8 inlines a plain call of that, but not `helper.call(view)`
 * where the helper is not a constant.
 */
export function refreshHelperCache(last: Links | undefined, { serial }: Render, found: unknown[]): Links {
  let linked = last?.linked ?? []
  for (let index = 0; index < found.length; index++) {
    const value = found[index]
    if (value === last?.found[index]) continue
    if (linked === last?.linked) linked = [...linked]
    linked[index] = typeof value === 'function' ? Function.prototype.call.bind(value) : value
  }
  return { serial, found, linked }
}
