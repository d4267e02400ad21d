import { RESERVED_NAMES } from '../names.js'
import { application } from './application.js'
import type { Controller } from './controller.js'
import { fail } from './errors.js'
import { routedGroundOf } from './ground.js'
import { checkOrigin, originFor, origins } from './routes/origin.js'
import { pathFor } from './routes/path.js'
import { badRoute, parsePattern } from './routes/pattern.js'
import type { MountedRoutes, RouteMap, RouteOptions, Routes } from './routes/types.js'
import { Accessor, defineHelpers, type HelperTable } from './table.js'

export type { MountedRoutes, RouteHelpers, RouteOptions, Routes } from './routes/types.js'

/** A view, or what a mount's name gives in one. */
type Caller = { controller?: Controller } | undefined

/** Where a set of routes is mounted. */
interface Place {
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
    fail('bad-route', `defineRoutes takes paths by name, such as { events: '/events' }, but got ${map}.`, TypeError)
  }
  const origin = options?.origin === undefined ? undefined : checkOrigin(options.origin)
  const routes = {
    helpers: helpersFor(map, { label: '', prefix: '', origin }),
    mount: (prefix: string): MountedRoutes => ({ map, prefix, origin }),
  }
  application.groundOf = routedGroundOf
  if (origin) origins.set(routes, origin)
  return routes as Routes<Map>
}

function helpersFor(map: RouteMap, place: Place): HelperTable {
  const table: HelperTable = {}
  for (const [name, route] of Object.entries(map)) {
    const label = place.label + name
    const isPath = typeof route === 'string'
    if (!/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) || (!isPath && RESERVED_NAMES.includes(name))) {
      badRoute(label, 'has a name that no helper can have. Use one like "newEvent".')
    }
    if (!isPath && !route?.map) badRoute(label, `must be a path, or other routes' mount('/prefix').`)
    const path = join(label, place.prefix, isPath ? route : route.prefix)
    const helpers = isPath
      ? pathHelpers(name, label, path || '/', place.origin)
      : {
          [name]: mounted(route, {
            label: `${label}.`,
            prefix: path.replace(/\/$/, ''),
            origin: route.origin ?? place.origin,
          }),
        }
    for (const helper of Object.keys(helpers)) {
      if (Object.hasOwn(table, helper)) badRoute(label, `gives "${helper}", as another route does. Rename one.`)
    }
    Object.assign(table, helpers)
  }
  return table
}

function join(label: string, prefix: string, path: unknown): string {
  if (typeof path !== 'string' || !/^\/(?!\/)/.test(path)) {
    badRoute(label, `has the path "${path}". Start it with one slash.`)
  }
  return path === '/' ? prefix : prefix + path
}

function pathHelpers(name: string, label: string, path: string, origin: string | undefined): HelperTable {
  const pattern = parsePattern(label, path)
  const [pathLabel, urlLabel] = [`${label}Path`, `${label}Url`]
  return {
    [`${name}Path`]: (...args: unknown[]): string => pathFor(pathLabel, pattern, args),
    [`${name}Url`](this: Caller, ...args: unknown[]): string {
      const rest = pathFor(urlLabel, pattern, args)
      return (origin ?? originFor(urlLabel, this?.controller)) + rest
    },
  }
}

/** A getter, so that the mounted `…Url` helpers can reach the view's request. */
function mounted({ map }: MountedRoutes, place: Place): Accessor {
  const helpers = {}
  defineHelpers(helpers, helpersFor(map as RouteMap, place))
  return new Accessor({
    get(): Caller {
      const caller: NonNullable<Caller> = Object.create(helpers)
      caller.controller = this.controller
      return caller
    },
  })
}
