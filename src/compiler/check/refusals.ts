// Finds where a callback seems to refuse a request in a way that does not halt it. As in Rails, these do not:
//
//   if (!user) return false
//   if (!user) { this.response.status = 403; return }
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { isBooleanExpression, memberName, nodeWithoutTypes } from '../read/syntax.js'

export type Refusal = 'boolean' | 'status'

const REFUSING_STATUSES = [401, 403]

function isBoolean(given: t.Node | null | undefined): boolean {
  const node = given && nodeWithoutTypes(given)
  if (t.isBooleanLiteral(node)) return !node.value
  if (t.isCallExpression(node)) return t.isIdentifier(node.callee, { name: 'Boolean' })
  return node != null && isBooleanExpression(node)
}

function isMemberNamed(node: t.Node, name: string): node is t.MemberExpression {
  return memberName(node) === name
}

function setsRefusingStatus(statement: t.Node): boolean {
  const assignment = t.isExpressionStatement(statement) ? statement.expression : undefined
  if (!t.isAssignmentExpression(assignment) || !t.isNumericLiteral(assignment.right)) return false
  const { left, right } = assignment
  return (
    REFUSING_STATUSES.includes(right.value) && isMemberNamed(left, 'status') && isMemberNamed(left.object, 'response')
  )
}

/** A call may redirect or answer. */
function mayHalt(statement: t.Node): boolean {
  if (t.isReturnStatement(statement)) return statement.argument != null && !isBoolean(statement.argument)
  if (!t.isExpressionStatement(statement)) return t.isThrowStatement(statement)
  return !t.isAssignmentExpression(statement.expression)
}

export function findRefusal(callback: NodePath<t.Function>): Refusal | undefined {
  if (isBoolean(callback.node.body)) return 'boolean'
  const statements: NodePath<t.Statement>[] = []
  callback.traverse({ Function: (inner) => inner.skip(), Statement: (path) => void statements.push(path) })
  for (const [index, statement] of statements.entries()) {
    const { node } = statement
    const earlier = statement.inList ? statement.getAllPrevSiblings() : []
    if (earlier.some((each) => mayHalt(each.node))) continue
    if (t.isReturnStatement(node) && isBoolean(node.argument)) return 'boolean'
    if (!setsRefusingStatus(node)) continue
    const next = statement.inList ? statement.getNextSibling().node : undefined
    const later = t.isReturnStatement(next) ? [next] : statements.slice(index + 1).map((each) => each.node)
    if (!later.some(mayHalt)) return 'status'
  }
  return undefined
}
