// `useViews` for Fastify: the decorators of @fastify/view, over the compiled views.

import { extname, posix, resolve } from 'node:path'
import type { FastifyInstance, FastifyReply } from 'fastify'
import * as errors from '../../diagnostics/run-time/servers.js'
import { features } from '../../runtime/features.js'
import { HTML } from '../exchange.js'
import { FastifyExchange } from '../fastify-exchange.js'
import {
  CompiledViews,
  type FoundView,
  frameworkAppOf,
  type NestApp,
  type SearchPath,
  type ViewsOptions,
} from './compiled-views.js'
import { locateViewsFolder, pathBelow } from './view-roots.js'

export interface FastifyViewsOptions extends ViewsOptions {
  /** The folder that names start from, where that is not the views folder itself. */
  root?: string
  /** The layout of every page. */
  layout?: string
  /** Locals for every view. */
  defaultContext?: object
  /** The extension of names that have none, without its dot. */
  viewExt?: string
  /** Another name for `reply.view` and `app.view`. */
  propertyName?: string
  /** Another name for `reply.viewAsync`. By default it is `propertyName` and `Async`. */
  asyncPropertyName?: string
}

const FASTIFY_OPTIONS = ['root', 'layout', 'defaultContext', 'viewExt', 'propertyName', 'asyncPropertyName']

interface PageOptions {
  layout?: string
  /** Gives only the page's fragments of these names, with no layout. */
  fragment?: string | readonly string[]
}

/** They are inherited, so that they give way to the same names from @fastify/view, or from the app's own types. */
interface ReplyViews {
  view(page: string, data?: object, options?: PageOptions): FastifyReply
  viewAsync(page: string, data?: object, options?: PageOptions): Promise<string>
}

interface InstanceViews {
  view(page: string, data?: object, options?: PageOptions): Promise<string>
}

declare module 'fastify' {
  interface FastifyReply extends ReplyViews {}
  interface FastifyInstance extends InstanceViews {}
}

type DecoratedApp = Pick<FastifyInstance, 'hasReplyDecorator'> &
  Record<'decorate' | 'decorateReply', (...args: never) => unknown>
type RenderArguments = [page: string, data?: object, options?: PageOptions]
type RenderCallback = (error: unknown, html?: string) => void

const LOCALS: unique symbol = Symbol()
type ReplyWithLocals = FastifyReply & { locals?: object | null; [LOCALS]?: object | null }

/**
 * Adds `reply.view`, `reply.viewAsync`, `reply.locals` and `app.view`, which render the compiled views.
 * It takes the place of @fastify/view.
 *
 * @example
 * useViews(app, { controller: ApplicationController, layout: 'layout' })
 */
export function useViews(given: DecoratedApp | NestApp, options: FastifyViewsOptions = {}): void {
  const app = frameworkAppOf<DecoratedApp>(given)
  if (typeof app?.decorateReply !== 'function') errors.notAnApp('Fastify')
  const renderer = new Renderer(options)
  const instance = app as FastifyInstance
  const { propertyName = 'view', asyncPropertyName = `${propertyName}Async` } = options

  instance.decorateReply(propertyName, function (this: FastifyReply, ...args: RenderArguments) {
    let page: string | Promise<string>
    try {
      page = renderer.render(this, ...args)
    } catch (error) {
      page = Promise.reject(error)
    }
    sendLater(this, page)
    return this
  })
  instance.decorateReply(asyncPropertyName, async function (this: FastifyReply, ...args: RenderArguments) {
    return typed(this, await renderer.render(this, ...args))
  })
  instance.decorate(propertyName, (...args: unknown[]) => {
    const callback = typeof args.at(-1) === 'function' ? (args.pop() as RenderCallback) : undefined
    const page = (async () => renderer.render(undefined, ...(args as RenderArguments)))()
    if (callback) page.then((html) => callback(null, html), callback)
    return (callback ? undefined : page) as Promise<string>
  })
  if (!instance.hasReplyDecorator('locals')) decorateLocals(instance)
}

// Under `app.register(useViews)`, this lets the decorators reach the app, as fastify-plugin does.
Reflect.set(useViews, Symbol.for('skip-override'), true)

/** Each reply gets its object when it is first read, which spares every request a hook. */
function decorateLocals(app: FastifyInstance): void {
  app.decorateReply(LOCALS, null)
  app.decorateReply('locals', {
    getter(this: ReplyWithLocals) {
      this[LOCALS] ??= {}
      return this[LOCALS]
    },
    setter(this: ReplyWithLocals, locals: object) {
      this[LOCALS] = locals
    },
  })
}

function typed(reply: FastifyReply, html: string): string {
  if (!reply.hasHeader('content-type')) reply.header('content-type', HTML)
  return html
}

/**
 * Sends once the caller has returned, as @fastify/view does, so that `reply.view(…); reply.code(404)` sets the status.
 * Meanwhile the reply counts as sent, so that a hook that shows a page still ends the request.
 */
function sendLater(reply: FastifyReply, page: string | Promise<string>): void {
  Object.defineProperty(reply, 'sent', { value: true, configurable: true })
  const send = (payload: string | Error): void => {
    Reflect.deleteProperty(reply, 'sent')
    reply.send(payload)
  }
  // Fastify would send anything but an `Error` as the page.
  const sendFailure = (thrown: unknown): void =>
    send(thrown instanceof Error ? thrown : errors.threwNoError('A view', thrown))
  Promise.resolve(page)
    .then((html) => send(typed(reply, html)), sendFailure)
    .catch(sendFailure)
}

class Renderer {
  readonly #views: CompiledViews
  readonly #options: FastifyViewsOptions
  #search: SearchPath | undefined

  constructor(options: FastifyViewsOptions) {
    const folders = options.root ? [resolve(options.root)] : []
    this.#views = new CompiledViews(options, () => folders, FASTIFY_OPTIONS)
    this.#options = options
  }

  render(reply: ReplyWithLocals | undefined, ...[name, data, options]: RenderArguments): string | Promise<string> {
    if (features.loadingHelpers) return features.loadingHelpers.then(() => this.render(reply, name, data, options))
    const views = this.#views
    const { layout: everyLayout, defaultContext } = this.#options
    if (everyLayout && options?.layout) errors.twoLayouts()
    const layout = everyLayout || options?.layout
    this.#search ??= this.#searchPath()
    return views.render({
      page: this.#find(name, this.#search),
      layout: layout ? this.#find(layout, this.#search) : undefined,
      controller: views.newController(reply && new FastifyExchange(reply.request, reply)),
      fragment: options?.fragment,
      search: this.#search,
      locals: data as Record<string, unknown> | undefined,
      shared: [defaultContext, reply?.locals ?? undefined],
    })
  }

  #searchPath(): SearchPath {
    const { root, viewExt = 'ejs' } = this.#options
    const { application, pathOf } = this.#views
    const inBundle = (folder: string): string | undefined => pathBelow(locateViewsFolder([folder], application), folder)
    const folder = root && (pathOf ?? inBundle)(resolve(root))
    return { folders: [folder ?? ''], extension: `.${viewExt}` }
  }

  #find(name: string, { folders: [folder], extension }: SearchPath): FoundView {
    if (typeof name !== 'string' || name === '') errors.notAViewName(name)
    const views = this.#views
    const file = extname(name) ? name : name + extension
    const path = folder ? `${folder}/${file}` : file
    // With no `root`, @fastify/view's names start from the project's root: `/views/index.ejs`.
    const fromProject = (): string => posix.relative(`/${views.application.viewsDir}`, posix.join('/', file))
    return views.find([path]) ?? views.find([fromProject()]) ?? views.require([path])
  }
}
