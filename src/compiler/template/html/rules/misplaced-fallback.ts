// Warns of a deferred block's fallback where the browser could not show it and replace it. It holds under any `defaults`.
//
//   <title><%= defer(async () => { … }, { fallback: 'Loading' }) %></title>
import * as problems from '../../../../diagnostics/build/html.js'
import type { Findings, LintedView } from '../../lint/linted-view.js'
import { describe } from '../describe.js'
import type { Value } from '../flow/flow.js'
import { foreignRootOf } from '../lexers/elements.js'
import { isText, type Place } from '../lexers/place.js'
import { nestingOf } from './nesting.js'
import { pagesWith } from './pages-of.js'

function hasFallback(value: Value): boolean {
  return value.kind === 'call' && value.name === 'defer' && value.options?.has('fallback') === true
}

function obstacleAt(place: Place, sealedBy: string | undefined): string | undefined {
  if (!isText(place)) return describe(place)
  const element = (place.language === 'html' && foreignRootOf(place)) || sealedBy
  return element && `<${element}>`
}

export function* misplacedFallback(view: LintedView): Findings {
  const { isCalled, kind } = view.bound.bindingOf('defer')
  const pages = isCalled && kind === 'built-in' ? pagesWith(view, true) : undefined
  const told = new Set<number>()
  for (const { prints } of pages?.modulesOf(view.entry).flatMap(({ readings }) => readings) ?? []) {
    for (const [step, [visit]] of prints) {
      if (!pages || !visit || !step.values.some(hasFallback) || told.has(step.tag.open)) continue
      const obstacle = obstacleAt(visit.place, nestingOf(pages).sealed.get(step))
      if (!obstacle) continue
      told.add(step.tag.open)
      yield { ...problems.misplacedFallback(obstacle), offset: step.tag.open }
    }
  }
}
