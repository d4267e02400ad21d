// Follows a function of a template to the helper that it is passed to.
//
//   card({ footer: () => { … } })                      "card"
//   tabs((bar) => { bar.tab('Map', () => { … }) })     "tabs"
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { memberName } from '../../read/syntax.js'
import type { Block } from '../template.js'
import { freeName } from './syntax.js'

type Call = NodePath<t.CallExpression | t.OptionalCallExpression>

/** With the methods of arrays, those whose callback is meant to write where it runs. */
const RUNS_CALLBACK = /each|^(?:replace|replaceAll|then|catch|finally)$/i

/** The outermost expression that holds a value: itself, or an object or an array around it. */
function carrierOf(path: NodePath): NodePath {
  const { parentPath, parent, key } = path
  const isCarried =
    t.isParenthesizedExpression(parent) ||
    t.isArrayExpression(parent) ||
    t.isObjectExpression(parent) ||
    (t.isObjectProperty(parent) && key === 'value') ||
    (t.isLogicalExpression(parent) && key === 'right') ||
    (t.isConditionalExpression(parent) && key !== 'test')
  return parentPath && isCarried ? carrierOf(parentPath) : path
}

/** The call that a value is passed to, by itself or inside an object or an array. */
export function receivingCall(path: NodePath): Call | undefined {
  const { parentPath, parent, listKey } = carrierOf(path)
  return listKey === 'arguments' && !t.isNewExpression(parent) ? (parentPath as Call) : undefined
}

/** The helper that is called, or that gave its block the builder whose method is called: `tabs((bar) => bar.tab(…))`. */
export function helperCalledBy(call: Call | undefined): Block['helper'] {
  if (!call) return undefined
  const { callee } = call.node
  const isMember = t.isMemberExpression(callee)
  const name = freeName(call, isMember ? callee.object : callee)
  if (name !== undefined) return name === 'include' || name === 'locals' ? undefined : { name, isMember }

  const method = memberName(callee)
  if (!isMember || !t.isIdentifier(callee.object) || !method) return undefined
  if (method in Array.prototype || RUNS_CALLBACK.test(method)) return undefined
  const builder = call.scope.getBinding(callee.object.name)
  return builder?.kind === 'param' ? helperCalledBy(receivingCall(builder.scope.path)) : undefined
}

/** The variable that a value is put into. A function's own name is not one: each mention of that is followed apart. */
function variableHolding(path: NodePath): t.Node | undefined {
  const carrier = carrierOf(path)
  const { parent, key } = carrier
  if (t.isVariableDeclarator(parent) && key === 'init') return carrier.isFunction() ? undefined : parent.id
  if (t.isAssignmentExpression(parent) && key === 'right') return parent.left
  const callee = receivingCall(path)?.node.callee
  return t.isMemberExpression(callee) && memberName(callee) === 'push' ? callee.object : undefined
}

/** The name that must be a helper for a value to reach one, in a call or by way of a variable. */
export function receivingHelper(path: NodePath): Block['helper'] {
  const variable = variableHolding(path)
  const binding = t.isIdentifier(variable) ? path.scope.getBinding(variable.name) : undefined
  if (!binding) return helperCalledBy(receivingCall(path))
  return binding.referencePaths
    .map((reference) => helperCalledBy(receivingCall(reference)))
    .find((helper) => helper && !helper.isMember)
}
