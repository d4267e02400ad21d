// <% if (form.errors('title')) { %>      an array, so the test always passes

import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import type { Findings, LintedView } from '../linted-view.js'

export function* testedErrors(view: LintedView): Findings {
  for (const { method, resultReading, start } of view.builtInCalls) {
    if (method === 'errors' && resultReading?.as === 'tested') yield { ...mistakes.testedErrors(), offset: start }
  }
}
