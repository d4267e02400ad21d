// What the optimisation passes read from a template's syntax tree, in the one traversal that analysis makes.
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import type { Print, Template } from '../template.js'
import { type TextAround, textJoiner } from './join-text.js'
import { type LiteralCall, readLiteralCall } from './specialise/literal-calls.js'

export interface OptimiserFacts {
  literalCalls: LiteralCall[]
  /** The end of each call of a name that may be all that an output tag holds, by its start. */
  callEnds: Map<number, number>
  /** The text that may be printed along with such a call, by the call's start. */
  textAround: Map<number, TextAround>
}

export function optimiserPass(template: Template): { visitor: Visitor; finish(writes: NodePath[]): OptimiserFacts } {
  const literalCalls: LiteralCall[] = []
  const callEnds = new Map<number, number>()
  const joiner = textJoiner(template)
  return {
    visitor: {
      ...joiner.visitor,
      CallExpression(path) {
        const { callee, start, end } = path.node
        if (!t.isIdentifier(callee)) return
        if (t.isSequenceExpression(path.parent)) callEnds.set(start as number, end as number)
        const call = readLiteralCall(path)
        if (call) literalCalls.push(call)
      },
    },
    finish: (writes) => ({ literalCalls, callEnds, textAround: joiner.finish(writes) }),
  }
}

/** The `<%= %>` tags that hold one call of a free name and nothing else. */
export function printedCalls({ prints, facts }: Template): (Print & { callOf: string })[] {
  return prints.filter(
    (print): print is Print & { callOf: string } =>
      print.tag.kind !== 'raw' && print.callOf !== undefined && facts.callEnds.get(print.start) === print.end,
  )
}
