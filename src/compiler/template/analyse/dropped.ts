// Finds the calls whose result nothing uses. The checker knows which of them give markup.
//
//   <% linkTo('Home', '/') %>                            the helper "linkTo"
//   <%= formWith({}, (f) => { %><% f.submit() %><% }) %>   the method "submit" of what "formWith" gives its block
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { memberName } from '../../read/syntax.js'
import type { Template } from '../template.js'
import { helperCalledBy, receivingCall } from './receivers.js'
import { freeName, withParentheses } from './syntax.js'

export function isDropped(expression: NodePath): boolean {
  const { parent, parentPath, key } = withParentheses(expression)
  const outer = parentPath as NodePath
  if (t.isExpressionStatement(parent)) return true
  if (t.isArrowFunctionExpression(parent) && key === 'body') {
    const call = receivingCall(outer)
    const method = call && memberName(call.node.callee)
    return method === 'forEach' || (method === 'map' && isDropped(call as NodePath))
  }
  const isResult =
    t.isAwaitExpression(parent) ||
    (t.isLogicalExpression(parent) && key === 'right') ||
    (t.isConditionalExpression(parent) && key !== 'test')
  return isResult && isDropped(outer)
}

export function droppedCallsVisitor(template: Template): Visitor {
  return {
    CallExpression(path) {
      if (!isDropped(path)) return
      const { callee, start } = path.node
      const helper = helperCalledBy(path)
      if (!helper || helper.isMember) return
      const method = freeName(path, callee) === undefined ? memberName(callee) : undefined
      template.droppedCalls.push({ helper: helper.name, method, offset: start as number })
    },
  }
}
