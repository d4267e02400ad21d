// Finds where a template's own code turns a value into text, since the output tag then sees only "[object Promise]".
//
//   <%= 'Hi ' + name() %>      `name()` is checked for a promise when the view runs
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { memberName } from '../../read/syntax.js'
import type { Template } from '../template.js'
import { freeName, spanOf } from './syntax.js'

function isPrimitive(node: t.Node): boolean {
  if (t.isParenthesizedExpression(node)) return isPrimitive(node.expression)
  return t.isLiteral(node) || t.isBinaryExpression(node) || t.isUnaryExpression(node) || t.isUpdateExpression(node)
}

export function coercionVisitor(template: Template): Visitor {
  const note = (path: NodePath): void => {
    const { node } = path
    if (t.isExpression(node) && !t.isSuper(node) && !isPrimitive(node)) template.coerced.push(spanOf(node))
  }
  return {
    BinaryExpression(path) {
      const { operator, left, right } = path.node
      const isArithmetic = t.isNumericLiteral(left) || t.isNumericLiteral(right)
      if (operator === '+' && !isArithmetic) for (const side of [path.get('left'), path.get('right')]) note(side)
    },
    AssignmentExpression(path) {
      if (path.node.operator === '+=') note(path.get('right'))
    },
    TemplateLiteral(path) {
      if (path.key !== 'quasi') for (const hole of path.get('expressions')) note(hole)
    },
    CallExpression(path) {
      const { callee, arguments: args } = path.node
      if (freeName(path, callee) === 'String' && args[0]) note(path.get('arguments.0') as NodePath)
      const isJoin = t.isMemberExpression(callee) && memberName(callee) === 'join'
      if (isJoin) note(path.get('callee.object') as NodePath)
    },
  }
}
