// layout('admin', { title })      the locals are ignored

import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import type { Findings, LintedView } from '../linted-view.js'

export function* layoutWithLocals(view: LintedView): Findings {
  for (const call of view.builtInCalls) {
    const isLayout = view.viewCallOf(call)?.kind === 'layout'
    if (isLayout && call.args.length > 1) yield { ...mistakes.layoutWithLocals(), offset: call.start }
  }
}
