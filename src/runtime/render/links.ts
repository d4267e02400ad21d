import type { Render } from './state.js'

/** What a template last found out about a view. Reading it again costs a partial nothing per row. */
export interface Links {
  serial: number
  found: unknown[]
  /** Replaced and never changed, since a render that is waiting, or has called a helper, still holds the old one. */
  linked: unknown[]
}

export function newLinks(): Links {
  return { serial: 0, found: [], linked: [] }
}

/**
 * Notes what a template found on this render's view. A function becomes one that takes its `this` as the first
 * argument: V8 inlines a plain call of that, but not `helper.call(view)` where the helper is not a constant.
 */
export function relink(links: Links, { serial }: Render, found: unknown[]): unknown[] {
  const { found: before, linked } = links
  if (found.some((value, index) => value !== before[index]) || !linked.length) {
    links.found = found
    links.linked = found.map((value, index) =>
      typeof value !== 'function'
        ? value === true
        : value === before[index]
          ? linked[index]
          : Function.prototype.call.bind(value),
    )
  }
  links.serial = serial
  return links.linked
}
