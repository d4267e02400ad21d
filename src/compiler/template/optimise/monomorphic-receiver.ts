// Gives a helper that uses `this` only to call other helpers a `this` of one shape, whatever the controller.
//
//   function total(order) { return this.price(order.cents) }      total.bind({ total, price })
//
// Every controller's view has its own shape, so `this.price` is slow once many controllers reach it. Such a helper
// can't tell the view from one small object that holds those functions.
import * as t from '@babel/types'
import type { Importable } from '../../emit/imports.js'
import { memberName } from '../../read/syntax.js'
import type { DefinitionStrategy } from './direct-calls.js'

/** The helpers that the object holds, and that the view must be found to have. */
export type MonomorphicReceiver = Map<string, Importable>

/** Each costs a check in every render. */
const MAX_HELPERS = 6

/** The names that a function calls as `this.name(…)`, or nothing where it may do anything else with `this`. */
export function callsOnThis(node: t.Function): string[] | undefined {
  if (t.isArrowFunctionExpression(node)) return []
  const names: string[] = []
  let mentions = 0
  t.traverseFast(node, (inner) => {
    const isThis = t.isThisExpression(inner) || t.isSuper(inner) || t.isJSXIdentifier(inner, { name: 'this' })
    if (isThis || t.isIdentifier(inner, { name: 'eval' })) mentions++
    if (!t.isCallExpression(inner) || !t.isMemberExpression(inner.callee)) return
    const name = t.isThisExpression(inner.callee.object) ? memberName(inner.callee) : undefined
    if (name !== undefined) names.push(name)
  })
  return names.length === mentions ? names : undefined
}

/** The helper and all that it reaches through `this`, unless one of them needs the view itself. */
export function monomorphicReceiverFor(
  name: string,
  callStrategyOf: (name: string) => DefinitionStrategy | undefined,
): MonomorphicReceiver | undefined {
  if (callStrategyOf(name)?.kind !== 'delegating') return undefined
  const receiver: MonomorphicReceiver = new Map()
  const reached = new Set([name])
  for (const each of reached) {
    const strategy = each in Object.prototype || reached.size > MAX_HELPERS ? undefined : callStrategyOf(each)
    if (!strategy || !('from' in strategy) || (strategy.kind === 'standard' && strategy.usesThis)) return undefined
    receiver.set(each, strategy.from)
    if (strategy.kind === 'delegating') for (const called of strategy.calls) reached.add(called)
  }
  return receiver
}
