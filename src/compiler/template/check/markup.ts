// Warns of markup that does not reach the page as markup.
//
//   <% linkTo('Home', '/') %>               dropped
//   <%= include('row') %>                   escaped
//   <%= 'See ' + linkTo('Home', '/') %>     escaped
import * as problems from '../../../diagnostics/build/view-mistakes.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { DroppedCall, Print, Template, Use } from '../template.js'
import type { TemplateProblem } from '../template-error.js'
import type { CheckedView } from './checked-view.js'
import { HAS_EFFECT, isMarkupHelper, onlyGivesMarkup } from './results.js'

/** A partial may be run for what it stores. */
function isOnlyText(index: ViewIndex, entry: ViewEntry): boolean {
  const template = index.templateOf(entry)
  if (!template || template.blocks.length > 0) return false
  if (template.uses.some(({ name }) => HAS_EFFECT.includes(name))) return false
  return template.prints.length > 0 || template.gaps.some(({ text }) => text.trim())
}

/** Whether a call has no purpose but its result. `use` is absent for a builder's method. */
function isPointless(view: CheckedView, { helper, method }: DroppedCall, use: Use | undefined): boolean {
  if (method) return helper === 'formWith' && view.isBuiltIn(helper)
  if (!view.isBuiltIn(helper)) return view.isAppHelper(helper, (each) => each.kind === 'route' || onlyGivesMarkup(each))
  if (HAS_EFFECT.includes(helper)) return helper === 'contentFor' && use?.argumentCount === 1
  const partials = helper.startsWith('render') ? view.partialsNamed(use?.literal?.text) : []
  return partials.every((each) => isOnlyText(view.index, each))
}

function* checkDropped(view: CheckedView): Generator<TemplateProblem> {
  const { entry, template, index } = view
  const uses = new Map(template.droppedCalls.length > 0 ? template.uses.map((use) => [use.start, use]) : [])
  for (const call of template.droppedCalls) {
    if (!isPointless(view, call, uses.get(call.offset))) continue
    yield { ...problems.droppedMarkup(call.method ?? call.helper, '<%='), offset: call.offset }
  }
  for (const include of template.includes) {
    if (!include.isDropped) continue
    const target = index.targetsOf(entry).get(include)
    if (target && !isOnlyText(index, target)) continue
    yield { ...problems.droppedMarkup('include', '<%-'), offset: include.start }
  }
}

function givesMarkup(view: CheckedView, name: string): boolean {
  return view.isBuiltIn(name) ? isMarkupHelper(name) : view.isAppHelper(name, onlyGivesMarkup)
}

function checkPrint(view: CheckedView, { tag, calls, list }: Print): TemplateProblem | undefined {
  const offset = tag.open
  const hasInclude = calls.some(({ name }) => name === 'include')
  const joined = calls.find(({ name, isJoined }) => isJoined && givesMarkup(view, name))
  if (list && (list.holdsText || hasInclude || joined)) return { ...problems.printsCommas(), offset }
  if (tag.kind !== 'escaped') return undefined
  if (hasInclude) return { ...problems.escapedMarkup('include(…)'), offset }
  return joined && { ...problems.joinedMarkup(joined.name), offset }
}

function mayReadBody(template: Template | undefined): boolean {
  if (!template || template.usesLocalsObject || template.vars.has('body')) return true
  return template.uses.some(({ name }) => name === 'body') || template.includes.some(({ literal }) => !literal)
}

function* checkLayout({ entry, template, index, resolver }: CheckedView): Generator<TemplateProblem> {
  if (!entry.name.startsWith('layouts/')) return
  const bodies = template.uses.filter(({ name }) => name === 'body')
  for (const { tag, start, end } of template.prints) {
    const isBody = bodies.some((use) => use.start === start && use.end === end)
    if (isBody && tag.kind === 'escaped') yield { ...problems.escapedMarkup('body'), offset: tag.open }
  }
  // Many apps keep a header and a footer in this folder, so only a controller's layout is sure to be one.
  if (!resolver.ownerOf(entry)) return
  const printsPage = [...index.reachedFrom(entry)].some((each) => mayReadBody(index.templateOf(each)))
  if (!printsPage) yield { ...problems.layoutWithoutBody(), offset: 0 }
}

export function* checkMarkup(view: CheckedView): Generator<TemplateProblem> {
  yield* checkDropped(view)
  yield* view.template.prints.flatMap((print) => checkPrint(view, print) ?? [])
  yield* checkLayout(view)
}
