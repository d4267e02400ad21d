// `compat: 'ejs-mate'`: that engine's `layout`, `block` and `partial`, as locals of one render.

import { posix } from 'node:path'
import * as errors from '../../diagnostics/run-time/servers.js'
import { type Locals, mergeLocals, type Scope } from '../../runtime/render/locals.js'
import type { CompiledView, Render } from '../../runtime/render/state.js'
import type { CompiledViews, FoundView, PageRequest } from './compiled-views.js'
import { localsOfPartial } from './ejs-mate-partials.js'

/** The engine that an app has registered, where that is ejs-mate. */
export interface EjsMateEngine {
  /** From version 3 it takes only a name. */
  partial(...args: never): unknown
}

export function asEjsMate(engine: unknown): EjsMateEngine | undefined {
  const { layout, partial, block } = Object(engine)
  return [layout, partial, block].every((each) => typeof each === 'function') ? (engine as EjsMateEngine) : undefined
}

class Block {
  #parts: unknown[] = []

  append(markup: unknown): void {
    this.#parts.push(markup)
  }

  prepend(markup: unknown): void {
    this.#parts.unshift(markup)
  }

  replace(markup: unknown): void {
    this.#parts = [markup]
  }

  toString(): string {
    return this.#parts.join('\n')
  }
}

export class EjsMate {
  /** The render's own locals, under ejs-mate's. */
  readonly locals: Record<string, unknown>
  readonly #views: CompiledViews
  readonly #request: PageRequest
  /** Of the page and its layouts. A partial is looked for beside the one that is running. */
  readonly #paths = new Map<CompiledView | undefined, string>()
  readonly #defaultLayout: FoundView | undefined
  #render!: Render
  /** The innermost that is running. */
  #partial: { path: string; locals: Scope } | undefined

  constructor(views: CompiledViews, request: PageRequest) {
    this.#views = views
    this.#request = request
    this.#paths.set(request.page.view, request.page.path)
    this.#defaultLayout = this.#findDefaultLayout()
    const blocks: Record<string, Block> = Object.create(null)
    this.locals = {
      ...request.locals,
      blocks,
      block(name: string, markup?: unknown): Block {
        blocks[name] ??= new Block()
        if (markup) blocks[name].append(markup)
        return blocks[name]
      },
      layout: (name: unknown): void => this.#useLayout(this.#findLayout(name)),
      partial: (name: unknown, options?: unknown) => this.#renderPartial(`${name}`, options),
    }
  }

  start(render: Render): void {
    this.#render = render
    render.sharesLocals = true
    this.#useLayout(this.#defaultLayout ?? this.#request.layout)
  }

  #useLayout(layout: FoundView | undefined): void {
    if (layout) this.#paths.set(layout.view, layout.path)
    this.#render.nextLayout = layout?.view
  }

  /** `true` means the view `layout`. */
  #findLayout(given: unknown): FoundView | undefined {
    if (!given) return undefined
    const { folders, extension } = this.#request.search
    const name = given === true ? 'layout' : `${given}`
    const file = name.endsWith(extension) ? name : name + extension
    return this.#views.require(folders.map((folder) => posix.join(folder, file)))
  }

  /** The local `_layoutFile` names it. */
  #findDefaultLayout(): FoundView | undefined {
    const { locals, shared } = this.#request
    const layers = shared as (Record<string, unknown> | undefined)[]
    const trusted = layers.findLast((layer) => layer && '_layoutFile' in layer)?._layoutFile
    const given = locals && '_layoutFile' in locals ? locals._layoutFile : trusted
    if (given && given !== trusted && given !== true && !/^\/?layouts?(?:\/|\.\w+$|$)/.test(posix.join(`${given}`))) {
      errors.layoutFileFromLocals()
    }
    return this.#findLayout(given)
  }

  #renderPartial(name: string, options: unknown): string | Promise<string> {
    const render = this.#render
    const { path, view } = this.#findPartial(name)
    const outer = this.#partial
    const inherited = outer?.locals ?? render.layoutLocals ?? render.locals
    const renderWith = (given?: Locals): string | Promise<string> => {
      this.#partial = { path, locals: given ? mergeLocals(render, given, inherited, view.declared) : inherited }
      try {
        return view.template(render, this.#partial.locals)
      } finally {
        this.#partial = outer
      }
    }
    if (typeof options !== 'object' || !options || this.#request.ejsMate?.partial.length === 1) return renderWith()
    const parts = localsOfPartial(name, options).map(renderWith)
    return view.awaits ? Promise.all(parts).then((texts) => texts.join('')) : parts.join('')
  }

  #findPartial(name: string): FoundView {
    const { folders, extension: defaultExtension } = this.#request.search
    const { dir, name: base, ext } = posix.parse(name)
    const extension = ext || defaultExtension
    const files = [`_${base}${extension}`, base + extension, `${base}/index${extension}`]
    const ofPage = this.#paths.get(this.#render.current) ?? ''
    const ofPartial = this.#partial?.path ?? ofPage
    // Version 2 looks beside the partial that is running, and later ones beside the page.
    const beside = this.#request.ejsMate?.partial.length === 2 ? [ofPartial] : [ofPage, ofPartial]
    return this.#views.require(
      [...beside.map(posix.dirname), ...folders].flatMap((folder) =>
        files.map((file) => posix.join(folder, dir, file)),
      ),
    )
  }
}
