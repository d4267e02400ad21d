// Finds the values that nothing uses.
//
//   <% user.name %>                          a statement that is only a value
//   <% tags.forEach((tag) => tag.name) %>    a callback's result
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { memberName } from '../../read/syntax.js'
import type { Template } from '../template.js'
import { receivingCall } from './receivers.js'
import { withParentheses } from './syntax.js'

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

/** Whether the code is there only for its value. `<% -include('x') %>` is a slip for `<%- include('x') %>`. */
function isOnlyValue(node: t.Node): boolean {
  if (t.isParenthesizedExpression(node)) return isOnlyValue(node.expression)
  if (t.isConditionalExpression(node)) return isOnlyValue(node.consequent) && isOnlyValue(node.alternate)
  if (t.isLogicalExpression(node)) return isOnlyValue(node.right)
  if (t.isUnaryExpression(node)) return node.operator === '-'
  if (t.isStringLiteral(node)) return node.value !== 'use strict'
  if (t.isIdentifier(node)) return node.name !== 'undefined'
  return memberName(node) !== undefined || t.isTemplateLiteral(node) || t.isBinaryExpression(node)
}

export function droppedValuesVisitor({ droppedValues }: Template): Visitor {
  return {
    ExpressionStatement({ node, parentPath }) {
      // `try { user.name } catch { … }` asks whether the value can be read.
      if (!isOnlyValue(node.expression) || t.isTryStatement(parentPath.parent)) return
      droppedValues.push({ offset: node.start as number, isCallbackResult: false })
    },
    ArrowFunctionExpression(path) {
      const body = path.get('body')
      if (!isOnlyValue(body.node) || !isDropped(body)) return
      droppedValues.push({ offset: body.node.start as number, isCallbackResult: true })
    },
  }
}
