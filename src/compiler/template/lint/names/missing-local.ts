// include('card')      the card declares a "title"
// <%= title %>         under the defaults of 0.3, some render does not pass it

import * as problems from '../../../../diagnostics/build/view-names.js'
import { displayPath } from '../../../paths.js'
import { namesTestedAt } from '../../analyse/guards.js'
import type { Use } from '../../template.js'
import { absentLocalsOf } from '../absent-locals.js'
import type { Findings, LintedView } from '../linted-view.js'

/** Whether a view that includes this one, at any depth, may hand the local down. */
function mayInherit({ entry, project }: LintedView, name: string): boolean {
  const reached = new Set([entry])
  for (const each of reached) {
    for (const { includer, keys } of project.passed.graph.rendersOf(each)) {
      if (!includer) continue
      const declared = project.index.templateOf(includer.entry)?.declaration?.locals
      if (!declared || declared.has(name) || !keys || keys.includes(name)) return true
      reached.add(includer.entry)
    }
  }
  return false
}

function* inIncludes(view: LintedView): Findings {
  const { declaration, identifiers, uses } = view.template
  for (const { include, target, name, isRequired, misspelt } of absentLocalsOf(view)) {
    if (!isRequired) continue
    const isOwnVariable = identifiers.has(name) && !uses.some((use) => use.name === name)
    // A view that declares nothing may have been given any local, so it takes some sign that this one was forgotten.
    const isLacking = declaration ? !mayInherit(view, name) : misspelt !== undefined || isOwnVariable
    if (isLacking) yield { ...problems.includeLacksLocal(target.name, name, misspelt), offset: include.start }
  }
}

/** The names in the tests around a use that may tell one render from another. A helper that is called can't. */
export function localsTestedAt(view: LintedView, { start }: Use): string[] {
  return namesTestedAt(view.template, start).filter((name) => {
    const { kind, isCalled } = view.bound.bindingOf(name)
    return kind !== 'global' && !(isCalled && (kind === 'helper' || kind === 'built-in'))
  })
}

/** Where the use would fail for want of a local that only some renders pass: one of those that don't. */
export function renderLacking(view: LintedView, { name, kind }: Use): string | undefined {
  const { kind: meaning, isCalled, local } = view.bound.bindingOf(name)
  const { passed, context } = view.project
  // Where a view that declares the local is included, the include gets the warning.
  const isRequired =
    meaning === 'declared' && local?.isRequired && !passed.graph.rendersOf(view.entry).some(({ includer }) => includer)
  const mustBeLocal = isRequired || meaning === 'unknown' || (meaning === 'built-in' && !isCalled)
  if (!mustBeLocal || kind === 'typeof' || kind === 'property') return undefined
  if (view.bound.isUncertain || context.project.sharedLocals?.locals.has(name)) return undefined
  const { isPassed, lackingAt } = passed.shortfallOf(view.entry, name) ?? {}
  if (!lackingAt || !(isPassed || isRequired)) return undefined
  return `${displayPath(context.options.root, lackingAt.file)}:${lackingAt.line}`
}

export function* missingLocal(view: LintedView): Findings {
  yield* inIncludes(view)
  if (view.project.context.options.defaults !== '0.3') return
  for (const use of view.firstUses((use) => !!renderLacking(view, use) && localsTestedAt(view, use).length === 0)) {
    yield { ...problems.renderLacksLocal(use.name, renderLacking(view, use) as string), offset: use.start }
  }
}
