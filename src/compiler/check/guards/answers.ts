// Tells the code in a callback that answers a request, and so halts it, from the code that does not.
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { memberOfThis } from '../../read/class-syntax.js'
import { isRenderName } from '../../read/render-calls.js'
import {
  argumentsOf,
  type CallPath,
  calleeOf,
  hasNode,
  isCall,
  isCallNode,
  isMember,
  isMemberNode,
  memberName,
  testedOperandsOf,
  withoutTypes,
} from '../../read/syntax.js'
import { alternativesOf, type Guard, withoutAwait } from './guard.js'

/** The methods by which the controller, Express, Fastify, Hono or Node answer. Hono's count even where they are not returned. */
const ANSWERING_METHODS = new Set([
  ...['redirectTo', 'redirect', 'send', 'sendStatus', 'sendFile', 'download', 'json', 'jsonp', 'render', 'view'],
  ...['end', 'write', 'writeHead', 'hijack', 'callNotFound', 'notFound', 'next', 'text', 'html', 'body'],
])
const LOGGING_METHODS = ['log', 'trace', 'debug', 'info', 'warn', 'error']
const RESPONSE_MEMBERS = ['response', 'serverContext', 'res']

/** A page or a `Response`. Other text may well be no answer. */
export function isAnswer(node: t.Node): boolean {
  if (t.isAwaitExpression(node)) return testedOperandsOf(node.argument).some(isAnswer)
  if (!t.isNewExpression(node) && !isCallNode(node)) return false
  const maker = isMemberNode(node.callee) ? node.callee.object : node.callee
  return t.isIdentifier(maker, { name: 'Response' }) || isRenderName(memberOfThis(node.callee))
}

/** Whether it makes a `Response`, which halts nothing until it is returned. */
export function makesResponse({ node }: NodePath): boolean {
  return isAnswer(node) && !(isCallNode(node) && isRenderName(memberOfThis(node.callee)))
}

export function methodNameOf(call: CallPath): string {
  return memberName(calleeOf(call).node) ?? ''
}

export function isAnsweringCall(path: NodePath): boolean {
  return isCall(path) && ANSWERING_METHODS.has(methodNameOf(path))
}

/** Whether an expression leads through the controller's `response` or the framework's. */
export function isOnResponse(typed: NodePath, seen: t.Node[] = []): boolean {
  const path = withoutTypes(typed)
  if (isCall(path)) return isOnResponse(calleeOf(path), seen)
  if (isMember(path)) {
    const object = (path as NodePath<t.MemberExpression>).get('object')
    return RESPONSE_MEMBERS.includes(memberName(path.node) ?? '') || isOnResponse(object, seen)
  }
  const declaration = path.isIdentifier() ? path.scope.getBinding(path.node.name)?.path : undefined
  if (!declaration || seen.includes(declaration.node)) return false
  const pattern = declaration.isVariableDeclarator() ? declaration.node.id : declaration.node
  if (hasNode(pattern, (node) => t.isIdentifier(node) && RESPONSE_MEMBERS.includes(node.name))) return true
  const isInitialised = declaration.isVariableDeclarator() && declaration.node.init
  return Boolean(isInitialised) && isOnResponse(declaration.get('init') as NodePath, [...seen, declaration.node])
}

/** Whether an expression whose value is dropped may answer, or throw. */
export function mayHalt(dropped: NodePath, guard: Guard): boolean {
  const path = withoutAwait(dropped)
  if (path.isAssignmentExpression()) return ['location', 'res'].includes(memberName(path.node.left) ?? '')
  if (!isCall(path) || makesResponse(path) || LOGGING_METHODS.includes(methodNameOf(path))) return false
  const called = guard.calledBy(path)
  if (called) {
    const values = [...called.dropped, ...called.returned.flatMap(alternativesOf)]
    return called.throws.length > 0 || values.some((value) => mayHalt(value, called))
  }
  const canAnswer = (argument: NodePath): boolean =>
    argument.isFunction() || guard.isController(withoutTypes(argument).node) || isOnResponse(argument)
  return isAnsweringCall(path) || argumentsOf(path).some(canAnswer)
}
