import type { NodePath } from '@babel/traverse'
import type { Diagnostic } from '../diagnostics.js'
import type { Evaluator } from '../evaluate/evaluator.js'
import type { Linker } from '../link/linker.js'
import { DECLARATIONS } from '../read/declaration-names.js'
import { diagnoseAt, excerptOf, type Script } from '../read/script.js'
import { callOf, propertyName, withoutTypes } from '../read/syntax.js'

/** Declarations on a controller that another file defines. That file is compiled without them, so they will throw. */
export function checkLateDeclarations(evaluator: Evaluator, linker: Linker, script: Script): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  script.program.traverse({
    MemberExpression(member) {
      const call = DECLARATIONS.has(propertyName(member)) ? callOf(member) : undefined
      const receiver: NodePath = withoutTypes(member.get('object'))
      if (!call || receiver.isThisExpression()) return
      const value = evaluator.evaluate(receiver, { script })
      const controller = value.kind === 'class' && value.context.script !== script ? linker.link(value) : undefined
      if (!controller || controller.fallback) return
      const site = { script, node: call.node }
      diagnostics.push(
        diagnoseAt(site, {
          code: 'late-declaration',
          severity: 'warning',
          message: `${excerptOf(site)} will throw: ${controller.className ?? 'the controller'} is compiled from its own file alone.`,
          remedy: "Move the declaration into a static block of the class, or set mode: 'runtime'.",
        }),
      )
    },
  })
  return diagnostics
}
