// What `useViews` does under every framework: it finds compiled views by path, and renders them with a controller.

import * as errors from '../../diagnostics/run-time/servers.js'
import type { Application } from '../../runtime/application.js'
import { applicationOf } from '../../runtime/class-state.js'
import type { Controller, ControllerClass } from '../../runtime/controller.js'
import { defaultController } from '../../runtime/default-controller.js'
import { requireView } from '../../runtime/render/lookup.js'
import { type RenderOptions, renderWithLayouts, startRender } from '../../runtime/render/page.js'
import type { CompiledView } from '../../runtime/render/state.js'
import type { Exchange } from '../../runtime/request-handler.js'
import { resolvedPath } from '../../view-lookup.js'
import { type ControllerConstructor, checkController, construct } from '../dispatch.js'
import { withFragments } from '../view-fragments.js'
import { EjsMate, type EjsMateEngine } from './ejs-mate.js'

export interface ViewsOptions {
  /** Views get this controller's helpers, and its `helperMethod`s see the request. No action or callback runs. */
  controller?: ControllerConstructor
  /** Gives views the `layout`, `block` and `partial` functions of ejs-mate. */
  compat?: 'ejs-mate'
}

/** An application of Nest, which wraps the framework's. */
export interface NestApp {
  getHttpAdapter(): { getInstance(): unknown }
}

export function frameworkAppOf<App>(app: App | NestApp): App {
  const isNest = typeof (app as Partial<NestApp> | undefined)?.getHttpAdapter === 'function'
  return (isNest ? (app as NestApp).getHttpAdapter().getInstance() : app) as App
}

/** A compiled view, and its path below the views folder. */
export interface FoundView {
  path: string
  view: CompiledView
}

/** Where a framework looks for views. */
export interface SearchPath {
  /** Below the views folder. */
  folders: string[]
  /** With its dot, for names that have none. */
  extension: string
}

export interface PageRequest {
  controller: Controller
  page: FoundView
  search: SearchPath
  /** Those of this one render. */
  locals: Record<string, unknown> | undefined
  /** The app's and the response's, bottom first. */
  shared: (object | undefined)[]
  /** Whether the framework has already put `shared` into `locals`. */
  areMerged?: boolean
  layout?: FoundView | undefined
  /** From options that are apart from the locals, as Fastify's are. */
  fragment?: RenderOptions['fragment']
  ejsMate?: EjsMateEngine | undefined
}

/** The views of an application that no plugin has built. */
interface UnbundledViews {
  /** The controller to render them with. */
  owner: typeof Controller
  /** The path among them of a file or folder on this machine. */
  pathOf(file: string): string | undefined
}

/** It gives `undefined` for an application that has its views. */
type Unbundler = (owner: typeof Controller, namedFolders: () => string[]) => UnbundledViews | undefined

let unbundler: Unbundler | undefined

export function useUnbundledViews(given: Unbundler): void {
  unbundler = given
}

export class CompiledViews {
  /** Set where there is no bundle, and the views' folders are known by their real paths. */
  readonly pathOf: UnbundledViews['pathOf'] | undefined
  readonly #owner: ControllerConstructor & ControllerClass
  readonly #isEjsMate: boolean
  #application: Application | undefined

  /**
   * Call it synchronously in `useViews`, where the calling file decides which application is the default one.
   * `namedFolders` gives the framework's views folders, as the same array for as long as they are the same.
   */
  constructor(options: ViewsOptions, namedFolders: () => string[], frameworkOptions: readonly string[] = []) {
    const known = ['controller', 'compat', ...frameworkOptions]
    for (const option of Object.keys(options)) if (!known.includes(option)) errors.unknownViewsOption(option, known)
    if (options.compat !== undefined && options.compat !== 'ejs-mate') errors.unknownCompat(options.compat)
    const owner = options.controller ?? defaultController()
    checkController(owner, 'The "controller" option of useViews')
    const unbundled = unbundler?.(owner as typeof Controller, namedFolders)
    this.#owner = unbundled?.owner ?? owner
    this.pathOf = unbundled?.pathOf
    this.#isEjsMate = options.compat === 'ejs-mate'
  }

  get application(): Application {
    this.#application ??= applicationOf(this.#owner)
    return this.#application
  }

  newController(exchange: Exchange | undefined): Controller {
    return construct(this.#owner, exchange)
  }

  /** The first of these paths that is a view inside the views folder. */
  find(paths: string[]): FoundView | undefined {
    const { views } = this.application
    for (const given of paths) {
      // Most are spelt as the table spells them.
      const path = views?.[given] ? given : resolvedPath(given)
      const view = views?.[path]
      if (view) return { path, view }
    }
    return undefined
  }

  require(paths: string[]): FoundView {
    return this.find(paths) ?? this.#reportMissing([...new Set(paths.map(resolvedPath))])
  }

  /** Then the fault lies in the set-up, and not in a name. */
  get isEmpty(): boolean {
    return Object.keys(this.application.views ?? {}).length === 0
  }

  #reportMissing(paths: string[]): never {
    const { views, viewsDir } = this.application
    if (this.isEmpty && viewsDir !== undefined) errors.noViewsCompiled(paths[0] ?? '', viewsDir)
    return requireView(views, paths) as never
  }

  /** Gives a promise only where a view awaits. */
  render(request: PageRequest): string | Promise<string> {
    const { controller, page, locals, shared, areMerged, layout } = request
    const ejsMate = this.#isEjsMate || request.ejsMate ? new EjsMate(this, request) : undefined
    const render = startRender(controller, ejsMate?.locals ?? locals, page.view, areMerged ? undefined : shared)
    render.nextLayout = layout?.view
    ejsMate?.start(render)
    return renderWithLayouts(render, withFragments(render, request), page.path, true)
  }
}
