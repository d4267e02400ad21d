import { nearestName } from '../../../nearest.js'
import type { ViewEntry } from '../link/view-index.js'
import type { Include } from '../template.js'
import type { LintedView } from './linted-view.js'

/** A local that an include's target declares, and that neither the call nor the includer's own text supplies. */
interface AbsentLocal {
  include: Include
  target: ViewEntry
  name: string
  isRequired: boolean
  /** A key of the call that the target does not declare, and that is like this name. */
  misspelt: string | undefined
}

export function* absentLocalsOf(view: LintedView): Generator<AbsentLocal> {
  const { index } = view.project
  for (const { kind, site: include, target } of view.bound.viewCalls) {
    if (kind !== 'include' || !target) continue
    const { keys } = include
    const wanted = index.templateOf(target)?.declaration?.locals
    if (!keys || !wanted) continue
    const unknownKeys = keys.filter((key) => !wanted.has(key))
    for (const [name, { isRequired }] of wanted) {
      const binding = view.bound.bindingOf(name)
      if (keys.includes(name) || binding.kind === 'assigned' || binding.local) continue
      yield { include, target, name, isRequired, misspelt: nearestName(name, unknownKeys) }
    }
  }
}
