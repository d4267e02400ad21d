// <%- rows.map((row) => include('row', { row })) %>      an array, which prints with commas

import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import type { Print } from '../../template.js'
import { givesMarkup } from '../helper-results.js'
import type { Findings, LintedView } from '../linted-view.js'

export function hasCommas(view: LintedView, { calls, list }: Print): boolean {
  return (
    list !== undefined && (list.holdsText || calls.some(({ name }) => name === 'include' || givesMarkup(view, name)))
  )
}

export function* printsCommas(view: LintedView): Findings {
  for (const print of view.template.prints) {
    if (hasCommas(view, print)) yield { ...mistakes.printsCommas(), offset: print.tag.open }
  }
}
