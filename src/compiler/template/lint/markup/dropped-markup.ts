// <% linkTo('Home', '/') %>            nothing prints the result
// <% user.name %>
// <% contentFor('haed', title) %>      the layout reads "head"

import * as mistakes from '../../../../diagnostics/build/view-mistakes.js'
import { nearestName } from '../../../../nearest.js'
import { LAYOUTS_FOLDER } from '../../../../view-lookup.js'
import { literalText } from '../../../read/syntax.js'
import { diagnoseInView } from '../../origins.js'
import type { Call, Template } from '../../template.js'
import { givesMarkup, isOnlyText, mayHaveEffect } from '../helper-results.js'
import type { Findings, LintedProject, LintedView, ProjectFindings } from '../linted-view.js'

/** Whether a call has no purpose but its result. */
function isPointless(view: LintedView, call: Call): boolean {
  const { helper, method, args } = call
  const traits = view.traitsOf(helper)
  if (method !== undefined) return traits?.builder !== undefined
  if (traits?.hasEffect) return helper === 'contentFor' && args.length === 1
  if (traits || helper === 'include')
    return (view.viewCallOf(call)?.possibleTargets ?? []).every((each) => isOnlyText(view, each))
  if (view.isAppHelper(helper, ({ kind }) => kind === 'route')) return true
  return givesMarkup(view, helper) && view.isAppHelper(helper, (each) => !mayHaveEffect(view, each))
}

function mayReadBody(template: Template | undefined): boolean {
  if (!template || template.usesLocalsObject || template.vars.has('body')) return true
  return template.uses.some(({ name }) => name === 'body') || template.includes.some(({ literal }) => !literal)
}

export function* droppedMarkup(view: LintedView): Findings {
  const { entry, template, bound, project } = view
  for (const call of template.calls) {
    if (!call.isDropped || !isPointless(view, call)) continue
    const { helper, method, start } = call
    yield { ...mistakes.droppedMarkup(method ?? helper, helper === 'include' ? '<%-' : '<%='), offset: start }
  }
  for (const { offset, isCallbackResult } of template.droppedValues) {
    yield { ...(isCallbackResult ? mistakes.droppedCallbackValue() : mistakes.droppedValue()), offset }
  }
  // Many apps keep a header and a footer among the layouts, so only a controller's layout is sure to be one.
  if (!entry.name.startsWith(LAYOUTS_FOLDER) || !bound.owner) return
  const printsPage = [...project.index.reachedFrom(entry)].some((each) => mayReadBody(project.index.templateOf(each)))
  if (!printsPage) yield { ...mistakes.layoutWithoutBody(), offset: 0 }
}

/** A name that `contentFor` stores under and no view reads, where a view reads one like it. */
export function* unreadContent({ index, resolver }: LintedProject): ProjectFindings {
  if (!resolver.isBuiltIn('contentFor')) return
  const calls = [...index.templates()].flatMap((entry) =>
    (index.templateOf(entry)?.calls ?? []).flatMap(({ helper, args: [first, second] }) => {
      const name = helper === 'contentFor' ? literalText(first) : undefined
      return name === undefined ? [] : { entry, name, isRead: !second, offset: first?.start as number }
    }),
  )
  const read = new Set(calls.filter(({ isRead }) => isRead).map(({ name }) => name))
  for (const { entry, name, offset } of calls) {
    const nearest = read.has(name) ? undefined : nearestName(name, read)
    if (nearest === undefined) continue
    yield diagnoseInView(entry.file, index.read(entry.file), { ...mistakes.unreadContent(name, nearest), offset })
  }
}
