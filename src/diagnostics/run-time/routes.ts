// What `defineRoutes`, `resources` and the route helpers throw.
import { fail } from '../fail.js'

export function routesAreNoObject(given: unknown): never {
  return fail(
    'bad-route',
    `defineRoutes takes paths by name, such as { events: '/events' }, but got ${given}.`,
    TypeError,
  )
}

function badRoute(route: string, problem: string): never {
  return fail('bad-route', `The route "${route}" ${problem}`, TypeError)
}

export function badRouteName(route: string): never {
  return badRoute(route, 'has a name that no helper can have. Use one like "newEvent".')
}

export function routeIsNoPath(route: string): never {
  return badRoute(
    route,
    "must be a path, or other routes' mount('/prefix'). Spread resources: { ...resources('events') }.",
  )
}

export function repeatedRouteHelper(route: string, helper: string): never {
  return badRoute(route, `gives "${helper}", as another route does. Rename one; a resource takes { as: 'name' }.`)
}

export function pathWithoutSlash(route: string, path: unknown): never {
  return badRoute(route, `has the path "${path}". Start it with one slash.`)
}

export function unknownPathSyntax(route: string, path: string, character: string): never {
  const remedy = 'Write a parameter as :name, :name? or *name.'
  return badRoute(route, `has the path "${path}", in which "${character}" means nothing. ${remedy}`)
}

export function repeatedParameter(route: string, path: string, name: string): never {
  return badRoute(route, `has the path "${path}", which has "${name}" twice. Rename one.`)
}

export function misplacedOptionalParameter(route: string, path: string): never {
  return badRoute(
    route,
    `has the path "${path}", but only a last, whole segment can be optional, as in "/events/:page?".`,
  )
}

export function notDefinedRoutes(): never {
  return fail(
    'bad-route',
    "The routes must be what defineRoutes gives: defineRoutes({ ...resources('events') }).",
    TypeError,
  )
}

export function badResourceName(call: string, name: unknown): never {
  const remedy =
    'Use letters, digits, _ and -, as in "line_items". The option path sets the URL, and mount adds a prefix.'
  return fail('bad-route', `${call} can't name routes after "${String(name)}". ${remedy}`, TypeError)
}

export function badResourceArgument(call: string): never {
  return fail(
    'bad-route',
    `${call} takes an object of options, and then the resources that are nested in it.`,
    TypeError,
  )
}

export function badResourceChoice(call: string, what: string, given: unknown, choices: readonly string[]): never {
  return fail('bad-route', `${call} has no ${what} "${String(given)}". Use one of: ${choices.join(', ')}.`, TypeError)
}

export function badExtraActions(call: string, option: string): never {
  return fail('bad-route', `${call} takes each action with its method: { ${option}: { preview: 'get' } }.`, TypeError)
}

export function badOrigin(given: string): never {
  const message = `The routes' origin "${given}" must be a scheme and a host alone, such as "https://example.com".`
  return fail('bad-origin', message, TypeError)
}

export function noOrigin(helper: string): never {
  return fail(
    'no-origin',
    `${helper} needs an origin, and there is no request with a host to take it from. Pass { origin: 'https://example.com' } to defineRoutes, or use ${helper.replace(/Url$/, 'Path')}.`,
  )
}

export function missingParameter(helper: string, path: string, name: string): never {
  const message = `${helper} needs the parameter "${name}" of "${path}". Pass its value, or a record that has it.`
  return fail('missing-route-parameter', message, TypeError)
}

export function extraArgument(helper: string, path: string, parameters: string[]): never {
  const call = `${helper}(${[...parameters, 'query?'].join(', ')})`
  const message = `${call} got an argument that "${path}" has no place for. A query is an object.`
  return fail('bad-route-argument', message, TypeError)
}

export function badSegment(helper: string, path: string, name: string, text: string): never {
  const message = `${helper} can't put "${text}" in the parameter "${name}" of "${path}". Pass an id or a record.`
  return fail('bad-route-argument', message, TypeError)
}

export function badQueryValue(helper: string, name: string): never {
  const remedy = 'Pass text, a number, a list, a plain object or a saved record, and await a promise.'
  return fail('bad-route-argument', `${helper} can't put the value of "${name}" in a query. ${remedy}`, TypeError)
}
