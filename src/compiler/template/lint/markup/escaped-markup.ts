// <%= include('row') %>                   the page shows the markup as text
// <%= 'See ' + linkTo('Home', '/') %>
// <%= body %>                             in a layout

import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import { LAYOUTS_FOLDER } from '../../../../view-lookup.js'
import { givesMarkup } from '../helper-results.js'
import type { Findings, LintedView } from '../linted-view.js'
import { hasCommas } from './prints-commas.js'

export function* escapedMarkup(view: LintedView): Findings {
  const { uses, prints } = view.template
  const bodies = view.entry.name.startsWith(LAYOUTS_FOLDER) ? uses.filter(({ name }) => name === 'body') : []
  for (const print of prints) {
    const { tag, calls, start, end } = print
    if (tag.kind !== 'escaped' || hasCommas(view, print)) continue
    const offset = tag.open
    const joined = calls.find(({ name, isJoined }) => isJoined && givesMarkup(view, name))
    if (calls.some(({ name }) => name === 'include')) yield { ...mistakes.escapedMarkup('include(…)'), offset }
    else if (joined) yield { ...mistakes.joinedMarkup(joined.name), offset }
    else if (bodies.some((use) => use.start === start && use.end === end))
      yield { ...mistakes.escapedMarkup('body'), offset }
  }
}
