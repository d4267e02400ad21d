// Finds and calls the `rescueFrom` handler for an error, by Rails' rules.

import * as errors from '../../diagnostics/run-time/servers.js'
import { labelOf } from '../../runtime/class-state.js'
import type { Controller, ControllerClass } from '../../runtime/controller.js'
import { type RescueDeclaration, rescueDeclarationsOf } from './declarations.js'

export interface Rescue extends Pick<RescueDeclaration, 'label' | 'handler'> {
  /** What was thrown, or the cause of it that matched. */
  error: unknown
}

/** The last declaration that matches the error wins. Where none does, the error's cause is tried. */
export function findRescue(owner: ControllerClass, thrown: unknown): Rescue | undefined {
  // An app's handler for every error would turn it into a 500, and log it.
  if (errors.isVisitorsError(thrown)) {
    const headers = { 'content-type': 'text/plain; charset=utf-8' }
    const handler = (): Response => new Response(thrown.message, { status: thrown.status, headers })
    return { label: '', handler, error: thrown }
  }
  const declarations = rescueDeclarationsOf(owner)
  const errorAndCauses = new Set([thrown])
  for (const error of errorAndCauses) {
    const found = declarations.findLast(({ classes }) => classes.some((each) => error instanceof each))
    if (found) return { ...found, error }
    if (error instanceof Error) errorAndCauses.add(error.cause)
  }
  return undefined
}

export function callHandler(
  { label, handler, error }: Rescue,
  controller: Controller,
  owner: ControllerClass,
): unknown {
  if (typeof handler === 'function') return handler.call(controller, error as never)
  const method: unknown = Reflect.get(controller, handler)
  if (typeof method !== 'function') errors.missingCallbackMethod(label, handler, labelOf(owner))
  return method.call(controller, error)
}
