// Small questions about a node's place in the tree.
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import type { Span } from '../parse/scan.js'
import type { Occurrence } from '../parts.js'

export function spanOf(node: t.Node | t.Comment): Span {
  return { start: node.start as number, end: node.end as number }
}

export function occurrenceOf(path: NodePath): Occurrence {
  const { node, parent } = path
  let outer: NodePath | null = path
  while (outer && outer.node.start === node.start && !outer.isExpressionStatement()) outer = outer.parentPath
  const holder = t.isAssignmentPattern(parent) && path.key === 'left' ? path.parentPath?.parent : parent
  return {
    ...spanOf(node),
    startsStatement: outer?.node.start === node.start && outer?.inList,
    isShorthand: t.isObjectProperty(holder) && holder.shorthand,
  }
}

/** The expression with the parentheses around it. */
export function withParentheses(path: NodePath): NodePath {
  return path.parentPath?.isParenthesizedExpression() ? withParentheses(path.parentPath) : path
}

export function isCallee(path: NodePath): boolean {
  const { key, parent } = withParentheses(path)
  return key === 'tag' || (key === 'callee' && !t.isNewExpression(parent))
}

export function isOperandOf(path: NodePath, operator: 'typeof' | 'delete'): boolean {
  return t.isUnaryExpression(withParentheses(path).parent, { operator })
}

/** Whether an identifier names a variable, and not a property or a label. */
export function isVariable({ key, parent }: NodePath<t.Identifier>): boolean {
  if (key === 'key' || key === 'property') return (parent as t.MemberExpression).computed === true
  return key !== 'label' && key !== 'meta' && !t.isPrivateName(parent)
}

/** The function, field or static block in which the code runs. None at the top of the template. */
export function enclosingFunction(path: NodePath): NodePath | undefined {
  for (let inner = path; inner.parentPath; inner = inner.parentPath) {
    const outer = inner.parentPath
    const isField = t.isProperty(outer.node) && !outer.isObjectProperty()
    if ((outer.isFunction() || isField || t.isStaticBlock(outer.node)) && inner.key !== 'key') return outer
  }
  return undefined
}

/** The name, where the node is an identifier that the template does not declare. */
export function freeName(path: NodePath, node: t.Node): string | undefined {
  return t.isIdentifier(node) && !path.scope.getBinding(node.name) ? node.name : undefined
}
