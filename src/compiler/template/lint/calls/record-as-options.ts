// formWith(event, (form) => { … })      the record's fields become the form's attributes

import * as t from '@babel/types'
import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import { memberName } from '../../../read/syntax.js'
import type { Findings, LintedView } from '../linted-view.js'

const NAMES_OPTIONS = /opt|form|attr|config|setting|prop|param|arg|default/i

export function* recordAsOptions(view: LintedView): Findings {
  for (const { method, args, start, traits } of view.builtInCalls) {
    const [first] = args
    if (!traits.builder || method !== undefined || !first) continue
    const name = t.isIdentifier(first) ? first.name : memberName(first)
    if (name !== undefined && !NAMES_OPTIONS.test(name)) yield { ...mistakes.recordAsOptions(name), offset: start }
  }
}
