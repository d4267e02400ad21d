import type { HelperTable } from '../helper-tables/table.js'

/** Paths and mounted routes, by name. */
export type RouteMap = Readonly<Record<string, string | MountedRoutes>>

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

/** A path parameter: its value, or a record that has it, has an `id`, or has a `toParam` method. */
type Param<Name extends string> = Scalar | { toParam(): Scalar } | Holding<Name> | Holding<'id'> | Unsaved<Name>

/** Many models' `id` is optional until they are saved. It is checked when the path is made. */
type Unsaved<Name extends string> = { [Key in Name | 'id']?: Field | null | undefined }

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

type Positional<Names> = Names extends [infer First extends string, ...infer Rest]
  ? First extends `${infer Name}?`
    ? [param?: Param<Name> | null, ...Positional<Rest>] | [query: Query]
    : First extends `*${infer Name}`
      ? [param: Param<Name> | readonly Scalar[], ...Positional<Rest>]
      : [param: Param<First>, ...Positional<Rest>]
  : [query?: Query]

type RequiredName<Token> = Token extends `${string}?` ? never : Token extends `*${infer Name}` ? Name : Token

type Arguments<Names extends string[]> = Names extends [string, string, ...string[]]
  ? Positional<Names> | [params: Holding<RequiredName<Names[number]> & string>, query?: Query]
  : Positional<Names>

type Helper<Prefix extends string, Pattern> = string extends Pattern | Prefix
  ? (...args: unknown[]) => string
  : (...args: Arguments<Tokens<`${Prefix}${Pattern & string}`>>) => string

type HelpersOf<Map, Prefix extends string> = {
  [Name in keyof Map as Map[Name] extends string ? `${Name & string}${'Path' | 'Url'}` : never]: Helper<
    Prefix,
    Map[Name]
  >
} & {
  [Name in keyof Map as Map[Name] extends string ? never : Name]: Map[Name] extends MountedRoutes<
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
