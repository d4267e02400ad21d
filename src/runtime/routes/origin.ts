import * as errors from '../../diagnostics/run-time/routes.js'
import { lineageOf } from '../class-state.js'
import type { Controller, ControllerClass } from '../controller.js'
import { EXCHANGE } from '../request-handler.js'

/** The `origin` option of each set of routes that has one. */
export const origins: WeakMap<object, string> = /* @__PURE__ */ new WeakMap()

function parse(url: string): URL | undefined {
  return /^https?:\/\//i.test(url) && URL.canParse(url) ? new URL(url) : undefined
}

export function checkOrigin(given: string): string {
  const url = parse(given)
  return url && url.href === `${url.origin}/` ? url.origin : errors.badOrigin(given)
}

/** The origin of a controller's routes, or else of its request. */
export function knownOriginOf(controller: Controller | undefined): string | undefined {
  for (const { routes } of lineageOf(controller?.constructor as ControllerClass | undefined)) {
    const configured = routes && origins.get(routes)
    if (configured) return configured
  }
  const exchange = controller?.[EXCHANGE]
  // With no adapter, a test may have assigned a `Request`.
  const url = exchange?.origin ? exchange.origin() : (controller?.request as { url?: unknown } | undefined)?.url
  return typeof url === 'string' ? parse(url)?.origin : undefined
}

/** For routes with no origin of their own. */
export function originFor(helper: string, controller: Controller | undefined): string {
  return knownOriginOf(controller) ?? errors.noOrigin(helper)
}
