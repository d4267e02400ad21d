import * as errors from '../diagnostics/run-time/views.js'
import { layoutCandidates } from '../view-lookup.js'
import type { Controller } from './controller.js'
import { BUILT_INS, type Locals, type Scope, type STATE_NAMES } from './render/locals.js'
import { requireView } from './render/lookup.js'
import { renderPartial } from './render/partial.js'
import { CONTENT, type PARTIAL_LOCALS, RENDER, type Render } from './render/state.js'
import { escapeHtml, SafeHtml } from './safe-html.js'
import type { Defer, Fragment } from './streaming/types.js'

export type ViewClass = new (controller?: Controller) => View

type Block = () => unknown

interface ContentOptions {
  /** Replaces what is stored, where otherwise it is added to. */
  flush?: boolean
}

/** A partial's locals and its block. The locals may be left out. */
function partialArguments(second?: Locals | Block, third?: Block): [Locals | undefined, Block | undefined] {
  if (typeof second === 'function') return [undefined, second as Block]
  return [second, typeof third === 'function' ? third : undefined]
}

function toSafeHtml(value: unknown): SafeHtml {
  return new SafeHtml(escapeHtml(value))
}

/** The view context: `this` in a helper, and `controller.helpers`. */
export class View {
  /** Absent on the view context that a controller class's static `helpers` gives. */
  declare readonly controller: Controller
  /** On a prototype: the built-in names under which the app's helpers keep state of their own. */
  declare [STATE_NAMES]?: readonly string[]
  /** The page that is being rendered. */
  declare [RENDER]?: Render
  /** What `contentFor` has stored for that page. */
  declare [CONTENT]?: Map<string, unknown>
  /** The locals of the partials that are running, outermost first. */
  declare [PARTIAL_LOCALS]?: Scope[]
  /**
   * Prints a block, which a render can also ask for alone: `render('index', locals, { fragment: 'rows' })`.
   *
   * @example
   * <%= fragment('rows', () => { %>…<% }) %>
   */
  declare fragment: Fragment
  /**
   * Starts an async block, and lets the page go on. Its text is printed here.
   *
   * @example
   * <%= defer(async () => { %><%= await total() %><% }, { fallback: 'Loading…' }) %>
   */
  declare defer: Defer

  constructor(controller?: Controller) {
    this.controller = controller as Controller
  }

  /** What holds the standard helpers and these methods, for the modules that this one imports. */
  get [BUILT_INS](): object {
    return View.prototype
  }

  /**
   * Renders a partial with no layout. It sees only the locals given here, and a block's text as `body`.
   *
   * @example
   * export function avatar(this: View, user: User) {
   *   return this.render('users/avatar', { user })
   * }
   */
  render(name: string, locals?: Locals, block?: Block): SafeHtml {
    const [given, body] = partialArguments(locals, block)
    return new SafeHtml(renderPartial(this, name, body ? { ...given, body: this.capture(body) } : given) as string)
  }

  /** `render`, for partials and blocks that `await`. */
  async renderAsync(name: string, locals?: Locals, block?: Block): Promise<SafeHtml> {
    const [given, body] = partialArguments(locals, block)
    const all = body ? { ...given, body: await this.capture(body) } : given
    return new SafeHtml(await renderPartial(this, name, all, true))
  }

  /**
   * Wraps the running page or layout in this layout, in place of the one that it would have had. `false` means none.
   *
   * @example
   * <% layout('admin') %>
   */
  layout(name: string | false): undefined {
    const render = this[RENDER]
    if (!render?.current) errors.layoutOutsidePage()
    render.nextLayout = name === false ? undefined : requireView(render.plan.views, layoutCandidates(`${name}`, 'view'))
  }

  /**
   * Calls a block and gives its text, or for an async block a promise of it. A plain string that it returns is escaped.
   *
   * @example
   * <% const greeting = capture(() => { %><b>Hello</b><% }) %>
   */
  capture<Args extends unknown[]>(block: (...args: Args) => Promise<unknown>, ...args: Args): Promise<SafeHtml>
  capture<Args extends unknown[]>(block: (...args: Args) => unknown, ...args: Args): SafeHtml
  capture(block: (...args: unknown[]) => unknown, ...args: unknown[]): SafeHtml | Promise<SafeHtml> {
    const result = block.apply(this, args)
    return result instanceof Promise ? result.then(toSafeHtml) : toSafeHtml(result)
  }

  /** What has been stored under a name for this page, if anything. */
  contentFor(name: string): SafeHtml | undefined
  /** Stores an async block's text. Await the result. */
  contentFor(name: string, block: () => Promise<unknown>, options?: ContentOptions): Promise<undefined>
  contentFor(name: string, options: ContentOptions, block: () => Promise<unknown>): Promise<undefined>
  contentFor(name: string, options: ContentOptions, block: Block): undefined
  /**
   * Stores text or a block's text under a name, after what is there, for the layout to print.
   *
   * @example
   * <% contentFor('head', () => { %><meta name="robots" content="none"><% }) %>
   */
  contentFor(name: string, content: unknown, options?: ContentOptions): undefined
  contentFor(name: string, ...given: unknown[]): unknown {
    this[CONTENT] ??= new Map()
    const stored = this[CONTENT]
    if (!given.length) return stored.get(name)
    const [content, options] = typeof given[1] === 'function' ? [given[1], given[0]] : given
    const isReplacing = content !== undefined && content !== null && (options as ContentOptions | undefined)?.flush
    const added: unknown = typeof content === 'function' ? this.capture(content as Block) : toSafeHtml(content)
    const before = isReplacing ? '' : escapeHtml(stored.get(name))
    const store = (text: unknown): undefined => {
      const markup = before + text
      stored.set(name, markup ? new SafeHtml(markup) : undefined)
    }
    // Until it settles, the promise stands in for the text, so that a missing `await` is an error and not a gap.
    stored.set(name, added)
    return added instanceof Promise ? added.then(store) : store(added)
  }
}
