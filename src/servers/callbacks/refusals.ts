// A callback can refuse a request without answering it, as by returning `false`. Under `defaults: '0.3'` that halts the
// request. Otherwise the action runs, and the server warns.

import * as errors from '../../diagnostics/run-time/servers.js'
import type { ControllerClass } from '../../runtime/controller.js'
import type { ServerExchange } from '../exchange.js'
import type { Guard } from './chain.js'
import { type Callback, nameOf } from './declarations.js'

/** The status in `response`, and the one that the framework has. */
export type Statuses = readonly [own: number | undefined, framework: number | undefined]

/** By the class that declares them, the callbacks that the server has warned of. */
const reported = new WeakMap<ControllerClass, Set<Callback>>()

export function statusesOf(exchange: ServerExchange): Statuses {
  return [exchange.response.status, exchange.frameworkStatus]
}

/** A status from `before` the callback, such as a 404 that middleware set for an error page, refuses nothing. */
export function refusalOf(exchange: ServerExchange, before: Statuses, result: unknown): errors.Refusal | undefined {
  if (exchange.isPassedOn) return { kind: 'next' }
  const status = statusesOf(exchange).find((now, index) => now !== before[index] && Number(now) >= 300)
  if (status !== undefined) return { kind: 'status', status }
  if (result === false) return { kind: 'false' }
  if (result instanceof Error) return { kind: 'error', error: result }
  return result === undefined || result === true ? undefined : { kind: 'value', value: result }
}

/** Whether the refusal halts the request. It sets the status to answer with, or throws. */
export function enforce(refusal: errors.Refusal, guard: Guard, exchange: ServerExchange): boolean {
  const { callback, declaration } = guard
  if (exchange.application?.defaults !== '0.3') {
    exchange.isPassedOn = false
    const callbacks = reported.get(declaration.owner) ?? new Set()
    if (!callbacks.has(callback)) errors.warnOfRefusal(declaration.label, nameOf(callback), refusal)
    reported.set(declaration.owner, callbacks.add(callback))
    return false
  }
  if (refusal.kind === 'error') throw refusal.error
  if (refusal.kind === 'value') errors.badCallbackResult(declaration.label, nameOf(callback), refusal.value)
  if (refusal.kind !== 'next') exchange.response.status = refusal.kind === 'status' ? refusal.status : 403
  return true
}
