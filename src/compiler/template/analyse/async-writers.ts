// Refuses a function that writes and awaits where its runs would overlap, since their text would be interleaved or lost.
//
//   await Promise.all(xs.map(async (x) => { %><li><%= await g(x) %></li><% }))
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { TemplateError } from '../template-error.js'
import { receivingCall } from './receivers.js'
import { enclosingFunction, isCallee, memberName, withParentheses } from './syntax.js'

/** Methods that call their callback for the next item without waiting. With `reduce`, the callback itself can wait. */
const RUNS_ALL_AT_ONCE = /^(?:forEach|map|flatMap|filter|some|every|find(?:Last)?(?:Index)?|from)$/

function awaits(path: NodePath): boolean {
  let isFound = false
  t.traverseFast(path.node, (node) => {
    isFound ||= t.isAwaitExpression(node) || t.isForOfStatement(node, { await: true })
  })
  return isFound
}

/** `writers` has the functions that write, each with its mentions. A block writes to a buffer of its own. */
export function checkAsyncWriters(writers: Map<NodePath, NodePath[]>, asyncBlocks: Set<NodePath>): void {
  const isAsync = (writer: NodePath): boolean => writer.isFunction() && writer.node.async === true
  // It grows by the functions that return such a function's promise.
  const pending = new Set([...writers.keys()].filter((writer) => isAsync(writer) && !asyncBlocks.has(writer)))
  const refuse = ({ node }: NodePath, method?: string): never => {
    throw new TemplateError(node.start as number, problems.overlappingWriters(method))
  }

  for (const writer of pending) {
    const pauses = !isAsync(writer) || awaits(writer)
    for (const path of [writer, ...(writers.get(writer) ?? [])]) {
      const receiver = receivingCall(path)
      const method = receiver && memberName(receiver.node.callee)
      if (method === 'forEach' && (pauses || path === writer)) refuse(path, method)
      if (!pauses) continue
      if (method && RUNS_ALL_AT_ONCE.test(method)) refuse(path, method)
      if (!isCallee(path)) continue
      const call = withParentheses(withParentheses(path).parentPath as NodePath)
      if (t.isArrayExpression(call.parent) && call.parent.elements.length > 1) refuse(path)
      const isReturned = t.isReturnStatement(call.parent) || call.key === 'body'
      const caller = isReturned ? enclosingFunction(call) : undefined
      if (caller && !asyncBlocks.has(caller)) pending.add(caller)
    }
  }
}
