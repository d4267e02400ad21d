// render('card', { locals: { title } })      Rails' spelling, which passes one local named "locals"

import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import { keysOf } from '../../locals/render-calls.js'
import type { Findings, LintedView } from '../linted-view.js'

export function* nestedLocals(view: LintedView): Findings {
  for (const call of view.template.calls) {
    const kind = view.viewCallOf(call)?.kind
    const takesLocals = kind === 'include' || (kind === 'render' && view.isBuiltIn(call.helper))
    if (takesLocals && keysOf(call.args[1])?.join() === 'locals')
      yield { ...mistakes.nestedLocals(), offset: call.start }
  }
}
