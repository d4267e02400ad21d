// Warns of a controller's test of its own method that always passes. TypeScript misses these after a `!`.
//
//   if (!this.currentUser) …      "currentUser" is a method
//   if (!this.isOwner()) …        "isOwner" is async
import type * as t from '@babel/types'
import * as mistakes from '../../diagnostics/build/controller-mistakes.js'
import type { Problem } from '../../diagnostics/catalogue.js'
import type { Diagnostic } from '../diagnostics.js'
import type { LinkedController } from '../link/linker.js'
import { memberNamed } from '../link/lookup.js'
import { isStaticMember, memberOfThis, visitWithSameThis } from '../read/class-syntax.js'
import { diagnoseAt } from '../read/script.js'
import { hasNode, isCallNode, testedOperandsOf, testIn } from '../read/syntax.js'

/** `if (this.hook) this.hook()` allows for a subclass that sets the member to nothing. */
function guardsCall(branching: t.Node, name: string): boolean {
  return hasNode(branching, (node) => isCallNode(node) && memberOfThis(node.callee) === name)
}

function problemWith(controller: LinkedController, tested: t.Node, branching: t.Node): Problem | undefined {
  const name = memberOfThis(isCallNode(tested) ? tested.callee : tested)
  const member = name === undefined ? undefined : memberNamed(controller, name)
  if (name === undefined || !member) return undefined
  if (isCallNode(tested)) return member.isAsync ? mistakes.testedPromise(name) : undefined
  return member.kind === 'method' && !guardsCall(branching, name) ? mistakes.testedMethod(name) : undefined
}

export function checkTestedMethods(controller: LinkedController): Diagnostic[] {
  const { path, context } = controller.value
  const { script } = context
  const diagnostics: Diagnostic[] = []
  if (script.isInstalled) return diagnostics
  for (const member of path.node.body.body.filter((each) => !isStaticMember(each))) {
    visitWithSameThis(member, (branching) => {
      const test = testIn(branching)
      for (const node of test ? testedOperandsOf(test) : []) {
        const problem = problemWith(controller, node, branching)
        if (problem) diagnostics.push(diagnoseAt({ script, node }, problem))
      }
    })
  }
  return diagnostics
}
