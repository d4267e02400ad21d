// What the optimisation passes read from a template's syntax tree, in the one traversal that analysis makes.
//
//   <td><%= linkTo(title, url) %></td>       a literal call with two holes, printed, between "<td>" and "</td>"
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import type { Gap } from '../parse/scan.js'
import type { Print } from '../parts.js'
import { type JoinedTemplate, type TextAround, textJoiner } from './join-text.js'
import { type LiteralCall, readLiteralCall } from './specialise/literal-calls.js'

export interface OptimiserFacts {
  literalCalls: LiteralCall[]
  /** The end of each call that may be all that an output tag holds, by its start. */
  callEnds: Map<number, number>
  /** The text that may be printed along with such a call, by the call's start. */
  textAround: Map<number, TextAround>
  /** How many blocks each gap lies in, for the generated code's indentation. */
  depths: Map<Gap, number>
}

/** `edges` has the place of each block's opening brace with 1, and of its closing brace with -1. */
function depthsOf(gaps: Gap[], edges: [offset: number, step: number][]): Map<Gap, number> {
  const remaining = edges.sort(([a], [b]) => b - a)
  const depths = new Map<Gap, number>()
  let depth = 0
  for (const gap of gaps) {
    while ((remaining.at(-1)?.[0] ?? gap.start) < gap.start) depth += remaining.pop()?.[1] ?? 0
    if (depth > 0) depths.set(gap, depth)
  }
  return depths
}

export function optimiserPass(template: JoinedTemplate): {
  visitor: Visitor
  finish(writes: NodePath[]): OptimiserFacts
} {
  const literalCalls: LiteralCall[] = []
  const callEnds = new Map<number, number>()
  const blockEdges: [offset: number, step: number][] = []
  const joiner = textJoiner(template)
  return {
    visitor: {
      ...joiner.visitor,
      BlockStatement({ node }) {
        blockEdges.push([node.start as number, 1], [(node.end as number) - 1, -1])
      },
      CallExpression(path) {
        const { start, end } = path.node
        if (t.isSequenceExpression(path.parent)) callEnds.set(start as number, end as number)
        const call = readLiteralCall(path)
        if (call) literalCalls.push(call)
      },
    },
    finish: (writes) => ({
      literalCalls,
      callEnds,
      textAround: joiner.finish(writes),
      depths: depthsOf(template.gaps, blockEdges),
    }),
  }
}

/** The `<%= %>` tags that hold one call and nothing else. */
export function printedCalls({ prints, facts }: { prints: Print[]; facts: OptimiserFacts }): Print[] {
  return prints.filter((print) => print.tag.kind !== 'raw' && facts.callEnds.get(print.start) === print.end)
}
