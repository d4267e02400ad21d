// Whether each `beforeAction`, `skipBeforeAction`, `rescueFrom` and `localizeWith` names what exists:
//
//   this.beforeAction('requireLogn', { onyl: 'show' })      two `bad-callback` errors, each with the nearest name
//
// The adapters check the same at run time, so whatever can't be proved here is left to them.
import * as problems from '../../diagnostics/build/declarations.js'
import type { Problem } from '../../diagnostics/catalogue.js'
import { nearestName } from '../../nearest.js'
import type { Diagnostic } from '../diagnostics.js'
import type { ControllerIndex } from '../link/discover/controller-index.js'
import type { LinkedController } from '../link/linker.js'
import { lineageOf } from '../link/lookup.js'
import { diagnoseAt } from '../read/script.js'
import type { CallbackCall, Given } from './callback-calls.js'
import { findMissingMember, isBuiltInMethod } from './members.js'

const ACTION_LISTS = ['only', 'except']
const GUARD_OPTIONS = [...ACTION_LISTS, 'if', 'unless']
const OPTIONS: Record<string, string[]> = { beforeAction: GUARD_OPTIONS, skipBeforeAction: [...GUARD_OPTIONS, 'raise'] }

export async function checkCallbackNames(
  controller: LinkedController,
  calls: CallbackCall[],
  index: ControllerIndex,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = []
  // A function that is given the class may give it a `beforeAction` of its own.
  if (lineageOf(controller).some(({ isPassedToFunction }) => isPassedToFunction)) return diagnostics
  const check = async (items: Given[], problemWith: (missing: problems.MissingMember) => Problem): Promise<void> => {
    for (const { name, site } of items) {
      const missing = name !== undefined && !isBuiltInMethod(name) && (await findMissingMember(controller, name, index))
      if (missing) diagnostics.push(diagnoseAt(site, problemWith(missing)))
    }
  }
  for (const { method, callbacks, options } of calls) {
    // `raise: false` says that the callback may not be there.
    if (!options.has('raise')) await check(callbacks, (missing) => problems.undefinedCallback(method, missing))
    const known = OPTIONS[method]
    if (!known) continue
    for (const [option, { site, items }] of options) {
      if (ACTION_LISTS.includes(option)) await check(items, (missing) => problems.undefinedAction(option, missing))
      else if (known.includes(option))
        await check(items, (missing) => problems.undefinedCallback(`The option "${option}"`, missing))
      else
        diagnostics.push(
          diagnoseAt(site, problems.unknownCallbackOption(method, option, known, nearestName(option, known))),
        )
    }
  }
  return diagnostics
}
