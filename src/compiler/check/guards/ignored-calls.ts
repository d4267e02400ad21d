// Finds where a callback ignores the outcome of its own work, so that the action runs under any defaults:
//
//   requireAdmin(this)                            it is async, or returns a page or a Response
//   if (!isAllowed(user)) …                       it is async
//   new Response('Forbidden', { status: 403 })    with no `return`
//   session.save(() => this.redirectTo('/'))      the answer comes too late
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as problems from '../../../diagnostics/build/guards.js'
import type { Problem } from '../../../diagnostics/catalogue.js'
import { memberOfThis } from '../../read/class-syntax.js'
import { excerptOf } from '../../read/script.js'
import { argumentsOf, calleeOf, isCall, testedOperandsOf, testIn } from '../../read/syntax.js'
import { isAnswer, isAnsweringCall, isOnResponse, makesResponse, methodNameOf } from './answers.js'
import { alternativesOf, type Guard, resolveConstant, withoutAwait } from './guard.js'
import { statusSetBy } from './refusals.js'

/** The methods that have called their function by the time they return. */
const CALLS_AT_ONCE = ['forEach', 'map', 'flatMap', 'filter', 'find', 'some', 'every', 'run']

export function findIgnoredCalls(guard: Guard): Problem[] {
  return [...guard.dropped.flatMap((value) => checkDropped(value, guard)), ...checkTestsAndVariables(guard)]
}

function checkDropped(value: NodePath, guard: Guard): Problem[] {
  const path = withoutAwait(value)
  if (makesResponse(path)) return [problems.responseNotReturned(excerptOf(guard.siteOf(path)))]
  if (!isCall(path)) return []
  const callee = excerptOf(guard.siteOf(calleeOf(path)))
  const called = guard.calledBy(path)
  if (called?.returned.some(({ node }) => testedOperandsOf(node).some(isAnswer)))
    return [problems.answerDropped(callee)]
  if (value.isAwaitExpression()) return called ? findIgnoredCalls(called) : []
  if (called && givesPromise(called)) return [problems.unawaitedCall(callee)]
  if (called) return findIgnoredCalls(called)
  const callbacks = CALLS_AT_ONCE.includes(methodNameOf(path)) ? [] : argumentsOf(path)
  return callbacks.some((each) => each.isFunction() && answers(guard.inner(each))) ? [problems.lateAnswer(callee)] : []
}

function givesPromise({ path: { node }, returned }: Guard): boolean {
  const type = t.isTSTypeAnnotation(node.returnType) ? node.returnType.typeAnnotation : undefined
  const isPromise = (name: t.Node): boolean => t.isIdentifier(name, { name: 'Promise' })
  if (t.isTSTypeReference(type) && isPromise(type.typeName)) return true
  const makesPromise = (value: NodePath): boolean =>
    isCall(value) ? methodNameOf(value) === 'then' : value.isNewExpression() && isPromise(value.node.callee)
  return (node.async === true && !node.generator) || returned.some(makesPromise)
}

function answers({ dropped, returned }: Guard): boolean {
  return [...dropped, ...returned.flatMap(alternativesOf)].some((value) => {
    if (statusSetBy(value)) return true
    return isCall(value) && isAnsweringCall(value) && (methodNameOf(value) === 'redirectTo' || isOnResponse(value))
  })
}

function checkTestsAndVariables(guard: Guard): Problem[] {
  const found: Problem[] = []
  const tested = new Set<t.Node>()
  guard.path.traverse({
    enter(path) {
      if (path.isFunction()) return path.skip()
      const test = testIn(path.node)
      for (const operand of test ? testedOperandsOf(test) : []) tested.add(operand)
      if (path.isVariableDeclarator() && t.isIdentifier(path.node.id) && path.node.init) {
        const value = withoutAwait(path.get('init') as NodePath)
        const isUnused = path.scope.getBinding(path.node.id.name)?.referenced === false
        if (isUnused && makesResponse(value)) found.push(problems.responseNotReturned(excerptOf(guard.siteOf(value))))
      }
      const call = tested.has(path.node) ? resolveConstant(path) : undefined
      // tested-methods.ts reports a test of the controller's own method, in any of its methods.
      if (!call || !isCall(call) || (call === path && memberOfThis(call.node.callee) !== undefined)) return
      const called = guard.calledBy(call)
      if (called && givesPromise(called)) found.push(problems.testedCall(excerptOf(guard.siteOf(calleeOf(call)))))
    },
  })
  return found
}
