// Evaluates a call without running it:
//
//   namesFor('admin'), of (area) => [area, 'money']     ['admin', 'money']
//   override(…), defineRoutes(…)                        { kind: 'override' }, { kind: 'routes', map }
//   pick(), of a function with two returns              unknown

import type { Binding, NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import type { Site } from '../read/script.js'
import { argumentsOf, type CallPath, calleeOf, isMember, propertyName } from '../read/syntax.js'
import type { Evaluator } from './evaluator.js'
import { evaluateItems } from './objects.js'
import { destructure } from './patterns.js'
import { routeCallOf } from './routes.js'
import { type Context, type Frame, type FunctionValue, primitive, unknown, type Value } from './values.js'

const MAX_CALL_DEPTH = 32

export function evaluateCall(evaluator: Evaluator, call: CallPath, context: Context): Value {
  const site = { script: context.script, node: call.node }
  const calleePath = calleeOf(call)
  const freezes = t.matchesPattern(calleePath.node, 'Object.freeze') && !call.scope.getBinding('Object')
  const listsModules = isMember(calleePath) && propertyName(calleePath) === 'modulesForHelpers'
  const ofRoutes = freezes || listsModules ? undefined : routeCallOf(evaluator, calleePath, context)
  const callee = freezes || listsModules || ofRoutes ? undefined : evaluator.evaluate(calleePath, context)
  if (callee?.kind === 'runtime' && callee.name === 'override') return { kind: 'override' }
  if (callee && callee.kind !== 'function') {
    return callee.kind === 'unknown' && callee.brokenScript ? callee : unknown(site, reasons.KNOWN_AT_RUN_TIME)
  }

  const items = evaluateItems(evaluator, argumentsOf(call), context)
  if ('kind' in items) return items
  const args = items.map(({ value }) => value)
  const first = args[0] ?? primitive(undefined)
  if (callee?.kind === 'function') return evaluateReturnValue(evaluator, callee, args, site, context.frame)
  if (listsModules) return evaluator.modulesForHelpers(first, site)
  return ofRoutes ? ofRoutes(args, site) : first
}

/** What a function returns, where it has one `return`, at its top level. Nothing is run. */
export function evaluateReturnValue(
  evaluator: Evaluator,
  callee: FunctionValue,
  args: Value[],
  site: Site,
  caller: Frame | undefined,
): Value {
  const fn = callee.path()
  const result = returnedExpressionOf(fn)
  const depth = (caller?.depth ?? 0) + 1
  if (!result || depth > MAX_CALL_DEPTH) return unknown(site, reasons.NO_SINGLE_RETURN)

  const parameters = new Map<Binding, Value>()
  const frame: Frame = {
    fn: fn.node,
    parameters,
    values: new Map(),
    outer: callee.context.frame,
    rootCall: caller?.rootCall ?? site,
    depth,
  }
  const context = { script: callee.context.script, frame }
  const declared = fn.get('params').filter((parameter) => !t.isIdentifier(parameter.node, { name: 'this' }))
  for (const [index, parameter] of declared.entries()) {
    const given: Value = parameter.isRestElement()
      ? { kind: 'array', items: args.slice(index).map((value) => ({ value, site })) }
      : (args[index] ?? primitive(undefined))
    const pattern = parameter.isRestElement() ? parameter.get('argument') : parameter
    for (const name of Object.keys(t.getBindingIdentifiers(pattern.node))) {
      const binding = fn.scope.getOwnBinding(name)
      if (binding) parameters.set(binding, destructure(evaluator, pattern, given, name, context))
    }
  }
  return evaluator.evaluate(result, context)
}

function returnedExpressionOf(fn: NodePath<t.Function>): NodePath | undefined {
  if (fn.node.async || fn.node.generator) return undefined
  const body = fn.get('body')
  if (!body.isBlockStatement()) return body
  const returns: NodePath<t.ReturnStatement>[] = []
  body.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement: (statement) => void returns.push(statement),
  })
  const [only] = returns
  return returns.length === 1 && only?.parent === body.node && only.node.argument
    ? (only.get('argument') as NodePath)
    : undefined
}
