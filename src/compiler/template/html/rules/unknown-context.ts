// Fails where the place of a tag can't be known.
//
//   <% if (wide) { %><a href="<% } %><%= target %>
import * as problems from '../../../../diagnostics/build/html.js'
import type { Findings, LintedView } from '../../lint/linted-view.js'
import { describe } from '../describe.js'
import { isText } from '../lexers/place.js'
import type { Reading } from '../reading.js'
import { offsetIn } from '../sites.js'
import { pagesWith } from './pages-of.js'

/** A layout goes on in text after the page. A page that never gets back there is `bad-html`. */
function checkEnd({ summary: { ends = [] } }: Reading, source: string): Findings {
  const open = ends.find(({ place }) => !isText(place))
  if (!open) return []
  const offset = offsetIn(source, open.since ?? 0)
  if (open.place.language === 'unknown') return [{ ...problems.unknownContext(open.place.reason), offset }]
  return ends.some(({ place }) => isText(place)) ? [{ ...problems.severalEnds(describe(open.place)), offset }] : []
}

export function unknownContext(view: LintedView): Findings {
  const pages = pagesWith(view)
  if (!pages) return []
  const found = pages.modulesOf(view.entry).flatMap((module) => module.problems)
  // The later tags are most often lost for the same reason.
  if (found.length > 0) return found.sort((a, b) => a.offset - b.offset).slice(0, 1)
  const own = pages.ownReadingOf(view.entry)
  return own && pages.roots.has(own) ? checkEnd(own, view.source) : []
}
