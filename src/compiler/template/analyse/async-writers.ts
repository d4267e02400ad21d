// Finds the functions that write text and run at the wrong time, so that their text would be interleaved or lost.
//
//   await Promise.all(xs.map(async (x) => { %><li><%= await g(x) %></li><% }))
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/view-syntax.js'
import { hasNode, memberName } from '../../read/syntax.js'
import { TemplateError } from '../template-error.js'
import { receivingCall } from './receivers.js'
import { enclosingFunction, freeName, isCallee, withParentheses } from './syntax.js'

/** Methods that call their callback for the next item without waiting. With `reduce`, the callback itself can wait. */
const RUNS_ALL_AT_ONCE = /^(?:forEach|map|flatMap|filter|some|every|find(?:Last)?(?:Index)?|from)$/

const TIMERS = ['setTimeout', 'setImmediate', 'queueMicrotask']

function isAsync(writer: NodePath): boolean {
  return writer.isFunction() && writer.node.async === true
}

function awaits(path: NodePath): boolean {
  return hasNode(path.node, (node) => t.isAwaitExpression(node) || t.isForOfStatement(node, { await: true }))
}

/** Whether the function is given to a timer, or to a promise that nothing waits for. */
function runsAfterRender(path: NodePath): boolean {
  let call: NodePath | undefined = receivingCall(path)
  if (!call?.isCallExpression()) return false
  if (TIMERS.includes(freeName(call, call.node.callee) ?? '')) return true
  if (memberName(call.node.callee) !== 'then') return false
  while (call?.key === 'object' || call?.key === 'callee') call = call.parentPath as NodePath
  return t.isExpressionStatement(call.parent)
}

/** The mentions of writers whose text comes too late for the page. `writers` has each with its mentions. */
export function findUnawaitedWriters(writers: Map<NodePath, NodePath[]>): NodePath[] {
  const isCalledAndLeft = (path: NodePath): boolean =>
    isCallee(path) && t.isExpressionStatement(withParentheses(path).parentPath?.parent)
  return [...writers].flatMap(([writer, mentions]) => {
    const pauses = isAsync(writer) && awaits(writer)
    return [writer, ...mentions].filter((path) => runsAfterRender(path) || (pauses && isCalledAndLeft(path)))
  })
}

/** Throws where the runs of a writer would overlap. An async block may overlap, since each run has its own buffer. */
export function checkAsyncWriters(writers: Map<NodePath, NodePath[]>, asyncBlocks: Set<NodePath>): void {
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
