import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'

type Wrapper = t.TSAsExpression

const WRAPPERS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
])

/** The expression inside any `as`, `satisfies` and `!`. */
export function withoutTypes(path: NodePath): NodePath {
  return WRAPPERS.has(path.type) ? withoutTypes((path as NodePath<Wrapper>).get('expression')) : path
}

/** The same, for a node. */
export function nodeWithoutTypes(node: t.Node): t.Node {
  return WRAPPERS.has(node.type) ? nodeWithoutTypes((node as Wrapper).expression) : node
}

/** The expression with any `as`, `satisfies` and `!` around it. */
export function withTypes(path: NodePath): NodePath {
  return path.parentPath && WRAPPERS.has(path.parent.type) ? withTypes(path.parentPath) : path
}

/** The name in `object.name`, `object['name']` or `{ name: … }`. A private one keeps its `#`. */
export function writtenKey(key: t.Node, computed: boolean | undefined): string | undefined {
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value)
  if (key.type === 'PrivateName') return `#${key.id.name}`
  return key.type === 'Identifier' && !computed ? key.name : undefined
}

/** The `name` of `object.name` or `object['name']`. */
export function memberName(node: t.Node): string | undefined {
  return isMemberNode(node) ? writtenKey(node.property, node.computed) : undefined
}

/** The name of a member of an object or a class. */
export function keyName(member: { key: t.Node; computed?: boolean | null }): string | undefined {
  return writtenKey(member.key, member.computed ?? false)
}

/** Whether the node, or any in it, passes the test. */
export function hasNode(root: t.Node, test: (node: t.Node) => boolean): boolean {
  return t.traverseFast(root, (node) => (test(node) ? t.traverseFast.stop : undefined))
}

/** The text of a string, or of a template literal with no holes. */
export function literalText(node: t.Node | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined
}

/** A negation or a comparison. */
export function isBooleanExpression(node: t.Node): boolean {
  if (t.isParenthesizedExpression(node)) return isBooleanExpression(node.expression)
  if (t.isUnaryExpression(node)) return node.operator === '!'
  return t.isBinaryExpression(node) && (t.BOOLEAN_BINARY_OPERATORS as string[]).includes(node.operator)
}

/** What a branch, a `!` or a `&&` tests. */
export function testIn(node: t.Node): t.Node | undefined {
  if (t.isConditional(node)) return node.test
  if (t.isUnaryExpression(node, { operator: '!' })) return node.argument
  return t.isLogicalExpression(node, { operator: '&&' }) ? node.left : undefined
}

/** The operands that may be a test's value. That on the left of `&&` is a test of its own. */
export function testedOperandsOf(test: t.Node): t.Node[] {
  const node = nodeWithoutTypes(test)
  if (t.isParenthesizedExpression(node)) return testedOperandsOf(node.expression)
  if (t.isConditionalExpression(node)) return [node.consequent, node.alternate].flatMap(testedOperandsOf)
  if (!t.isLogicalExpression(node)) return [node]
  return (node.operator === '&&' ? [node.right] : [node.left, node.right]).flatMap(testedOperandsOf)
}

export type MemberPath = NodePath<t.MemberExpression | t.OptionalMemberExpression>
export type CallPath = NodePath<t.CallExpression | t.OptionalCallExpression>

export function isMemberNode(node: t.Node): node is MemberPath['node'] {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'
}

export function isCallNode(node: t.Node): node is CallPath['node'] {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression'
}

export function isMember(path: NodePath): path is MemberPath {
  return isMemberNode(path.node)
}

export function isCall(path: NodePath): path is CallPath {
  return isCallNode(path.node)
}

export function propertyName({ node }: MemberPath): string | undefined {
  return writtenKey(node.property, node.computed)
}

/** The `object.name` that `object` is the object of. */
export function memberOn(object: NodePath): MemberPath | undefined {
  const { key, parentPath } = withTypes(object)
  return key === 'object' && parentPath && isMember(parentPath) ? parentPath : undefined
}

/** The call that `callee` is the callee of. */
export function callOf(callee: NodePath): CallPath | undefined {
  const { key, parentPath } = withTypes(callee)
  return key === 'callee' && parentPath && isCall(parentPath) ? parentPath : undefined
}

export function argumentsOf(call: CallPath): NodePath[] {
  return (call as NodePath<t.CallExpression>).get('arguments')
}

export function calleeOf(call: CallPath): NodePath {
  return withoutTypes((call as NodePath<t.CallExpression>).get('callee'))
}

/** Whether the expression is assigned to, updated or deleted. */
export function isWritten(target: NodePath): boolean {
  if (target.parentPath?.isParenthesizedExpression()) return isWritten(target.parentPath)
  const { key, parent, parentPath } = withTypes(target)
  if (key === 'left') return /^(?:Assignment(?:Expression|Pattern)|For(?:In|Of)Statement)$/.test(parent.type)
  if (key === 'value') return parentPath?.parent.type === 'ObjectPattern'
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete'
  return ['UpdateExpression', 'ArrayPattern', 'RestElement'].includes(parent.type)
}
