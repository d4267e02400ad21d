// include('card', {}, () => { %>…<% })      neither takes a block
// tag('p', {}, () => { %>…<% })

import * as t from '@babel/types'
import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import type { Findings, LintedView } from '../linted-view.js'

export function* ignoredBlock(view: LintedView): Findings {
  for (const { helper, method, args, start } of view.template.calls) {
    const block = args.find((each) => t.isFunction(each))
    if (!block || method !== undefined) continue
    if (helper === 'include') yield { ...mistakes.includeWithBlock(), offset: block.start as number }
    else if (helper === 'tag' && view.isBuiltIn(helper)) yield { ...mistakes.tagWithBlock(), offset: start }
  }
}
