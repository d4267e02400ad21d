// <% if (canEdit(event)) { %>                        the helper is async
// <%= submitTag('Go', { disabled: isFull() }) %>
// <% load().then(() => { %>…<% }) %>                 the text comes too late

import * as t from '@babel/types'
import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import type { Reading } from '../../template.js'
import { conditionsIn } from '../conditions.js'
import type { Findings, LintedView } from '../linted-view.js'

function isRightForPromise(reading: Reading): boolean {
  return reading.as === 'object' && ['then', 'catch', 'finally'].includes(reading.property ?? '')
}

export function* unawaitedPromise(view: LintedView): Findings {
  const isAsync = (name: string): boolean =>
    view.kindOf(name) === 'helper' && view.project.resolver.isLikelyAsync(view.entry, name)
  for (const { helper, method, resultReading, start } of view.template.calls) {
    if (method !== undefined || !resultReading || isRightForPromise(resultReading) || !isAsync(helper)) continue
    yield { ...mistakes.unawaitedHelper(helper, resultReading.as), offset: start }
  }
  for (const { node } of view.builtInCalls.flatMap((call) => conditionsIn(call, call.traits))) {
    const name = t.isCallExpression(node) ? view.freeName(node.callee) : undefined
    if (name && isAsync(name)) yield { ...mistakes.unawaitedHelper(name, 'tested'), offset: node.start as number }
  }
  for (const offset of view.template.unawaitedWriters) yield { ...mistakes.unawaitedWriter(), offset }
}
