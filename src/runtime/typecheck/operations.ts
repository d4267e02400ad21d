// Types only: the functions that a view's virtual module calls in place of EJS's own operations.
import type { SafeHtml } from '../safe-html.js'
import type {
  LocalsArguments,
  PartialArguments,
  PartialArgumentsWithBlock,
  Unchecked,
  ViewContext,
} from '../view-types.js'

/** Only `any` is assignable to this. */
interface Untyped {
  '~untyped': true
}

/** TypeScript's own signatures make `unknown` of the items of an `any`, and a view has no way to assert their type. */
interface LooseGlobals {
  Object: { values(object: Untyped): Unchecked[]; entries(object: Untyped): [string, Unchecked][] }
  Array: { from(items: Untyped, map?: (item: Unchecked, index: number) => unknown): Unchecked[] }
  Set: new (items?: Untyped) => Set<Unchecked>
  Map: new (entries?: Untyped) => Map<Unchecked, Unchecked>
}

/** These take anything, and are called on numbers and text alike. */
type Converter = 'parseInt' | 'parseFloat' | 'isNaN' | 'isFinite' | 'encodeURIComponent' | 'encodeURI'

/** A global where the project's libraries declare it. */
export type Global<Name extends string> =
  typeof globalThis extends Record<Name, infer Type>
    ? Name extends keyof LooseGlobals
      ? LooseGlobals[Name] & Type
      : Name extends Converter
        ? (value: unknown, radix?: number) => Type extends (...args: never) => infer Result ? Result : never
        : Type
    : Unchecked

/** TypeScript lets an intersection be the `this` of a helper that asks for `View` only if it has all of these names. */
export type EveryHelperName = { [Name in keyof ViewContext<Unchecked> as `${Name & string}`]: unknown }

/** Whether it would print as `[object Object]`. A type has the key `toString` only where it declares that method. */
type HasNoText<Value> = Value extends Error | RegExp
  ? false
  : Value extends object
    ? [keyof Value] extends [never]
      ? false
      : [keyof Value & ('toString' | 'valueOf' | typeof Symbol.toPrimitive)] extends [never]
        ? true
        : false
    : false

// The sentences are types so that they show in TypeScript's message.
type Printable<Value> =
  Value extends PromiseLike<unknown>
    ? 'something to print. Await the promise'
    : Value extends (...args: never) => unknown
      ? 'something to print. Call the function'
      : HasNoText<Value> extends true
        ? 'something to print. Print one of its properties'
        : Value

/** Whether any member of a union has no text. `any` may have some. */
type MayHaveNoText<Value> = 0 extends 1 & Value ? false : true extends HasNoText<Value> ? true : false

type PrintableItems<Value> = Value extends readonly (infer Item)[]
  ? MayHaveNoText<Item> extends true
    ? 'a list of things to print. Map each record to one of its properties'
    : Value
  : Value

/** A helper calls a function that is given as its text. */
type TextArgument<Value> = Value extends (...args: never) => infer Result
  ? MayHaveNoText<Awaited<Result>> extends true
    ? 'something to print. Call the function, and print one of its properties'
    : Value
  : Value extends readonly unknown[]
    ? PrintableItems<Value>
    : Value extends Iterable<unknown>
      ? Value
      : Printable<Value>

type KeysOf<Model> = Model extends unknown ? keyof Model : never

type FieldOf<Builder> = 0 extends 1 & Builder
  ? Unchecked
  : Builder extends { fieldName: unknown; object: infer Model }
    ? [KeysOf<NonNullable<Model>>] extends [never]
      ? string
      : KeysOf<NonNullable<Model>> & string
    : Unchecked

export interface Operations {
  /** An output tag. */
  print<Value>(value: Printable<Value>, ...more: unknown[]): void
  /** An argument that a standard helper makes text of. */
  text<Value>(value: TextArgument<Value>): Value
  /** The choices of a select. */
  choices<Value>(choices: PrintableItems<Value>): Value
  /** An operand of `-` or `<`, where JavaScript takes a date for a number. */
  operand<Value>(value: Value): Value extends Date ? number : Value
  /** A helper that is tested. It is given `helper && true`, in which TypeScript reports a function. */
  test(condition: unknown): Unchecked
  /** A helper whose `name` or `length` is read. */
  uncalled(helper: 'an object. Call the helper'): Unchecked
  /** Comes before a local that some render lacks. It is given `never` where a test has ruled those renders out. */
  passed(absence: 'a local that is there. Pass it, test for it, or declare it in locals.d.ts'): void
  /** The name of a form builder's field. */
  field<Builder>(builder: Builder, name: FieldOf<Builder>): Unchecked
  /** A literal name that no view has. */
  missingView(name: 'the name of a view that exists'): string
}

export type Include = <Wanted = object>(name: string, ...locals: LocalsArguments<Wanted>) => string

interface RenderKnownPartial<Result> {
  <Wanted>(name: string, ...rest: PartialArguments<Wanted>): Result
  <Wanted>(name: string, ...rest: PartialArgumentsWithBlock<Wanted>): Result
}

/** `render` and `renderAsync` where the name is known to mean a view. */
export interface Partials {
  /** Renders a partial with no layout. It sees only the locals given here, and a block's text as `body`. */
  render: RenderKnownPartial<SafeHtml>
  /** `render`, for partials and blocks that `await`. */
  renderAsync: RenderKnownPartial<Promise<SafeHtml>>
}
