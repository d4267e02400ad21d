// What `defineRoutes` was given, as the rows that `useRoutes` registers and `view-helpers routes` prints.
import { type ActionRoute, isResourceRoute } from './resources.js'

/** A plain path has no method and no action. Of several routes with one name, only the first has it here. */
export type RouteRow = Partial<ActionRoute> & { pattern: string; name?: string }

interface Mount {
  map?: unknown
  prefix?: unknown
}

function mountedRows(key: string, { map, prefix }: Mount): RouteRow[] {
  if (typeof prefix !== 'string') return []
  return routeTableOf(map).map(({ name, controller, pattern, ...row }) => ({
    ...row,
    ...(name && { name: `${key}.${name}` }),
    ...(controller && { controller: `${key}/${controller}` }),
    pattern: prefix.replace(/\/$/, '') + (pattern === '/' ? '' : pattern) || '/',
  }))
}

/** The rows in their order of matching. What is no route has none: `defineRoutes` reports it. */
export function routeTableOf(map: unknown): RouteRow[] {
  const named = new Set<string>()
  return Object.entries(map ?? {}).flatMap(([key, route]: [string, unknown]): RouteRow[] => {
    if (typeof route === 'string') return [{ name: key, pattern: route }]
    if (!isResourceRoute(route)) return mountedRows(key, route ?? {})
    const { name, method, pattern, controller, action } = route
    const isFirst = !named.has(name)
    named.add(name)
    return [{ ...(isFirst && { name }), method, pattern, controller, action }]
  })
}
