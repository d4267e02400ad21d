// TypeScript forgets a test of a value inside a block, and never learns from a test of a call or of `rows[i]`.
// A view has no `!` of its own to answer with, so each use that a test guards gets one.
//
//   if (currentUser()) currentUser().name    →    if (currentUser()) currentUser()! .name
import type { NodePath, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { isWritten, memberName } from '../../read/syntax.js'
import { leavesEarly } from '../analyse/readings.js'
import { isVariable, occurrenceOf, spanOf } from '../analyse/syntax.js'
import type { Span } from '../parse/scan.js'
import type { CodeEdits } from './code-edits.js'

/** A text that is equal for expressions which read the same value. `undefined` for any but the plainest. */
function keyOf(node: t.Node): string | undefined {
  if (t.isIdentifier(node)) return node.name
  if (t.isStringLiteral(node) || t.isNumericLiteral(node)) return JSON.stringify(node.value)
  if (t.isMemberExpression(node) || t.isOptionalMemberExpression(node)) {
    return joinKeys(node.computed ? 'index' : 'property', [node.object, node.property])
  }
  const isCall = t.isCallExpression(node) || t.isOptionalCallExpression(node)
  return isCall ? joinKeys('call', [node.callee, ...node.arguments]) : undefined
}

function joinKeys(kind: string, parts: t.Node[]): string | undefined {
  const keys = parts.map(keyOf)
  return keys.includes(undefined) ? undefined : `${kind}(${keys})`
}

function isNullish(node: t.Node): boolean {
  return t.isNullLiteral(node) || t.isIdentifier(node, { name: 'undefined' })
}

/** The expressions that have a value where `test` has come out as `outcome`. */
function presentWhen(test: t.Node, outcome: boolean): t.Node[] {
  if (t.isParenthesizedExpression(test)) return presentWhen(test.expression, outcome)
  if (t.isUnaryExpression(test, { operator: '!' })) return presentWhen(test.argument, !outcome)
  if (t.isLogicalExpression(test, { operator: outcome ? '&&' : '||' })) {
    return [...presentWhen(test.left, outcome), ...presentWhen(test.right, outcome)]
  }
  if (t.isBinaryExpression(test)) {
    const saysPresent = test.operator.startsWith(outcome ? '!=' : '==')
    return saysPresent && isNullish(test.right) ? presentWhen(test.left, true) : []
  }
  if (!outcome) return []
  if (t.isCallExpression(test) && t.isMemberExpression(test.callee) && memberName(test.callee) === 'has') {
    return [{ ...test, callee: t.memberExpression(test.callee.object, t.identifier('get')) }]
  }
  return t.isOptionalMemberExpression(test) ? [test, ...presentWhen(test.object, true)] : [test]
}

export function guardsVisitor({ wraps }: CodeEdits): Visitor {
  /** By key, the code in which an expression has a value. */
  const guarded = new Map<string, Span[]>()
  const guard = (test: t.Node, outcome: boolean, span: Span): void => {
    for (const key of presentWhen(test, outcome).flatMap((each) => keyOf(each) ?? [])) {
      // The tree is visited in order, so what ends before this test is of no more use.
      guarded.set(key, [...(guarded.get(key) ?? []).filter(({ end }) => end > spanOf(test).start), span])
    }
  }
  const assertPresent = (path: NodePath): void => {
    const use = spanOf(path.node)
    const spans = guarded.size > 0 ? guarded.get(keyOf(path.node) ?? '') : undefined
    if (!spans?.some(({ start, end }) => start <= use.start && use.end <= end)) return
    // The space keeps `a == b` from becoming `a !== b`.
    if (!isWritten(path)) wraps.push({ ...use, after: '! ' })
  }
  return {
    Conditional({ node: { test, consequent, alternate }, node, parent }) {
      guard(test, true, spanOf(consequent))
      if (alternate) guard(test, false, spanOf(alternate))
      if (t.isStatement(consequent) && leavesEarly(consequent)) {
        guard(test, false, { start: spanOf(node).end, end: spanOf(parent).end })
      }
    },
    LogicalExpression({ node: { operator, left, right } }) {
      if (operator !== '??') guard(left, operator === '&&', spanOf(right))
    },
    Identifier(path) {
      // TypeScript itself remembers the test of any other variable.
      const isVar = isVariable(path) && path.scope.getBinding(path.node.name)?.kind === 'var'
      if (isVar && path.isReferencedIdentifier() && !occurrenceOf(path).isShorthand) assertPresent(path)
    },
    MemberExpression: assertPresent,
    OptionalMemberExpression: assertPresent,
    CallExpression: assertPresent,
  }
}
