// Types only: the interfaces that the generated `view-helpers.d.ts` adds to, and the public types derived from them.
import type { Controller } from './controller.js'
import type { Locals } from './render/locals.js'
import type { RouteHelpers, Routes } from './routes/types.js'
import type { SafeHtml } from './safe-html.js'
import type { View as BaseView } from './view.js'

// biome-ignore lint/suspicious/noExplicitAny: what is not known must not stand in the way
export type Unchecked = any

/** The helpers of a controller that the generated types say nothing about. */
export interface UncheckedHelpers {
  [name: string]: Unchecked
}

/** The generated types add `helpers`, which has every helper of the project. */
// biome-ignore lint/suspicious/noEmptyInterface: it is there to be added to
export interface ProjectTypes {}

/** The generated types add the locals of views, by name. */
// biome-ignore lint/suspicious/noEmptyInterface: it is there to be added to
export interface ViewLocals {}

/** The generated types add the names of each page's fragments. */
// biome-ignore lint/suspicious/noEmptyInterface: it is there to be added to
export interface ViewFragments {}

/** A view that TypeScript checks adds `isOn`. In any other program, `render` takes and gives plain types. */
// biome-ignore lint/suspicious/noEmptyInterface: it is there to be added to
export interface ViewChecking {}

type WhenChecking<Type> = ViewChecking extends { isOn: true } ? Type : unknown

/**
 * A controller's rendered page: a string whose type records the view's name and locals, for the view to infer them.
 * The first signature makes every page assignable to every other, so an action can be overridden freely. It makes none
 * a subtype of another, so the return type of an action with two `render` calls keeps both.
 */
export type Page<Name, Given, Body = string> = ViewChecking extends { isOn: true }
  ? Body & { readonly '~page'?: (() => Unchecked) & (() => [Name, Given]) }
  : Body

/**
 * What the generated types attach to a controller: its helpers, and the folders that it looks for views in.
 * It has no members, so a subclass may carry other arguments than its parent and still extend it.
 */
// biome-ignore lint/suspicious/noEmptyInterface: its arguments are read by inference
export interface Generated<_Helpers, _Paths> {}

interface Typed<Helpers, Paths> {
  readonly '~types'?: Generated<Helpers, Paths>
}

/** The route helpers of a controller class. */
export type RoutesOf<Class extends { routes?: unknown }> = OrUnchecked<RouteHelpers<Class['routes']>>

/** What a controller class's routes were defined from. */
export type RouteMapOf<Class> = Class extends { routes: Routes<infer Map> } ? Map : unknown

/** Exposed names that no class of the project spells out: `Controller`'s own members, or those of a subclass. */
export type Undeclared<Owner, Names extends string> = {
  [Name in Names]: Name extends keyof Owner ? Owner[Name] : Unchecked
}

/** The same members without their declarations, so that an editor goes straight to the function that is called. */
export type Unlinked<Functions> = { [Name in keyof Functions & string]: Functions[Name] }

/** An overload that is assignable to any function type, and that no call matches. */
export type Superseded = (this: never, ...args: Unchecked[]) => never

/** What `render(name)` means, for looking it up in `Table`. */
type ViewIn<Table, Name extends string, Paths> = Name extends `${infer Stem}.ejs`
  ? ViewIn<Table, Stem, Paths>
  : Name extends `/${infer Rooted}`
    ? ViewIn<Table, Rooted, []>
    : ViewBelow<Table, Name, Name extends `${string}/${string}` ? [] : Paths>

type ViewBelow<Table, Name extends string, Paths> = Paths extends [infer Path extends string, ...infer Rest]
  ? `${Path}/${Name}` extends keyof Table
    ? `${Path}/${Name}`
    : ViewBelow<Table, Name, Rest>
  : Paths extends []
    ? Name
    : undefined

// More locals than a page declares are let through, since its layout sees them too.
type LocalsAt<Name> = Name extends keyof ViewLocals ? ViewLocals[Name] & UncheckedHelpers : Locals
type LocalsOfView<Name extends string, Paths> = LocalsAt<ViewIn<ViewLocals, Name, Paths>>

type FragmentsAt<Name> = Name extends keyof ViewFragments ? ViewFragments[Name] : string
type OneOf<Known, Wanted> = string extends Wanted ? Wanted : Wanted extends Known ? Wanted : Known

/** A render's `fragment` option. `Wanted` is inferred from it, so that only a literal is checked. */
export type FragmentOption<
  Name extends string,
  Paths,
  Wanted,
  Known = FragmentsAt<ViewIn<ViewFragments, Name, Paths>>,
> = {
  fragment?: OneOf<Known, Wanted> | readonly OneOf<Known, Wanted>[] | undefined
}

/** The locals of a call, which can be left out where none is required. `Given` is inferred from them. */
export type LocalsArguments<Wanted, Rest extends unknown[] = [], Given = unknown> =
  Record<never, never> extends Wanted
    ? [locals?: Wanted & WhenChecking<Given>, ...Rest]
    : [locals: Wanted & WhenChecking<Given>, ...Rest]

/** What follows the name in a call of `render`. */
export type RenderArguments<Name extends string, Paths, Rest extends unknown[] = [], Given = unknown> = LocalsArguments<
  LocalsOfView<Name, Paths>,
  Rest,
  Given
>

/** `this` in a controller's `render`, from which the folders of its views are inferred. */
export type Renderer<Paths> = Typed<unknown, Paths>

type Block = () => unknown

/** A block's text is the partial's `body`. */
type WithoutBody<Wanted> = { [Name in keyof Wanted as Exclude<Name, 'body'>]: Wanted[Name] }

/** What follows the name in a view's `render`: the locals, or a block where the partial needs no more than that. */
export type PartialArguments<Wanted> = LocalsArguments<
  | Wanted
  | (Wanted extends { body: unknown } ? (Record<never, never> extends WithoutBody<Wanted> ? Block : never) : never)
>

export type PartialArgumentsWithBlock<Wanted> = [locals: WithoutBody<Wanted>, block: Block]

// The folders are inferred for each call, so that `render` has one type in every view context.
interface RenderPartial<Result> {
  <Name extends string, Paths>(
    this: { controller: Renderer<Paths> },
    name: Name,
    ...rest: PartialArguments<LocalsOfView<Name, Paths>>
  ): Result
  <Name extends string, Paths>(
    this: { controller: Renderer<Paths> },
    name: Name,
    ...rest: PartialArgumentsWithBlock<LocalsOfView<Name, Paths>>
  ): Result
}

interface Core<Owner> extends Omit<BaseView, 'controller' | 'render' | 'renderAsync'> {
  /** Absent on the view context that a controller class's static `helpers` gives. */
  readonly controller: Owner
  /** Renders a partial with no layout. It sees only the locals given here, and a block's text as `body`. */
  render: RenderPartial<SafeHtml>
  /** `render`, for partials and blocks that `await`. */
  renderAsync: RenderPartial<Promise<SafeHtml>>
}

type OrUnchecked<Helpers> = unknown extends Helpers ? UncheckedHelpers : Helpers

// The helpers come first, so that an app's own `layout` is the overload that a call finds.
type Members<Owner> = 0 extends 1 & Owner
  ? (ProjectTypes extends { helpers: infer Helpers } ? Helpers : UncheckedHelpers) & Core<Controller>
  : Owner extends Typed<infer Helpers, unknown>
    ? OrUnchecked<Helpers> & Core<Owner>
    : never

/**
 * What `View` stands for. `out` has two of these compared by their controllers, and not member by member.
 * So a subclass can drop or retype a helper, and any view context can be the `this` of a helper that asks for `View`.
 */
// biome-ignore lint/suspicious/noTsIgnore: whether TypeScript objects depends on the generated types
/** @ts-ignore: compared member by member, the type is not always covariant, and TypeScript then rejects `out`. */
export type ViewContext<out Owner> = { [Name in keyof Members<Owner>]: Members<Owner>[Name] }
