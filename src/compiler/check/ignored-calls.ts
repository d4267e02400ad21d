// Finds where a callback leaves its work to another method, and ignores the outcome:
//
//   requireAdmin() { this.requireLogin() }      "requireLogin" is async, or returns a page or a Response
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { answerDroppedInCallback, unawaitedInCallback } from '../../diagnostics/build/controller-mistakes.js'
import type { Problem } from '../../diagnostics/catalogue.js'
import { memberOfThis } from '../read/class-syntax.js'
import { isRenderName } from '../read/render-calls.js'
import { isCallNode, isMemberNode, memberName, nodeWithoutTypes, testedOperandsOf } from '../read/syntax.js'

/** A page or a `Response`. Other text may well be no answer. */
export function isAnswer(node: t.Node): boolean {
  if (t.isAwaitExpression(node)) return testedOperandsOf(node.argument).some(isAnswer)
  if (!t.isNewExpression(node) && !isCallNode(node)) return false
  const maker = isMemberNode(node.callee) ? node.callee.object : node.callee
  return t.isIdentifier(maker, { name: 'Response' }) || isRenderName(memberOfThis(node.callee))
}

/** The statements of a function, but for those of the functions in it. */
function statementsOf({ body }: t.Function): t.Statement[] {
  if (!t.isBlockStatement(body)) return [t.returnStatement(body)]
  const statements: t.Statement[] = []
  t.traverseFast(body, (node) => {
    if (t.isStatement(node)) statements.push(node)
    return t.isFunction(node) ? t.traverseFast.skip : undefined
  })
  return statements
}

function returnsAnswer(method: t.Function): boolean {
  return statementsOf(method).some(
    (statement) =>
      t.isReturnStatement(statement) && statement.argument && testedOperandsOf(statement.argument).some(isAnswer),
  )
}

/** A callback has the controller as `this` and as its argument. */
function calledMethodName(call: t.Node, callback: t.Function): string | undefined {
  const callee = isCallNode(call) ? nodeWithoutTypes(call.callee) : undefined
  if (!callee || !isMemberNode(callee)) return undefined
  const [parameter] = callback.params
  const isOnArgument = t.isIdentifier(parameter) && t.isIdentifier(callee.object, { name: parameter.name })
  return isOnArgument ? memberName(callee) : memberOfThis(callee)
}

/** `methodsNamed` gives the controller's method of a name, then those that it overrides. */
export function findIgnoredCalls(callback: t.Function, methodsNamed: (name: string) => NodePath[]): Problem[] {
  const unusedValues = statementsOf(callback).flatMap((statement) =>
    t.isExpressionStatement(statement) ? testedOperandsOf(statement.expression) : [],
  )
  return unusedValues.flatMap((value) => {
    const isAwaited = t.isAwaitExpression(value)
    const name = calledMethodName(isAwaited ? nodeWithoutTypes(value.argument) : value, callback)
    // A callback that calls its own name calls `super`.
    const method = name === undefined ? undefined : methodsNamed(name).find(({ node }) => node !== callback)?.node
    if (name === undefined || !t.isFunction(method)) return []
    if (returnsAnswer(method)) return [answerDroppedInCallback(name)]
    return method.async && !isAwaited ? [unawaitedInCallback(name)] : []
  })
}
