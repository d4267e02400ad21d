import type { Analysis } from '../analysis.js'
import { isOwn } from '../applications.js'
import type { Diagnostic } from '../diagnostics.js'
import type { LinkedController } from '../link/linker.js'
import { checkCallbacks } from './callbacks.js'
import { checkExposedNames } from './exposed-names.js'
import { checkTestedMethods } from './tested-methods.js'
import { checkUndeclaredGuards } from './undeclared-guards.js'

/** Whether the members that controllers name in their declarations, callbacks and tests are what they are taken for. */
export async function checkMemberNames(analysis: Analysis, controllers: LinkedController[]): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = []
  // A class that this application does not own alone may have descendants in another.
  const own = controllers.filter(({ ownership }) => isOwn(analysis.options, ownership))
  for (const controller of own) {
    diagnostics.push(...(await checkExposedNames(controller, analysis.controllers)))
    diagnostics.push(...(await checkCallbacks(analysis.evaluator, controller, analysis.controllers)))
    diagnostics.push(...checkTestedMethods(controller))
  }
  return [...diagnostics, ...checkUndeclaredGuards(own, analysis.controllers)]
}
