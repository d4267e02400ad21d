// <%= render('usres/avatar') %>      no view can be meant, whichever controller renders

import * as problems from '../../../../diagnostics/build/view-names.js'
import { nearestName } from '../../../../nearest.js'
import { LAYOUTS_FOLDER, plainViewName } from '../../../../view-lookup.js'
import type { Findings, LintedView } from '../linted-view.js'

export function* missingView(view: LintedView): Findings {
  for (const { kind, site, name, possibleTargets } of view.bound.viewCalls) {
    if (kind === 'include' || name === undefined || possibleTargets.length > 0 || view.bound.isUncertain) continue
    const impliedFolder = kind === 'layout' ? LAYOUTS_FOLDER : name.includes('/') ? '' : /^.*\//
    const names = [...view.project.index.byName.keys()].map((each) => each.replace(impliedFolder, ''))
    const nearest = nearestName(plainViewName(name), names)
    const problem = /^\.\.?\//.test(name)
      ? problems.relativeViewName(name, site.name)
      : problems.missingView(name, kind === 'layout' ? 'layout' : 'view', nearest)
    yield { ...problem, offset: site.literal?.offset ?? site.start }
  }
}
