// Rails' rules for `resources` and `resource`. The runtime runs them, and so does the compiler, on constant arguments.
import * as errors from './diagnostics/run-time/routes.js'
import { camelCase, pluralOf, singularOf } from './inflections.js'
import { underscore } from './names.js'

export type Verb = 'get' | 'post' | 'patch' | 'put' | 'delete'

/** A request that reaches a controller's action. */
export interface ActionRoute {
  method: Uppercase<Verb>
  pattern: string
  controller: string
  action: string
}

/** One route of a resource. `editTicketComment` has the `prefix` "edit" and the `noun` "ticketComment". */
export interface ResourceRoute extends ActionRoute {
  name: string
  prefix: string
  noun: string
}

/** Routes by method and pattern, such as `'GET /tickets/:id'`, in their order of matching. */
export type ResourceRoutes = Readonly<Record<string, ResourceRoute>>

type OneOrMore<Item> = Item | readonly Item[]

/** Actions, each with its method or methods: `{ close: 'post' }`. */
type ExtraActions = Readonly<Record<string, OneOrMore<Verb | Uppercase<Verb>>>>

export interface ResourceOptions<Action extends string = string> {
  /** The standard actions to have. */
  only?: OneOrMore<Action>
  /** The standard actions to leave out. */
  except?: OneOrMore<Action>
  /** More actions on one record: `{ close: 'post' }` is `POST /tickets/:id/close`. */
  member?: ExtraActions
  /** More actions on them all: `{ search: 'get' }` is `GET /tickets/search`. */
  collection?: ExtraActions
  /** The key of its controller in `useRoutes`. By default, its name in the plural. */
  controller?: string
  /** What stands in the URL in place of its name. */
  path?: string
  /** What its helpers are named after in place of its name. */
  as?: string
  /** The parameter that picks a record. @default 'id' */
  param?: string
}

/** What a route acts on. */
export type Target = 'member' | 'collection' | 'new'

/** The standard actions of each function, in Rails' order. */
export const STANDARD_ACTIONS = {
  resources: [
    ['index', 'get', 'collection'],
    ['create', 'post', 'collection'],
    ['new', 'get', 'new'],
    ['edit', 'get', 'member'],
    ['show', 'get', 'member'],
    ['update', ['patch', 'put'], 'member'],
    ['destroy', 'delete', 'member'],
  ],
  resource: [
    ['new', 'get', 'new'],
    ['edit', 'get', 'member'],
    ['show', 'get', 'member'],
    ['update', ['patch', 'put'], 'member'],
    ['destroy', 'delete', 'member'],
    ['create', 'post', 'collection'],
  ],
} as const

export type ResourceKind = keyof typeof STANDARD_ACTIONS

/** The actions that add nothing to a path or to a helper's name. */
export const IMPLIED_ACTIONS = ['index', 'create', 'new', 'show', 'update', 'destroy'] as const

const VERBS = ['get', 'post', 'patch', 'put', 'delete']
const TEXT_OPTIONS = ['controller', 'path', 'as', 'param'] as const
const OPTIONS = ['only', 'except', 'member', 'collection', 'controller', 'path', 'as', 'param']
const WORDS = /^[A-Za-z][A-Za-z\d]*(?:[_-][A-Za-z\d]+)*$/

type Action = readonly [action: string, verbs: OneOrMore<string>, target: Target]

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function isResourceRoute(value: unknown): value is ResourceRoute {
  return isObject(value) && typeof value.noun === 'string'
}

function isResourceRoutes(value: unknown): value is ResourceRoutes {
  return isObject(value) && Object.values(value).every(isResourceRoute)
}

function camelName(...words: string[]): string {
  return camelCase(words.filter(Boolean).join('_'))
}

function checkedOptions(call: string, options: unknown): ResourceOptions {
  if (!isObject(options)) errors.badResourceArgument(call)
  for (const key of Object.keys(options))
    if (!OPTIONS.includes(key)) errors.badResourceChoice(call, 'option', key, OPTIONS)
  for (const key of TEXT_OPTIONS) {
    const value = options[key]
    const isName = key === 'as' || key === 'param'
    if (value !== undefined && (typeof value !== 'string' || (isName && !WORDS.test(value)))) {
      errors.badResourceName(call, value)
    }
  }
  return options
}

function standardActions(call: string, kind: ResourceKind, { only, except = [] }: ResourceOptions): Action[] {
  const all: readonly Action[] = STANDARD_ACTIONS[kind]
  const names = all.map(([action]) => action)
  const [kept, dropped] = [[only ?? names].flat(), [except].flat()]
  for (const action of [...kept, ...dropped]) {
    if (!names.includes(action)) errors.badResourceChoice(call, 'standard action', action, names)
  }
  return all.filter(([action]) => kept.includes(action) && !dropped.includes(action))
}

function extraActions(call: string, target: 'member' | 'collection', options: ResourceOptions): Action[] {
  const actions = options[target] ?? {}
  if (!isObject(actions)) errors.badExtraActions(call, target)
  return Object.entries(actions).map(([action, given]) => {
    if (!WORDS.test(action)) errors.badResourceName(call, action)
    const verbs = [given].flat().map((verb) => `${verb}`.toLowerCase())
    for (const verb of verbs) if (!VERBS.includes(verb)) errors.badResourceChoice(call, 'method', verb, VERBS)
    return [action, verbs, target]
  })
}

/** The routes of `resources(name, options?, ...nested)` or of `resource(…)`. */
export function expandResource(kind: ResourceKind, name: unknown, ...rest: unknown[]): ResourceRoutes {
  const call = `${kind}('${String(name)}')`
  if (typeof name !== 'string' || !WORDS.test(name)) errors.badResourceName(call, name)
  const options = checkedOptions(call, isResourceRoutes(rest[0]) ? {} : (rest.shift() ?? {}))
  const nested = rest.flatMap((each) =>
    isResourceRoutes(each) ? Object.values(each) : errors.badResourceArgument(call),
  )

  const isPlural = kind === 'resources'
  const { controller = isPlural ? name : pluralOf(name), path = name, as = name, param = 'id' } = options
  const given = underscore(as)
  const singular = isPlural ? singularOf(given) : given
  const base = `/${path}`.replace(/\/+/g, '/').replace(/\/$/, '')
  const targets: Record<Target, { path: string; prefix: string; noun: string }> = {
    collection: { path: base, prefix: '', noun: isPlural && singular === given ? `${given}_index` : given },
    member: { path: isPlural ? `${base}/:${param}` : base, prefix: '', noun: singular },
    new: { path: `${base}/new`, prefix: 'new', noun: singular },
  }

  const routesOf = ([written, verbs, target]: Action): Omit<ResourceRoute, 'name'>[] => {
    const action = camelName(written.replaceAll('-', '_'))
    const { path, prefix, noun } = targets[target]
    const isImplied = (IMPLIED_ACTIONS as readonly string[]).includes(action)
    return [verbs].flat().map((verb) => ({
      method: verb.toUpperCase() as Uppercase<Verb>,
      pattern: isImplied ? path || '/' : `${path}/${written}`,
      controller,
      action,
      prefix: isImplied ? prefix : action,
      noun: camelName(noun),
    }))
  }
  const parentPath = isPlural ? `${base}/:${camelName(singular, param)}` : base
  const routes = [
    ...extraActions(call, 'member', options).flatMap(routesOf),
    ...extraActions(call, 'collection', options).flatMap(routesOf),
    ...nested.map((route) => ({
      ...route,
      pattern: (parentPath + route.pattern).replace(/(?<=.)\/$/, ''),
      noun: camelName(singular, route.noun),
    })),
    ...standardActions(call, kind, options).flatMap(routesOf),
  ]
  const byRequest: Record<string, ResourceRoute> = {}
  for (const route of routes) {
    byRequest[`${route.method} ${route.pattern}`] ??= { ...route, name: camelName(route.prefix, route.noun) }
  }
  return byRequest
}
