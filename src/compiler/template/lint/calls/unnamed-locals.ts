// include('card', 'Today')      locals are an object

import * as t from '@babel/types'
import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import type { Findings, LintedView } from '../linted-view.js'

export function* unnamedLocals(view: LintedView): Findings {
  for (const call of view.template.calls) {
    const [, locals] = call.args
    if (call.helper !== 'include' || !t.isLiteral(locals) || t.isNullLiteral(locals)) continue
    yield { ...mistakes.localsAreNoObject(), offset: locals.start as number }
  }
}
