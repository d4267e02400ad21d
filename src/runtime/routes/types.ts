import type { ResourceRoute } from '../../resources.js'
import type { HelperTable } from '../view-class/define.js'
import type { Plural } from './inflection-types.js'

/** Paths and mounted routes by name, and the routes of resources. */
export type RouteMap = Readonly<Record<string, string | MountedRoutes | ResourceRoute>>

export interface RouteOptions {
  /** What the `…Url` helpers start with, such as `'https://example.com'`. By default, the request's own origin. */
  origin?: string | undefined
}

/**
 * What `static routes` holds. No member mentions `Map`: TypeScript wants a child's static member to be assignable to
 * its parent's, and a child's routes are different ones. `RouteHelpers` reads it.
 */
// biome-ignore lint/correctness/noUnusedVariables: see above
export interface Routes<Map = RouteMap> {
  readonly helpers: HelperTable
  /**
   * These routes below a prefix, to be given a name in other routes.
   *
   * @example
   * defineRoutes({ blog: blogRoutes.mount('/blog') }) // blog.postPath(1)
   */
  mount<Own, const Prefix extends string>(this: Routes<Own>, prefix: Prefix): MountedRoutes<Own, Prefix>
}

export interface MountedRoutes<Map = unknown, Prefix extends string = string> {
  readonly map: Map
  readonly prefix: Prefix
  readonly origin: string | undefined
}

type Scalar = string | number | bigint
/** An id may be an object that prints as one, such as MongoDB's. */
type Field = Scalar | object

/** A path parameter: its value, or a record that has it, has a `toParam` method, or has an `id` that can stand for it. */
type Param<Name extends string, Pattern> =
  | Scalar
  | { toParam(): Scalar }
  | Holding<Name>
  | (TakesId<Name, Pattern> extends true ? Holding<'id'> | Unsaved<Name | 'id'> : Unsaved<Name>)

/** `:eventId` takes an id, and so does a parameter named for its record, as in `/events/:event`. `:slug` does not. */
type TakesId<Name extends string, Pattern> = Name extends `${string}${'id' | 'Id' | 'ID'}`
  ? true
  : Pattern extends `${string}/${Name | Plural<Name>}/:${Name}${string}`
    ? true
    : false

/** Many models' `id` is optional until they are saved. It is checked when the path is made. */
type Unsaved<Name extends string> = { [Key in Name]?: Field | null | undefined }

/** The second member lets an object literal have other properties too. */
type Holding<Name extends string> = Record<Name, Field> | (Record<Name, Field> & Record<string, unknown>)

type QueryValue = Scalar | boolean | object | null | undefined
/** A query string's parameters. `anchor` is the fragment. */
export type Query = Readonly<Record<string, QueryValue>> | ReadonlyMap<string, QueryValue> | URLSearchParams

type WordCharacter<Character extends string> =
  Lowercase<Character> extends Uppercase<Character>
    ? Character extends `${number}` | '_'
      ? Exclude<Character, ' '>
      : never
    : Character

/** Each parameter of a pattern as it is written, without a colon: `['id', '*path', 'page?']`. */
type Tokens<
  Rest extends string,
  Open extends string | false = false,
  Found extends string[] = [],
> = Rest extends `${infer First}${infer Tail}`
  ? Open extends string
    ? First extends WordCharacter<First>
      ? Tokens<Tail, `${Open}${First}`, Found>
      : First extends '?'
        ? Tokens<Tail, false, [...Found, `${Open}?`]>
        : Tokens<Rest, false, [...Found, Open]>
    : Tokens<Tail, First extends ':' ? '' : First extends '*' ? '*' : false, Found>
  : Open extends string
    ? [...Found, Open]
    : Found

type Positional<Names, Pattern> = Names extends [infer First extends string, ...infer Rest]
  ? First extends `${infer Name}?`
    ? [param?: Param<Name, Pattern> | null, ...Positional<Rest, Pattern>] | [query: Query]
    : First extends `*${infer Name}`
      ? [param: Param<Name, Pattern> | readonly Scalar[], ...Positional<Rest, Pattern>]
      : [param: Param<First, Pattern>, ...Positional<Rest, Pattern>]
  : [query?: Query]

type RequiredName<Token> = Token extends `${string}?` ? never : Token extends `*${infer Name}` ? Name : Token

type NestedArguments<Names extends string[], Pattern> =
  Positional<Names, Pattern> | [params: Holding<RequiredName<Names[number]> & string>, query?: Query]

/**
 * The parameter at which two records have changed places. In `commentPath(comment, ticket)`, the first has an `id` and a
 * `ticketId`, so it belongs to a ticket, and the second, which should, has no `ticketId`.
 */
type SwappedAt<Names, Args> = [Names, Args] extends [
  [infer Name extends string, string, ...string[]],
  [infer Parent, infer Child, ...infer Later],
]
  ?
      | (Name extends `${string}${'_id' | 'Id'}` ? (IsChildOf<Name, Parent, Child> extends true ? Name : never) : never)
      | (Names extends [unknown, ...infer Rest] ? SwappedAt<Rest, [Child, ...Later]> : never)
  : never

type IsChildOf<Name extends string, First, Second> = 0 extends 1 & (First | Second)
  ? false
  : [First, Second] extends [Record<Name | 'id', Field>, { id: Field }]
    ? Name extends keyof Second
      ? false
      : true
    : false

type InOrder<Names, Args> = [SwappedAt<Names, Args>] extends [never]
  ? unknown
  : [parent: `the record whose id is :${SwappedAt<Names, Args> & string}, and then its child`, ...unknown[]]

type HelperFor<Pattern extends string, Names extends string[] = Tokens<Pattern>> = Names extends [
  string,
  string,
  ...string[],
]
  ? <Args extends NestedArguments<Names, Pattern>>(...args: Args & NoInfer<InOrder<Names, Args>>) => string
  : (...args: Positional<Names, Pattern>) => string

type Helper<Prefix extends string, Pattern> = string extends Pattern | Prefix
  ? (...args: unknown[]) => string
  : HelperFor<`${Prefix}${Pattern & string}`>

type NameOf<Key, Route> = Route extends ResourceRoute ? Route['name'] : Route extends string ? Key & string : never

type HelpersOf<Map, Prefix extends string> = {
  [Key in keyof Map as `${NameOf<Key, Map[Key]>}${'Path' | 'Url'}`]: Helper<
    Prefix,
    Map[Key] extends { pattern: infer Pattern } ? Pattern : Map[Key]
  >
} & {
  [Name in keyof Map as Map[Name] extends MountedRoutes ? Name : never]: Map[Name] extends MountedRoutes<
    infer Inner,
    infer Below
  >
    ? HelpersOf<Inner, string extends Prefix | Below ? string : `${Prefix}${Below}`>
    : never
}

/**
 * The helpers that some routes give. Anything that is not routes with known names gives none.
 *
 * @example
 * type EventPath = RouteHelpers<typeof EventsController.routes>['eventPath']
 */
export type RouteHelpers<Given> = [Given] extends [Routes<infer Map>]
  ? string extends keyof Map
    ? unknown
    : HelpersOf<Map, ''>
  : unknown
