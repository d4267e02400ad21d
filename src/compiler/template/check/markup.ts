// Warns of markup that does not reach the page as markup.
//
//   <% linkTo('Home', '/') %>     dropped
//   <%= include('row') %>         escaped
import * as problems from '../../../diagnostics/build/view-names.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { Template } from '../template.js'
import type { TemplateProblem } from '../template-error.js'

/** The built-in helpers that may be called for their effect alone. */
const HAS_EFFECT = ['contentFor', 'layout', 'cycle', 'resetCycle']
/** Those that give their block a builder, whose methods give markup. */
const GIVES_BUILDER = ['formWith', 'fieldsFor']

/** A partial may be run for what it stores. */
function isOnlyText(index: ViewIndex, entry: ViewEntry): boolean {
  const template = index.templateOf(entry)
  if (!template || template.uses.some(({ name }) => HAS_EFFECT.includes(name)) || template.blocks.length > 0)
    return false
  return template.prints.length > 0 || template.gaps.some(({ text }) => text.trim())
}

function* checkDropped(
  index: ViewIndex,
  view: ViewEntry,
  template: Template,
  isBuiltIn: (name: string) => boolean,
): Generator<TemplateProblem> {
  const literals = new Map(template.droppedCalls.length > 0 ? template.uses.map((use) => [use.start, use.literal]) : [])
  for (const { helper, method, offset } of template.droppedCalls) {
    if (!isBuiltIn(helper) || (method ? !GIVES_BUILDER.includes(helper) : HAS_EFFECT.includes(helper))) continue
    const name = helper.startsWith('render') ? literals.get(offset)?.text : undefined
    const partials = name === undefined ? [] : index.entries.filter((each) => `/${each.name}`.endsWith(`/${name}`))
    if (partials.every((each) => isOnlyText(index, each)))
      yield { ...problems.droppedMarkup(method ?? helper, '<%='), offset }
  }
  for (const include of template.includes) {
    if (!include.isDropped) continue
    const target = index.resolveInclude(view, include)
    if (!target || isOnlyText(index, target))
      yield { ...problems.droppedMarkup('include', '<%-'), offset: include.start }
  }
}

function* checkEscaped(view: ViewEntry, { prints, uses }: Template): Generator<TemplateProblem> {
  const bodies = view.name.startsWith('layouts/') ? uses.filter(({ name }) => name === 'body') : []
  for (const { tag, callOf, start, end } of prints) {
    if (tag.kind !== 'escaped') continue
    if (callOf === 'include') yield { ...problems.escapedMarkup('include(…)'), offset: tag.open }
    if (bodies.some((use) => use.start === start && use.end === end)) {
      yield { ...problems.escapedMarkup('body'), offset: tag.open }
    }
  }
}

export function* checkMarkup(
  index: ViewIndex,
  view: ViewEntry,
  template: Template,
  isBuiltIn: (name: string) => boolean,
): Generator<TemplateProblem> {
  yield* checkDropped(index, view, template, isBuiltIn)
  yield* checkEscaped(view, template)
}
