// Gives a helper that uses `this` only to call other helpers a `this` of one shape, whatever the controller.
//
//   function total(order) { return this.price(order.cents) }      total.bind({ total, price })
//
// Every controller's view has its own shape, so `this.price` is slow once many controllers reach it. Such a helper
// can't tell the view from one small object that holds those functions.
import type { DefinitionStrategy, MonomorphicReceiver } from './direct-calls.js'

/** Each costs a check in every render. */
const MAX_HELPERS = 6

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
