import * as errors from '../../diagnostics/run-time/routes.js'
import { RESERVED_NAMES } from '../../names.js'
import { isResourceRoute } from '../../resources.js'
import type { Controller } from '../controller.js'
import { Accessor, defineHelpers, type HelperTable } from '../view-class/define.js'
import { useRouteHelpers } from '../view-class/root-class.js'
import { checkOrigin, originFor, origins } from './origin.js'
import { pathFunction } from './path.js'
import { markPathHelper } from './path-helpers.js'
import { parsePattern } from './pattern.js'
import type { MountedRoutes, RouteMap, RouteOptions, Routes } from './types.js'

export type { MountedRoutes, RouteHelpers, RouteOptions, Routes } from './types.js'

/** A view, or what a mount's name gives in one. */
type Caller = { controller?: Controller } | undefined

/** Where a set of routes is mounted. */
interface MountPoint {
  /** `'blog.'`, for error messages. */
  label: string
  prefix: string
  origin: string | undefined
}

/**
 * Names a site's paths. As a controller's `static routes`, each gives it and its descendants a `…Path` and a `…Url`
 * helper.
 *
 * @example
 * class ApplicationController extends Controller {
 *   static routes = defineRoutes({ events: '/events', event: '/events/:id' })
 * }
 * // In a view: eventPath(event, { tab: 'map' }) gives "/events/1?tab=map".
 */
export function defineRoutes<const Map extends RouteMap>(map: Map, options?: RouteOptions): Routes<Map> {
  if (typeof map !== 'object' || map === null || Array.isArray(map)) {
    errors.routesAreNoObject(map)
  }
  const origin = options?.origin === undefined ? undefined : checkOrigin(options.origin)
  const routes = {
    helpers: helpersFor(map, { label: '', prefix: '', origin }),
    mount: (prefix: string): MountedRoutes => ({ map, prefix, origin }),
  }
  useRouteHelpers()
  if (origin) origins.set(routes, origin)
  return routes as Routes<Map>
}

/** A resource has a route for each method, and those of one path share a name. */
function namedRoutes(map: RouteMap): [name: string, route: string | MountedRoutes][] {
  const seen = new Set<string>()
  return Object.entries(map).flatMap(([key, route]) => {
    if (!isResourceRoute(route)) return [[key, route]]
    const identity = `${route.name} ${route.pattern}`
    if (seen.has(identity)) return []
    seen.add(identity)
    return [[route.name, route.pattern]]
  })
}

function helpersFor(map: RouteMap, mountPoint: MountPoint): HelperTable {
  const table: HelperTable = {}
  for (const [name, route] of namedRoutes(map)) {
    const label = mountPoint.label + name
    const isPath = typeof route === 'string'
    if (!/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) || (!isPath && RESERVED_NAMES.includes(name))) {
      errors.badRouteName(label)
    }
    if (!isPath && !route?.map) errors.routeIsNoPath(label)
    const path = join(label, mountPoint.prefix, isPath ? route : route.prefix)
    const helpers = isPath
      ? pathHelpers(name, label, path || '/', mountPoint.origin)
      : {
          [name]: mounted(route, {
            label: `${label}.`,
            prefix: path.replace(/\/$/, ''),
            origin: route.origin ?? mountPoint.origin,
          }),
        }
    for (const helper of Object.keys(helpers)) {
      if (Object.hasOwn(table, helper)) errors.repeatedRouteHelper(label, helper)
    }
    Object.assign(table, helpers)
  }
  return table
}

function join(label: string, prefix: string, path: unknown): string {
  if (typeof path !== 'string' || !/^\/(?!\/)/.test(path)) {
    errors.pathWithoutSlash(label, path)
  }
  return path === '/' ? prefix : prefix + path
}

function pathHelpers(name: string, label: string, path: string, origin: string | undefined): HelperTable {
  const pattern = parsePattern(label, path)
  const [pathLabel, urlLabel] = [`${label}Path`, `${label}Url`]
  const pathOfUrl = pathFunction(urlLabel, pattern)
  return {
    [`${name}Path`]: markPathHelper(pathFunction(pathLabel, pattern)),
    [`${name}Url`](this: Caller, ...args: unknown[]): string {
      const rest = pathOfUrl(...args)
      return (origin ?? originFor(urlLabel, this?.controller)) + rest
    },
  }
}

/** A getter, so that the mounted `…Url` helpers can reach the view's request. */
function mounted({ map }: MountedRoutes, mountPoint: MountPoint): Accessor {
  class MountedHelpers {
    declare controller: Controller | undefined

    constructor(controller: Controller | undefined) {
      this.controller = controller
    }
  }
  defineHelpers(MountedHelpers.prototype, helpersFor(map as RouteMap, mountPoint))
  return new Accessor({
    get(): Caller {
      return new MountedHelpers(this.controller)
    },
  })
}
