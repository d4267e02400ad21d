// <%= auditLog() %>      a helper of another controller than the view's own

import * as problems from '../../../../diagnostics/build/view-names.js'
import { hasUnknownHelpers, lineageOf } from '../../../link/lookup.js'
import type { ControllerModel } from '../../../model.js'
import { GLOBALS } from '../../link/globals.js'
import { VIEW_MEMBERS } from '../../link/helper-resolver.js'
import type { Use } from '../../template.js'
import type { Findings, LintedView } from '../linted-view.js'

function nameOf(controller: ControllerModel): string {
  return controller.className ?? controller.path ?? 'an anonymous controller'
}

export function* helperNotIncluded(view: LintedView): Findings {
  const { owner, bindingOf } = view.bound
  const { resolver } = view.project
  if (!owner || hasUnknownHelpers(owner)) return
  const mustBeHelper = ({ kind }: Use): boolean => kind === 'call' || kind === 'callee' || !!view.template.declaration
  for (const { name, start } of view.firstUses(mustBeHelper)) {
    const { kind, provider, local } = bindingOf(name)
    if (kind !== 'helper' || !provider || local || view.probes(name) || resolver.winnerFor(owner, name)) continue
    // A root controller's views are there for its descendants.
    const isForDescendants = !owner.parent && resolver.isShared(owner) && lineageOf(provider).includes(owner, 1)
    if (isForDescendants || VIEW_MEMBERS.includes(name) || GLOBALS.has(name)) continue
    yield { ...problems.helperNotIncluded(name, nameOf(owner), nameOf(provider)), offset: start }
  }
}
