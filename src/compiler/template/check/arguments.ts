// Warns of what a view gives to a standard helper. An app's own helper of that name may take anything.
//
//   <%= linkToIf(isAdmin, 'Edit', url) %>            "isAdmin" is not called
//   <%= submitTag('Go', { disabled: isFull() }) %>   "isFull" is async
import * as mistakes from '../../../diagnostics/build/view-mistakes.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import type { Condition } from '../template.js'
import type { TemplateProblem } from '../template-error.js'
import type { CheckedView } from './checked-view.js'
import { isFunction } from './uncalled.js'

function checkCondition(view: CheckedView, { kind, helper }: Condition, name: string): Problem | undefined {
  if (kind === 'name') return view.isAppHelper(name, isFunction) ? mistakes.uncalledArgument(name, helper) : undefined
  const isPromise = kind === 'call' && !view.isOwnName(name) && view.resolver.isLikelyAsync(view.entry, name)
  return isPromise ? mistakes.unawaitedHelper(name, 'tested') : undefined
}

export function* checkArguments(view: CheckedView): Generator<TemplateProblem> {
  const { conditions, argumentMistakes, uses } = view.template
  const freeNames = new Map(conditions.length > 0 ? uses.map((use) => [use.start, use.name]) : [])
  for (const condition of conditions) {
    const name = freeNames.get(condition.start)
    const problem = name && view.isBuiltIn(condition.helper) && checkCondition(view, condition, name)
    if (problem) yield { ...problem, offset: condition.start }
  }
  for (const { helper, problem } of argumentMistakes) if (view.isBuiltIn(helper)) yield problem
}
