// What the optimisation passes read from a template's syntax tree, in the one traversal that analysis makes.
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import type { Template } from '../template.js'
import { textJoiner } from './join-text.js'
import { type LiteralCall, readLiteralCall } from './specialise/literal-calls.js'

export interface OptimiserFacts {
  literalCalls: LiteralCall[]
  /** The end of each call of a name that may be all that an output tag holds, by its start. */
  callEnds: Map<number, number>
}

export function optimiserPass(template: Template): { visitor: Visitor; finish(writes: NodePath[]): OptimiserFacts } {
  const facts: OptimiserFacts = { literalCalls: [], callEnds: new Map() }
  const joiner = textJoiner(template)
  return {
    visitor: {
      ...joiner.visitor,
      CallExpression(path) {
        const { callee, start, end } = path.node
        if (!t.isIdentifier(callee)) return
        if (t.isSequenceExpression(path.parent)) facts.callEnds.set(start as number, end as number)
        const call = readLiteralCall(path)
        if (call) facts.literalCalls.push(call)
      },
    },
    finish(writes) {
      joiner.finish(writes)
      return facts
    },
  }
}
