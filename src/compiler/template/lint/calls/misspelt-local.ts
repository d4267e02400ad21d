// include('card', { noet })      the card declares an optional "note"

import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import { absentLocalsOf } from '../absent-locals.js'
import type { Findings, LintedView } from '../linted-view.js'

export function* misspeltLocal(view: LintedView): Findings {
  for (const { include, target, name, isRequired, misspelt } of absentLocalsOf(view)) {
    // The target may hand a local on to its own includes.
    if (isRequired || misspelt === undefined || view.project.index.templateOf(target)?.includes.length) continue
    yield { ...mistakes.misspeltLocal(target.name, misspelt, name), offset: include.start }
  }
}
