// <%# locals: (title:, count: 0) %>      a plain comment, as is one with no colon

import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import type { Findings, LintedView } from '../linted-view.js'

const LOOKALIKE = /^\s*locals\s*(?:\{|:\s*\()/

export function* badLocals({ template, source }: LintedView): Findings {
  for (const { start, end } of template.comments) {
    if (LOOKALIKE.test(source.slice(start, end))) yield { ...mistakes.malformedDeclaration(), offset: start }
  }
}
