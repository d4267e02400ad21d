// <%= fromatTime(now) %>      a call of a name that is nearly a helper's

import * as problems from '../../../../diagnostics/build/view-names.js'
import type { Findings, LintedView } from '../linted-view.js'
import { rivalsOfUnpassed } from './unknown-name.js'

/** A short local, such as `t`, `row` or `header`, is often an edit or two from some helper: `raw`, `render`. */
function isChanceLikeness(name: string, helper: string): boolean {
  return name.length < 4 || (name.length < 8 && name[0]?.toLowerCase() !== helper[0]?.toLowerCase())
}

export function* unknownHelper(view: LintedView): Findings {
  if (view.template.declaration) return
  for (const { name, start } of view.firstUses(({ kind }) => kind === 'call' || kind === 'callee')) {
    const nearest = view.kindOf(name) === 'unknown' && !view.probes(name) && view.project.nearestHelper(name)
    if (!nearest || isChanceLikeness(name, nearest) || rivalsOfUnpassed(view, name)) continue
    yield { ...problems.unknownHelper(name, nearest, view.bound), offset: start }
  }
}
