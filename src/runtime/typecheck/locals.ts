// Types only: how a checked view's locals are worked out. `Given` is a union, with one member for each way in which
// locals reach the view: a `render` call, or an include.
import type { Unchecked, UncheckedHelpers } from '../view-types.js'

declare module '../view-types.js' {
  interface ViewChecking {
    isOn: true
  }
}

/** The member of `Given` that stands for locals of which not even the names are known. */
export interface UnknownLocals {
  '~unknown': true
}

type IsAny<Type> = 0 extends 1 & Type ? true : false
type OrElse<Type, Otherwise> = [Type] extends [never] ? Otherwise : Type
type ResultOf<Method> = Method extends (...args: never) => infer Result ? Awaited<Result> : never

type LocalsInPage<Result, Name> =
  IsAny<Result> extends true
    ? never
    : Result extends { readonly '~page'?: () => [infer Rendered, infer Locals] }
      ? '~page' extends keyof Result
        ? Name extends Rendered
          ? NamedLocals<Locals>
          : never
        : never
      : never

type NamedLocals<Locals> = string extends keyof Locals ? UnknownLocals : Locals

/** The locals that these methods pass to the view `Name`, or `Otherwise` where their return types don't tell. */
export type Rendered<Methods, Name, Otherwise> = OrElse<LocalsInPage<ResultOf<Methods[keyof Methods]>, Name>, Otherwise>

/** What an include inherits: the includer's locals, but for those that it is passed. */
export type Without<Given, Names extends string> = Given extends unknown ? Omit<Given, Names> : never

/** Each type that is passed under the name, in a tuple so that a union stays one value. */
type Values<Given, Name> = Given extends unknown ? (Name extends keyof Given ? [Given[Name]] : never) : never

type IsEmptyObject<Value> = Value extends (...args: never) => unknown
  ? false
  : Value extends object
    ? [keyof Value] extends [never]
      ? true
      : false
    : false

/** `null`, `[]` and `{}` are placeholders, whose types say nothing of what the view expects there. */
type IsPlaceholder<Value> = unknown extends Value
  ? true
  : [Value] extends [readonly never[] | null | undefined]
    ? true
    : true extends IsEmptyObject<Value>
      ? true
      : false

type PlaceholderKeys<Value> = {
  [Key in keyof Value]-?: IsAny<Value[Key]> extends true ? never : IsPlaceholder<Value[Key]> extends true ? Key : never
}[keyof Value]

type Records<Value> = Exclude<Extract<Value, object>, readonly unknown[]>
type KeysOf<Boxed> = Boxed extends [infer Value]
  ? [Records<Value>] extends [never]
    ? never
    : keyof Records<Value>
  : never
type Having<Keys extends PropertyKey, Members> = [Keys] extends [never] ? unknown : Members

type Loosened<Value, Missing extends PropertyKey> = Value extends readonly unknown[]
  ? Value
  : Value extends object
    ? Value &
        Having<Missing, { [Key in Missing]?: undefined }> &
        Having<PlaceholderKeys<Value>, Record<PlaceholderKeys<Value>, Unchecked>>
    : Value

/** One action may pass `{ name: '' }` where another passes a whole record. The view can read the keys of both. */
type Merged<Boxed, AllKeys extends PropertyKey = KeysOf<Boxed>> = Boxed extends [infer Value]
  ? Loosened<Value, Exclude<AllKeys, KeysOf<Boxed>>>
  : never

/** A local where `Given` has one of the name. Else the helper or the global, whose type is `Otherwise`. */
export type LocalOr<Given, Name, Otherwise> =
  Values<Given, Name> extends infer Boxed extends [unknown]
    ? [Boxed] extends [never]
      ? Otherwise
      : IsPlaceholder<Boxed[0]> extends true
        ? Unchecked
        : Merged<Boxed>
    : never

/** A local that the view does not declare. */
export type Local<Given, Name> = [Extract<Given, UnknownLocals>] extends [never]
  ? LocalOr<Given, Name, Unchecked>
  : Unchecked

/** One of an action's renders, which is told from its others by its `Keys`, with the literals that it writes. */
export type Pinned<Locals, Keys, Literals> = Without<OrElse<WithKeys<Locals, Keys>, Locals>, keyof Literals & string> &
  Literals

type WithKeys<Locals, Keys> = Locals extends unknown
  ? [Keys, keyof Locals] extends [keyof Locals, Keys]
    ? Locals
    : never
  : never

// The sentence is a type so that it shows in TypeScript's message.
export type Absent = 'a local that some render does not pass'

type LocalIn<Row, Given, Name> =
  IsAny<Local<Given, Name>> extends true
    ? Unchecked
    : Name extends keyof Row
      ? IsPlaceholder<NonNullable<Row[Name]>> extends true
        ? [Row[Name]] extends [null | undefined]
          ? Row[Name]
          : Local<Given, Name>
        : Merged<[Row[Name]], KeysOf<Values<Given, Name>>>
      : Local<Given, Name>

/** For each render, the view's locals, and under `~name` whether it lacks one. A test of one local narrows them all. */
export type Alternatives<Row, Given, Names extends string> = Row extends unknown
  ? { [Name in Names]: LocalIn<Row, Given, Name> } & {
      [Name in Names as `~${Name}`]: Name extends keyof Row ? never : Absent
    }
  : never

type NamesIn<Given> = Given extends unknown ? Exclude<keyof Given, keyof UnknownLocals> : never

/** The `locals` object of a view that declares nothing, and that reads these `Names`. */
export type InferredLocals<Given, Names extends string> = {
  [Name in NamesIn<Given> | Names]: Local<Given, Name>
} & UncheckedHelpers

/** Two literals under one key would make `never` of an intersection. */
type Unpinned<Locals> = {
  [Name in keyof Locals]: string extends Locals[Name]
    ? Locals[Name]
    : [Locals[Name]] extends [object]
      ? Locals[Name]
      : Unchecked
}

/** One object with the properties of every member, through which an editor finds where a local is passed. */
export type Origins<Given> = (Given extends unknown ? (given: Unpinned<Given>) => void : never) extends (
  given: infer All,
) => void
  ? All
  : never

/** The view may have narrowed an inherited local before the include, so one fitting member of a union is enough. */
type Fits<Value, Wanted> = IsAny<Value> extends true ? true : Value extends Wanted ? true : never

type Unmet<Wanted, Given> = {
  [Name in keyof Wanted]-?: [Values<Given, Name>] extends [never]
    ? Record<never, never> extends Pick<Wanted, Name>
      ? never
      : [Extract<Given, UnknownLocals>] extends [never]
        ? Name
        : never
    : true extends Fits<Local<Given, Name>, Wanted[Name]>
      ? never
      : Name
}[keyof Wanted]

type Flat<Type> = { [Key in keyof Type]: Type[Key] } & {}

/** What a call has to pass to a view that declares `Wanted`, and that inherits `Given`. */
export type ToPass<Wanted, Given> =
  IsAny<Wanted> extends true ? object : Flat<Partial<Wanted> & Required<Pick<Wanted, Unmet<Wanted, Given>>>>
