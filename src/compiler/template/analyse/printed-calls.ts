// Finds the calls whose results make up what an output tag prints. The checker knows which of them give markup.
//
//   <%= open ? linkTo(a, b) : '' %>      "linkTo"
//   <%= 'See ' + linkTo(a, b) %>         "linkTo", joined to a string
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { memberName } from '../../read/syntax.js'
import type { PrintedCall } from '../template.js'
import { freeName } from './syntax.js'

/** The callback of `items.map(…)`. */
export function mapCallbackOf(node: t.Node): t.Function | undefined {
  const callback = t.isCallExpression(node) && memberName(node.callee) === 'map' ? node.arguments[0] : undefined
  return t.isFunction(callback) ? callback : undefined
}

/** The operands that an expression's value is one of. */
export function alternativesOf(node: t.Node): t.Node[] {
  if (t.isParenthesizedExpression(node)) return [node.expression]
  if (t.isAwaitExpression(node)) return [node.argument]
  if (t.isConditionalExpression(node)) return [node.consequent, node.alternate]
  if (t.isLogicalExpression(node)) return node.operator === '&&' ? [node.right] : [node.left, node.right]
  return []
}

/** The operands that an expression makes one plain string of, or an array that prints as one. */
function joinedOperandsOf(node: t.Node): t.Node[] {
  if (t.isBinaryExpression(node, { operator: '+' })) return [node.left, node.right]
  if (t.isTemplateLiteral(node)) return node.expressions
  if (t.isArrayExpression(node)) return node.elements.filter((element) => element !== null)
  const callee = t.isCallExpression(node) ? node.callee : undefined
  if (t.isMemberExpression(callee) && memberName(callee) === 'join') return [callee.object]
  const callback = mapCallbackOf(node)
  return callback ? [callback.body] : []
}

export function printedCallsIn(statement: NodePath, value: t.Node, isJoined = false): PrintedCall[] {
  const name = t.isCallExpression(value) ? freeName(statement, value.callee) : undefined
  if (name !== undefined) return [{ name, isJoined }]
  return [
    ...alternativesOf(value).flatMap((each) => printedCallsIn(statement, each, isJoined)),
    ...joinedOperandsOf(value).flatMap((each) => printedCallsIn(statement, each, true)),
  ]
}
