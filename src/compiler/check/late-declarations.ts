// Finds declarations on a controller that another file defines. That file is compiled without them, so they will throw.
//
//   import { EventsController } from './events_controller'
//   EventsController.helper('money')                           late-declaration
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../diagnostics/build/declarations.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import type { Linker } from '../link/linker.js'
import { DECLARATIONS } from '../read/declaration-names.js'
import { diagnoseAt, excerptOf, type Script } from '../read/script.js'
import { callOf, writtenKey } from '../read/syntax.js'

export function checkLateDeclarations(evaluator: Evaluator, linker: Linker, script: Script): Diagnostic[] {
  const isDeclaration = (node: t.Node): boolean =>
    t.isMemberExpression(node) &&
    !t.isThisExpression(node.object) &&
    DECLARATIONS.has(writtenKey(node.property, node.computed))
  return (script.find(isDeclaration) as NodePath<t.MemberExpression>[]).flatMap((member) => {
    const call = callOf(member)
    const value = call && evaluator.evaluate(member.get('object'), { script })
    const controller = value?.kind === 'class' && value.context.script !== script ? linker.link(value) : undefined
    const isRoot = value?.kind === 'runtime' && value.name === 'Controller'
    if (!call || !(isRoot || (controller && !controller.fallback))) return []
    const site = { script, node: call.node }
    const problem = isRoot
      ? problems.declarationOnController(excerptOf(site))
      : problems.declarationFromOtherFile(excerptOf(site), controller?.className)
    return diagnoseAt(site, problem)
  })
}
