// Checks what a view gives to helpers, and what it does with their results.
//
//   <% if (canEdit(event)) { %>        "canEdit" is async
//   <%= render('usres/avatar') %>      there is no such view
import * as mistakes from '../../../diagnostics/build/view-mistakes.js'
import * as problems from '../../../diagnostics/build/view-names.js'
import { nearestName } from '../../../nearest.js'
import type { ViewIndex } from '../link/view-index.js'
import type { Reading, Use } from '../template.js'
import type { TemplateProblem } from '../template-error.js'
import type { CheckedView } from './checked-view.js'

const NAMES_A_VIEW = ['layout', 'render', 'renderAsync']

function isRightForPromise(reading: Reading): boolean {
  return reading.as === 'object' && ['then', 'catch', 'finally'].includes(reading.property ?? '')
}

function checkAwaited(view: CheckedView, { name, resultReading, start }: Use): TemplateProblem | undefined {
  if (!resultReading || isRightForPromise(resultReading) || view.isOwnName(name)) return undefined
  if (!view.resolver.isLikelyAsync(view.entry, name)) return undefined
  return { ...mistakes.unawaitedHelper(name, resultReading.as), offset: start }
}

/** Warns only where no view could be meant, whichever controller renders. */
function checkViewName(index: ViewIndex, { name: helper, literal }: Use): TemplateProblem | undefined {
  if (!literal) return undefined
  const name = literal.text.normalize().replace(/^\.?\/|\.ejs$/g, '')
  const isLayout = helper === 'layout'
  if (index.byName.has(name) || (isLayout && index.byName.has(`layouts/${name}`))) return undefined
  const impliedFolder = isLayout ? /^layouts\// : name.includes('/') ? '' : /^.*\//
  const names = [...index.byName.keys()].map((each) => each.replace(impliedFolder, ''))
  if (names.includes(name)) return undefined
  const problem = problems.missingView(literal.text, isLayout ? 'layout' : 'view', nearestName(name, names))
  return { ...problem, offset: literal.offset }
}

function checkLocals({ name, argumentCount = 0, keys, start: offset }: Use): TemplateProblem | undefined {
  if (name === 'layout') return argumentCount > 1 ? { ...mistakes.layoutWithLocals(), offset } : undefined
  return keys?.join() === 'locals' ? { ...mistakes.nestedLocals(), offset } : undefined
}

export function* checkCalls(view: CheckedView): Generator<TemplateProblem> {
  for (const use of view.template.uses) {
    if (use.kind !== 'call') continue
    const namesView = NAMES_A_VIEW.includes(use.name) && view.isBuiltIn(use.name)
    const problem = namesView ? (checkViewName(view.index, use) ?? checkLocals(use)) : checkAwaited(view, use)
    if (problem) yield problem
  }
}
