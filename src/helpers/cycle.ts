import * as errors from '../diagnostics/run-time/formatting.js'
import { RENDER } from '../runtime/render/state.js'
import type { View } from '../runtime/view.js'
import { comparableText, isPlainObject } from './support/values.js'

interface Cycle {
  texts: string[]
  values: unknown[]
  next: number
}

const cyclesByOwner = new WeakMap<object, Map<string, Cycle>>()

/** The cycles of the page that is being rendered; or outside a page, of the controller's view. */
function cyclesOf(view: View): Map<string, Cycle> {
  if (!view?.controller && !view?.[RENDER]) errors.cycleWithoutController()
  const owner = view[RENDER] ?? view
  let cycles = cyclesByOwner.get(owner)
  if (!cycles) {
    cycles = new Map()
    cyclesByOwner.set(owner, cycles)
  }
  return cycles
}

function hasTexts({ texts }: Cycle, values: unknown[]): boolean {
  return texts.length === values.length && texts.every((text, index) => text === comparableText(values[index]))
}

/**
 * The next of its values each time it is called. Each page starts afresh. To run two at once, name one.
 *
 * @example
 * <tr class="<%= cycle('odd', 'even') %>">
 * <td class="<%= cycle('red', 'green', 'blue', { name: 'colors' }) %>">
 */
export function cycle<Value>(this: View, ...args: [...(Value | readonly Value[])[], { name: string }]): Value
export function cycle<Value>(this: View, ...values: (Value | readonly Value[])[]): Value
export function cycle(this: View, ...args: unknown[]): unknown {
  const last = args.at(-1)
  const isNamed = args.length > 1 && isPlainObject(last)
  const name = (isNamed && comparableText(last.name)) || 'default'
  const given = isNamed ? args.slice(0, -1) : args
  const values = given.some(Array.isArray) ? given.flat() : given
  const cycles = cyclesOf(this)
  let current = cycles.get(name)
  if (!current || !hasTexts(current, values)) {
    current = { texts: values.map(comparableText), values, next: 0 }
    cycles.set(name, current)
  }
  return values[current.next++ % values.length]
}

/** What `cycle` last gave. */
export function currentCycle(this: View, name = 'default'): unknown {
  const current = cyclesOf(this).get(name)
  return current?.values.at((current.next - 1) % current.values.length)
}

/** Makes `cycle` start again from its first value. */
export function resetCycle(this: View, name = 'default'): void {
  const current = cyclesOf(this).get(name)
  if (current) current.next = 0
}
