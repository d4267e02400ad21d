// Types only: what `expandResource` gives for literal arguments. They read its tables, and the tests hold them to it.
import type {
  IMPLIED_ACTIONS,
  ResourceKind,
  ResourceOptions,
  ResourceRoute,
  ResourceRoutes,
  STANDARD_ACTIONS,
} from '../../resources.js'
import type { CamelCase, Plural, Singular, Underscored } from './inflection-types.js'
import type { MountedRoutes, Routes } from './types.js'

type Named<First extends string, Second extends string> = First extends '' ? Second : `${First}${Capitalize<Second>}`

type Items<Given> = Given extends readonly (infer Item)[] ? Item : Given

type Option<Options, Key extends string, Default> = Options extends Record<Key, infer Given> ? Given : Default

type Trimmed<Path extends string> = Path extends `/${infer Rest}`
  ? Trimmed<Rest>
  : Path extends `${infer Rest}/`
    ? Rest
    : Path

interface Route<Method, Pattern, Controller, Action, Prefix extends string, Noun extends string> {
  method: Method
  pattern: Pattern
  controller: Controller
  action: Action
  name: Named<Prefix, Noun>
  prefix: Prefix
  noun: Noun
}

interface Place {
  path: string
  prefix: string
  noun: string
}

type Places<Kind, Base extends string, Given extends string, One extends string, Param extends string> = {
  collection: {
    path: Base
    prefix: ''
    noun: CamelCase<[Kind, Given] extends ['resources', One] ? `${Given}_index` : Given>
  }
  member: { path: Kind extends 'resources' ? `${Base}/:${Param}` : Base; prefix: ''; noun: CamelCase<One> }
  new: { path: `${Base}/new`; prefix: 'new'; noun: CamelCase<One> }
  nested: {
    path: Kind extends 'resources' ? `${Base}/:${CamelCase<`${One}_${Param}`>}` : Base
    prefix: ''
    noun: CamelCase<One>
  }
}

type PlacesOf<Kind, Path extends string, Given extends string, Param extends string> = Places<
  Kind,
  Trimmed<Path> extends '' ? '' : `/${Trimmed<Path>}`,
  Given,
  Kind extends 'resources' ? Singular<Given> : Given,
  Param
>

type ExtraActions<Options, Target extends string, Actions = Option<Options, Target, unknown>> = {
  [Action in keyof Actions]-?: readonly [Action, Actions[Action], Target]
}[keyof Actions]

type StandardActions<Kind extends ResourceKind, Options> = Exclude<
  Extract<(typeof STANDARD_ACTIONS)[Kind][number], readonly [Items<Option<Options, 'only', string>>, ...unknown[]]>,
  // A list that is not literal may leave out any action, or none.
  readonly [IfLiteral<Items<Option<Options, 'except', never>>>, ...unknown[]]
>

type IfLiteral<Text> = string extends Text ? never : Text

type OwnRoutes<Actions, At extends Record<string, Place>, Controller> = Actions extends readonly [
  infer Action extends string,
  infer Verbs,
  infer Target extends string,
]
  ? Uppercase<Items<Verbs> & string> extends infer Method
    ? Method extends unknown
      ? Action extends (typeof IMPLIED_ACTIONS)[number]
        ? Route<
            Method,
            At[Target]['path'] extends '' ? '/' : At[Target]['path'],
            Controller,
            Action,
            At[Target]['prefix'],
            At[Target]['noun']
          >
        : Route<
            Method,
            `${At[Target]['path']}/${Action}`,
            Controller,
            CamelCase<Action>,
            CamelCase<Action>,
            At[Target]['noun']
          >
      : never
    : never
  : never

type Values<Objects> = Objects extends unknown ? Objects[keyof Objects] : never

type NestedRoutes<Inner, Parent extends Place> = Inner extends ResourceRoute
  ? Route<
      Inner['method'],
      `${Parent['path']}${Inner['pattern'] extends '/' ? '' : Inner['pattern']}`,
      Inner['controller'],
      Inner['action'],
      Inner['prefix'],
      Named<Parent['noun'], Inner['noun']>
    >
  : never

type ByRequest<All> = {
  readonly [Each in All as Each extends ResourceRoute ? `${Each['method']} ${Each['pattern']}` : never]: Each
}

type Expanded<
  Kind extends ResourceKind,
  Name extends string,
  Options,
  Nested extends unknown[],
  At extends Record<string, Place> & { nested: Place } = PlacesOf<
    Kind,
    Option<Options, 'path', Name> & string,
    Underscored<Option<Options, 'as', Name> & string>,
    Option<Options, 'param', 'id'> & string
  >,
> = string extends Name
  ? ResourceRoutes
  : ByRequest<
      | OwnRoutes<
          StandardActions<Kind, Options> | ExtraActions<Options, 'member'> | ExtraActions<Options, 'collection'>,
          At,
          Option<Options, 'controller', Kind extends 'resources' ? Name : Plural<Name>>
        >
      | NestedRoutes<Values<Nested[number]>, At['nested']>
    >

type OptionsOf<Kind extends ResourceKind> = ResourceOptions<(typeof STANDARD_ACTIONS)[Kind][number][0]>

export interface ResourceFunction<Kind extends ResourceKind> {
  <const Name extends string, Nested extends ResourceRoutes[]>(
    name: Name,
    ...nested: Nested
  ): Expanded<Kind, Name, unknown, Nested>
  <const Name extends string, const Options extends OptionsOf<Kind>, Nested extends ResourceRoutes[]>(
    name: Name,
    options: Options & Record<Exclude<keyof Options, keyof ResourceOptions>, never>,
    ...nested: Nested
  ): Expanded<Kind, Name, Options, Nested>
}

/** Each route that leads to an action, as `[controller, action]`. */
type Endpoints<Map, Namespace extends string = ''> = {
  [Key in keyof Map]: Map[Key] extends ResourceRoute
    ? [`${Namespace}${Map[Key]['controller']}`, Map[Key]['action']]
    : Map[Key] extends MountedRoutes<infer Inner>
      ? string extends keyof Inner
        ? never
        : Endpoints<Inner, `${Namespace}${Key & string}/`>
      : never
}[keyof Map]

/** The actions that some routes lead to, by controller: `{ tickets: 'index' | 'show' }`. */
export type RouteActions<Given> = [Given] extends [Routes<infer Map>]
  ? string extends keyof Map
    ? Record<string, never>
    : {
        [Each in Endpoints<Map> as Each extends [infer Key extends string, unknown] ? Key : never]: Each[1 & keyof Each]
      }
  : never
