// Checks that each include with a literal name has a file, and can be run where it stands.
import { asyncIncludeInPlainFunction } from '../../../diagnostics/build/view-syntax.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import { problemWithPath } from '../link/view-paths.js'
import type { Template } from '../template.js'
import type { TemplateProblem } from '../template-error.js'

const MAX_ERRORS = 20

export function checkIncludes(index: ViewIndex, view: ViewEntry, { includes }: Template): TemplateProblem[] {
  const errors: TemplateProblem[] = []
  for (const include of includes) {
    if (!include.literal || errors.length >= MAX_ERRORS) continue
    const { name, offset } = include.literal
    const target = index.targetsOf(view).get(include)
    const problem = target
      ? problemWithPath(target.isView ? '' : target.path)
      : index.explainMissing(view, name, include.isConditional)
    if (problem) errors.push({ ...problem, offset })
    if (target && include.place === 'function' && index.isAsync(target)) {
      errors.push({ ...asyncIncludeInPlainFunction(target.name), offset: include.start })
    }
  }
  return errors
}
