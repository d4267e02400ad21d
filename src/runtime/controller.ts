import { application } from './application.js'
import { declare, lineageOf, refuseDeclaration, stateOf } from './class-state.js'
import { flatViewClass } from './compiled.js'
import { type Locals, type RenderOptions, renderPage, renderPageAsync } from './render/page.js'
import { RequestHandler } from './request-handler.js'
import type { Routes } from './routes.js'
import type { View, ViewClass } from './view.js'

/** An ES module's namespace, or a plain object of helpers. */
export type HelperModule = object & ThisType<View>
/** A helper's name, `'all'`, a module, or an array of these. */
export type HelperArgument = string | HelperModule | readonly HelperArgument[]
export type HelperBlock = () => HelperModule
type Names = string | readonly Names[]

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
export class Controller extends RequestHandler {
  /** Where the default helper, the views and the layout are looked for: `'admin/users'`. It is not inherited. */
  declare static controllerPath: string | undefined
  /** The layout's name, or `false` for none. By default it is found from the controller's path. */
  declare static layout?: string | false
  /** The routes whose helpers this controller and its descendants get, made by `defineRoutes`. */
  declare static routes?: Routes

  #helpers: View | undefined

  static {
    stateOf(this)
  }

  /** Includes helper modules. A function as the last argument returns more helpers, which beat the modules. */
  static helper(...args: HelperArgument[] | [...HelperArgument[], HelperBlock]): void {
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
  static addTemplateHelper(module: HelperModule): void {
    declare(this, 'helper', [[module]])
  }

  /** The modules that `helper(...args)` would include. */
  static modulesForHelpers(args: readonly HelperArgument[]): object[] {
    return application.resolver?.modulesFor(args) ?? refuseDeclaration(this, 'modulesForHelpers')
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

  static add_template_helper(module: HelperModule): void {
    this.addTemplateHelper(module)
  }

  /** The names that `helperMethod` and `helperAttr` expose, inherited ones first. */
  static get helperMethods(): string[] {
    const names = lineageOf(this)
      .reverse()
      .map(stateOf)
      .flatMap(
        ({ compiled, declarations }) =>
          compiled?.exposed ?? declarations.flatMap(({ kind, args }) => (/^helper./.test(kind) ? args : [])),
      )
    return [...new Set(names as string[])]
  }

  /** The class of this controller's view contexts. */
  static get viewContextClass(): ViewClass {
    const state = stateOf(this)
    if (application.resolver && !state.compiled) return application.resolver.viewClassOf(this)
    state.viewClass ??= flatViewClass(this)
    return state.viewClass
  }

  /** A view context with no controller, for use outside a view. */
  static get helpers(): View {
    const state = stateOf(this)
    const viewClass = this.viewContextClass
    if (state.staticHelpers?.constructor !== viewClass) state.staticHelpers = new viewClass()
    return state.staticHelpers
  }

  /** This controller's view context. */
  get helpers(): View {
    this.#helpers ??= new (this.constructor as typeof Controller).viewContextClass(this)
    return this.#helpers
  }

  /** Renders a view, in its layout, to a string. */
  render(name: string, locals?: Locals, options?: RenderOptions): string {
    return renderPage(this, name, locals, options)
  }

  /** `render`, for views that `await`. */
  renderAsync(name: string, locals?: Locals, options?: RenderOptions): Promise<string> {
    return renderPageAsync(this, name, locals, options)
  }
}
