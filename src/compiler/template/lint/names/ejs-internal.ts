// <% __output += 'a' %>      a compiled view has no such variable

import * as problems from '../../../../diagnostics/build/view-names.js'
import type { Findings, LintedView } from '../linted-view.js'

export const EJS_VARIABLES = ['__output', '__line', '__lines']

export function* ejsInternal(view: LintedView): Findings {
  if (view.template.declaration) return
  for (const { name, start } of view.firstUses(({ name }) => EJS_VARIABLES.includes(name))) {
    yield { ...problems.ejsInternal(name), offset: start }
  }
}
