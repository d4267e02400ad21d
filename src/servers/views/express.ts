// `useViews` for Express. It is a view class, so `res.render` and `app.render` stay Express's own, and middleware that
// wraps them keeps working.

import { extname } from 'node:path'
import type { Application, Response } from 'express'
import * as errors from '../../diagnostics/run-time/servers.js'
import type { Controller } from '../../runtime/controller.js'
import { features } from '../../runtime/features.js'
import { isAppHelper } from '../../runtime/render/locals.js'
import { ExpressExchange } from '../express-exchange.js'
import { CompiledViews, frameworkAppOf, type NestApp, type ViewsOptions } from './compiled-views.js'
import { ExpressRoots, foldersOf, type ViewFile } from './express-roots.js'

type Locals = Record<string, unknown>
type RenderCallback = (error: unknown, html?: string) => void
type ViewClass = new (name: string, options: { root: unknown; defaultEngine: unknown }) => object

/** A request's controller, which all its renders share, as a page and its layout do under express-ejs-layouts. */
const CONTROLLER: unique symbol = Symbol()
type ResponseWithController = Response & { [CONTROLLER]?: { views: CompiledViews; controller: Controller } }

/** Express tells a view nothing of the request. This is the response whose `render` is on the stack. */
let renderingResponse: ResponseWithController | undefined
let isTemplateRunning = false

const installations = new WeakMap<object, Installation>()

/**
 * Makes `res.render` and `app.render` use the compiled views, in this app and in those that it mounts. With no
 * bundler, it compiles the views of the `views` setting itself.
 *
 * @example
 * useViews(app, { controller: ApplicationController })
 */
export function useViews(given: Application | NestApp, options: ViewsOptions = {}): void {
  const app = frameworkAppOf<Application>(given)
  if (typeof app?.engine !== 'function') errors.notAnApp('Express')
  let named = { setting: undefined as unknown, folders: [] as string[] }
  const views = new CompiledViews(options, () => {
    const setting = app.get('views')
    if (setting !== named.setting) named = { setting, folders: foldersOf(setting) }
    return named.folders
  })
  new Installation(app, views).install()
  // Mounted apps inherit from `app.response`.
  const prototype: Response = (app as Application & { response: Response }).response
  const own: unknown = Object.getOwnPropertyDescriptor(prototype, 'render')?.value
  prototype.render = function (this: Response, ...args: unknown[]): void {
    const outer = renderingResponse
    renderingResponse = this
    try {
      if (!installations.has(this.req.app)) adopt(this.req.app, views)
      Reflect.apply(own ?? Object.getPrototypeOf(prototype).render, this, args)
    } finally {
      renderingResponse = outer
    }
  }
}

/** A mounted app does not inherit the view class. It gets one if it looks for its views among the compiled ones. */
function adopt(app: Application, views: CompiledViews): void {
  const installation = new Installation(app, views)
  if (installation.roots.search.folders.length > 0) installation.install()
}

/** The compiled views in one Express app. */
class Installation {
  readonly #app: Application
  readonly #views: CompiledViews
  #roots: ExpressRoots | undefined

  constructor(app: Application, views: CompiledViews) {
    this.#app = app
    this.#views = views
    installations.set(app, this)
  }

  /** Read late, since the app may be configured and mounted after `useViews`. */
  get roots(): ExpressRoots {
    if (!this.#roots?.isCurrent(this.#app)) {
      const parent = this.#ancestor()
      const sharesViews = parent && parent.#views.application === this.#views.application
      this.#roots = new ExpressRoots(this.#app, this.#views, sharesViews ? parent.roots.viewsFolder : undefined)
    }
    return this.#roots
  }

  #ancestor(): Installation | undefined {
    let app: object | undefined = Reflect.get(this.#app, 'parent')
    while (app && !installations.has(app)) app = Reflect.get(app, 'parent')
    return app && installations.get(app)
  }

  install(): void {
    const installation = this
    const FrameworkView: ViewClass = this.#app.get('view')

    class CompiledExpressView {
      readonly name: string
      readonly ext: string
      readonly root: unknown
      readonly defaultEngine: unknown
      /** Without one, Express reports that it failed to look the view up. */
      readonly path: string | undefined
      readonly render: (locals: Locals, callback: RenderCallback) => void

      constructor(name: string, options: ConstructorParameters<ViewClass>[1]) {
        this.name = name
        this.root = options.root
        this.defaultEngine = options.defaultEngine
        let found: ViewFile | undefined
        try {
          this.ext = extname(name) || installation.roots.search.extension
          found = installation.roots.find(name)
        } catch (error) {
          // Express catches nothing here, and a `res.render` in a callback would end the process.
          this.ext = ''
          this.path = name
          this.render = (_locals, callback) => callback(error)
          return
        }
        this.path = found?.file
        const compiledPath = found?.compiledPath
        if (found && compiledPath === undefined) {
          const view = new FrameworkView(name, options) as CompiledExpressView
          this.render = (locals, callback) => view.render(locals, callback)
        } else {
          this.render = (locals, callback) => installation.#render(compiledPath ?? name, locals, callback)
        }
      }
    }
    this.#app.set('view', CompiledExpressView)
  }

  #render(path: string, locals: Locals, callback: RenderCallback): void {
    const isNested = isTemplateRunning
    let page: string | Promise<string> | undefined
    let failure: unknown = null
    isTemplateRunning = true
    try {
      page = this.#renderPage(
        path,
        locals,
        renderingResponse?.locals === locals._locals ? renderingResponse : undefined,
      )
    } catch (error) {
      failure = asFailure(path, error)
    } finally {
      isTemplateRunning = isNested
    }

    if (typeof page === 'object') {
      // Outside the promise, so that what the callback throws is not taken for the view's failure.
      page.then(
        (html) => process.nextTick(callback, null, html),
        (error: unknown) => process.nextTick(callback, asFailure(path, error)),
      )
    } else if (isNested || 'lazyrouter' in this.#app) {
      // Express 4 calls back at once. So must a render within a view: express-messages returns what it has by then.
      callback(failure, page)
    } else {
      process.nextTick(callback, failure, page)
    }
  }

  /** `locals` is Express's own merge of the app's, the response's and the caller's. */
  #renderPage(path: string, locals: Locals, response: ResponseWithController | undefined): string | Promise<string> {
    if (features.loadingHelpers) return features.loadingHelpers.then(() => this.#renderPage(path, locals, response))
    const views = this.#views
    const controller = response ? this.#controllerOf(response) : views.newController(undefined)
    const shared = [this.#app.locals, response?.locals]
    for (const name in locals) {
      const value = locals[name]
      // The app's helper replaces a function in `app.locals` or `res.locals`, as it does in an action's view.
      const isShared = typeof value === 'function' && shared.some((layer) => layer?.[name] === value)
      if (isShared && isAppHelper(controller.helpers, name)) delete locals[name]
    }
    return views.render({
      controller,
      page: views.require([path]),
      search: this.roots.search,
      locals,
      shared,
      areMerged: true,
      ejsMate: this.roots.ejsMate,
    })
  }

  #controllerOf(response: ResponseWithController): Controller {
    const views = this.#views
    if (response[CONTROLLER]?.views !== views) {
      response[CONTROLLER] = { views, controller: views.newController(new ExpressExchange(response.req, response)) }
    }
    return response[CONTROLLER].controller
  }
}

function asFailure(path: string, thrown: unknown): unknown {
  return thrown || errors.threwNoError(`The view "${path}"`, thrown)
}
