// Types only: the functions that a view's virtual module calls in place of EJS's own operations.
import type { SafeHtml } from '../safe-html.js'
import type { LocalsArguments, Unchecked } from '../view-types.js'

/** A global where the project's libraries declare it. */
export type Global<Name extends string> = typeof globalThis extends Record<Name, infer Type> ? Type : Unchecked

// The sentences are types so that they show in TypeScript's message.
type Printable<Value> =
  Value extends PromiseLike<unknown>
    ? 'something to print. Await the promise'
    : Value extends (...args: never) => unknown
      ? 'something to print. Call the function'
      : Value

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
  /** An operand of `-` or `<`, where JavaScript takes a date for a number. */
  operand<Value>(value: Value): Value extends Date ? number : Value
  /** The name of a form builder's field. */
  field<Builder>(builder: Builder, name: FieldOf<Builder>): Unchecked
  /** A literal name that no view has. */
  missingView(name: 'the name of a view that exists'): string
}

export type Include = <Wanted = object>(name: string, ...locals: LocalsArguments<Wanted>) => string

/** `render` and `renderAsync` where the name is known to mean a view. */
export interface Partials {
  /** Renders a partial with no layout. It sees only the locals given here. */
  render<Wanted>(name: string, ...locals: LocalsArguments<Wanted>): SafeHtml
  /** `render`, for partials that `await`. */
  renderAsync<Wanted>(name: string, ...locals: LocalsArguments<Wanted>): Promise<SafeHtml>
}
