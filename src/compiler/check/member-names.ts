import { isOwn } from '../applications.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import type { CompilerOptions } from '../host.js'
import type { ControllerIndex } from '../link/discover/controller-index.js'
import type { LinkedController } from '../link/linker.js'
import { readCallbackCalls } from './callback-calls.js'
import { checkCallbackNames } from './callbacks.js'
import { checkExposedNames } from './exposed-names.js'
import { checkGuards } from './guards/guards.js'
import { checkUndeclaredGuards } from './guards/undeclared.js'
import { checkTestedMethods } from './tested-methods.js'

interface Analysed {
  options: CompilerOptions
  evaluator: Evaluator
  controllers: ControllerIndex
}

/** Whether the members that controllers name in their declarations, callbacks and tests are what they are taken for. */
export async function checkMemberNames(
  { options, evaluator, controllers: index }: Analysed,
  controllers: LinkedController[],
): Promise<Diagnostic[]> {
  const { graph } = evaluator
  const diagnostics: Diagnostic[] = []
  // A class that this application does not own alone may have descendants in another.
  const own = controllers.filter(({ ownership }) => isOwn(options, ownership))
  for (const controller of own) {
    diagnostics.push(...(await checkExposedNames(controller, index)))
    const calls = await graph.resolving(() => readCallbackCalls(evaluator, controller))
    diagnostics.push(...(await checkCallbackNames(controller, calls, index)))
    diagnostics.push(...(await graph.resolving(() => checkGuards({ evaluator, controller }, calls, options))))
    diagnostics.push(...checkTestedMethods(controller))
  }
  return [...diagnostics, ...checkUndeclaredGuards(own, index)]
}
