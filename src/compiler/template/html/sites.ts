import type { TextStep } from './flow/flow.js'

/** A tag's offset, or a character of a step's text. */
export type Site = number | { step: TextStep; index: number }

/**
 * Where a site is in a view's source. A gap's text lacks the gap's delimiters, comment tags and trimmed space, but has
 * each of its other `<`, and a site is at one of those or at the gap's start.
 */
export function offsetIn(source: string, site: Site): number {
  if (typeof site === 'number') return site
  const { step, index } = site
  if (step.text[index] !== '<') return Math.min(step.gap.start + 2, step.gap.end - 1)
  const opener = /<%#.*?%>|</gs
  opener.lastIndex = step.gap.start
  for (let at = step.text.indexOf('<'); ; ) {
    const found = opener.exec(source)
    if (!found) return step.gap.start
    if (found[0] !== '<') continue
    if (at === index) return found.index
    at = step.text.indexOf('<', at + 1)
  }
}
