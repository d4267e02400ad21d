import { declare, lineageOf, refuseDeclaration, stateOf } from './class-state.js'
import { features } from './features.js'
import type { View, ViewConstructor } from './public-view.js'
import { viewOf } from './render/controller-view.js'
import { type Locals, type RenderOptions, renderPage } from './render/page.js'
import { RequestHandler } from './request-handler.js'
import type { Routes } from './routes/define-routes.js'
import { compiledClassOf } from './view-class/compiled.js'
import type { FragmentOption, Page, RenderArguments, Renderer, Unchecked, ViewContext } from './view-types.js'

/** An ES module's namespace, or a plain object of helpers. */
export type HelperModule<Context = View> = object & ThisType<Context>
/** A helper's name, `'all'`, a module, or an array of these. */
export type HelperArgument<Context = View> = string | HelperModule<Context> | readonly HelperArgument<Context>[]
export type HelperBlock<Context = View> = () => HelperModule<Context>
type HelperArguments<Context> = HelperArgument<Context>[] | [...HelperArgument<Context>[], HelperBlock<Context>]
/** TypeScript lets a mixin extend `Base extends typeof Controller` only if the constructor takes anything. */
type Mixable = new (...args: Unchecked[]) => RequestHandler
type Names = string | readonly Names[]
type PageArguments<Name extends string, Paths, Given, Fragment> = RenderArguments<
  Name,
  Paths,
  [options?: Omit<RenderOptions, 'fragment'> & FragmentOption<Name, Paths, Fragment>],
  Given
>

/** Any controller class, abstract or not, whatever its constructor takes. */
export type ControllerClass = Pick<typeof Controller, 'prototype' | 'controllerPath' | 'layout' | 'routes'> & {
  name: string
}

/**
 * The base of every controller. Declare helpers in a static block.
 *
 * @example
 * class EventsController extends Controller {
 *   static {
 *     this.helper('formatted_time')
 *     this.helperMethod('currentUser')
 *   }
 * }
 */
export class Controller extends (RequestHandler as Mixable) {
  /** Where the default helper, the views and the layout are looked for: `'admin/users'`. It is not inherited. */
  declare static controllerPath: string | undefined
  // Not `string | false`, since TypeScript gives a subclass's `static layout = false` the type `boolean`.
  /** The layout's name, or `false` for none. By default, and with `true`, it is found from the controller's path. */
  declare static layout?: string | boolean
  /** The routes whose helpers this controller and its descendants get, made by `defineRoutes`. */
  declare static routes?: Routes

  /** Where the generated types note this controller's helpers. It does not exist at run time. */
  declare readonly '~types'?: object

  static {
    stateOf(this)
  }

  /** Includes helper modules. A function as the last argument returns more helpers, which beat the modules. */
  static helper<Context = View>(
    this: ControllerClass & { helpers: Context },
    ...args: HelperArguments<NoInfer<Context>>
  ): void {
    declare(this, 'helper', args)
  }

  /** Lets views call these methods of the controller, private and protected ones too. */
  static helperMethod(...names: Names[]): void {
    declare(this, 'helperMethod', names)
  }

  /** Lets views read and write these fields or accessors of the controller. */
  static helperAttr(...names: Names[]): void {
    declare(this, 'helperAttr', names)
  }

  /** Drops every helper so far, inherited ones too, but for the exposed names and the class's default helper. */
  static clearHelpers(): void {
    declare(this, 'clearHelpers', [])
  }

  /** Includes one module. */
  static addTemplateHelper(...module: [HelperModule]): void {
    declare(this, 'helper', [module])
  }

  /** The modules that `helper(...args)` would include. */
  static modulesForHelpers(args: readonly HelperArgument[]): object[] {
    return features.resolver?.modulesFor(args, this) ?? refuseDeclaration(this, 'modulesForHelpers')
  }

  static helper_method(...names: Names[]): void {
    this.helperMethod(...names)
  }

  static helper_attr(...names: Names[]): void {
    this.helperAttr(...names)
  }

  static clear_helpers(): void {
    this.clearHelpers()
  }

  static add_template_helper(...module: [HelperModule]): void {
    this.addTemplateHelper(...module)
  }

  /** The names that `helperMethod` and `helperAttr` expose, inherited ones first. */
  static get helperMethods(): string[] {
    const exposedBy = (owner: ControllerClass): string[] =>
      stateOf(owner).compiled?.exposed ?? features.resolver?.exposedBy(owner) ?? []
    return [...new Set(lineageOf(this).reverse().flatMap(exposedBy))]
  }

  /** The class of this controller's view contexts. */
  static get viewContextClass(): ViewConstructor {
    const state = stateOf(this)
    if (features.resolver && !state.compiled) return features.resolver.viewClassOf(this) as ViewConstructor
    return (state.viewClass ?? compiledClassOf(this)) as ViewConstructor
  }

  /** A view context with no controller, for use outside a view. */
  static get helpers(): ViewContext<Controller> {
    const state = stateOf(this)
    const viewClass = this.viewContextClass
    if (state.staticHelpers?.constructor !== viewClass) state.staticHelpers = new viewClass()
    return state.staticHelpers as ViewContext<Controller>
  }

  /** This controller's view context. */
  get helpers(): ViewContext<Controller> {
    return viewOf(this) as ViewContext<Controller>
  }

  /** Renders a view, in its layout, to a string. */
  render<Name extends string, Paths, Given = unknown, Fragment extends string = string>(
    this: Renderer<Paths>,
    name: Name,
    ...rest: PageArguments<Name, Paths, Given, Fragment>
  ): Page<Name, Given>
  render(name: string, locals?: Locals, options?: RenderOptions): string {
    return renderPage(this, name, locals, options) as string
  }

  /** `render`, for views that `await`. */
  renderAsync<Name extends string, Paths, Given = unknown, Fragment extends string = string>(
    this: Renderer<Paths>,
    name: Name,
    ...rest: PageArguments<Name, Paths, Given, Fragment>
  ): Promise<Page<Name, Given>>
  async renderAsync(name: string, locals?: Locals, options?: RenderOptions): Promise<string> {
    return renderPage(this, name, locals, options, true)
  }
}
