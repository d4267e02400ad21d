import type { Controller } from './controller.js'
import { type Locals, mergeLocals } from './render/locals.js'
import { findView } from './render/lookup.js'
import { CONTENT, newRender, RENDER, type Render, synchronous } from './render/state.js'
import { escapeHtml, SafeHtml } from './safe-html.js'

export type ViewClass = new (controller?: Controller) => View

/** The view context: `this` in a helper, and `controller.helpers`. */
export class View {
  /** Absent on the view context that a controller class's static `helpers` gives. */
  declare readonly controller: Controller
  /** The page that is being rendered. */
  declare [RENDER]?: Render
  /** What `contentFor` has stored for that page. */
  declare [CONTENT]?: Map<string, SafeHtml>

  constructor(controller?: Controller) {
    this.controller = controller as Controller
  }

  /**
   * Renders a partial with no layout. It sees only the locals given here.
   *
   * @example
   * export function avatar(this: View, user: User) {
   *   return this.render('users/avatar', { user })
   * }
   */
  render(name: string, locals?: Locals): SafeHtml {
    const template = synchronous(findView(this.controller, name), name)
    return new SafeHtml(template(this[RENDER] ?? newRender(this), mergeLocals(this, locals)))
  }

  /** `render`, for partials that `await`. */
  async renderAsync(name: string, locals?: Locals): Promise<SafeHtml> {
    const { template } = findView(this.controller, name)
    return new SafeHtml(await template(this[RENDER] ?? newRender(this), mergeLocals(this, locals)))
  }

  /** Calls a block and gives its text. Where it returns a plain string, that is escaped. */
  capture<Args extends unknown[]>(block: (...args: Args) => unknown, ...args: Args): SafeHtml {
    return new SafeHtml(escapeHtml(block.apply(this, args)))
  }

  /** What has been stored under a name for this page, if anything. */
  contentFor(name: string): SafeHtml | undefined
  /** Stores text or a block's text under a name, after what is there, for the layout to print. */
  contentFor(name: string, content: unknown): undefined
  contentFor(name: string, content?: unknown): SafeHtml | undefined {
    if (content === undefined) return this[CONTENT]?.get(name)
    const markup = escapeHtml(typeof content === 'function' ? content.call(this) : content)
    this[CONTENT] ??= new Map()
    this[CONTENT].set(name, new SafeHtml(`${this[CONTENT].get(name) ?? ''}${markup}`))
    return undefined
  }
}
