import type { Controller } from './controller.js'
import { type Locals, renderPartial } from './render/page.js'
import { CONTENT, type RENDER, type Render } from './render/state.js'
import { escapeHtml, SafeHtml } from './safe-html.js'

export type ViewClass = new (controller?: Controller) => View

function toSafeHtml(value: unknown): SafeHtml {
  return new SafeHtml(escapeHtml(value))
}

/** The view context: `this` in a helper, and `controller.helpers`. */
export class View {
  /** Absent on the view context that a controller class's static `helpers` gives. */
  declare readonly controller: Controller
  /** The page that is being rendered. */
  declare [RENDER]?: Render
  /** What `contentFor` has stored for that page. */
  declare [CONTENT]?: Map<string, unknown>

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
    return new SafeHtml(renderPartial(this, name, locals) as string)
  }

  /** `render`, for partials that `await`. */
  async renderAsync(name: string, locals?: Locals): Promise<SafeHtml> {
    return new SafeHtml(await renderPartial(this, name, locals, true))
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
  contentFor(name: string, block: () => Promise<unknown>): Promise<undefined>
  /**
   * Stores text or a block's text under a name, after what is there, for the layout to print.
   *
   * @example
   * <% contentFor('head', () => { %><meta name="robots" content="none"><% }) %>
   */
  contentFor(name: string, content: unknown): undefined
  contentFor(name: string, ...given: unknown[]): unknown {
    this[CONTENT] ??= new Map()
    const stored = this[CONTENT]
    if (!given.length) return stored.get(name)
    const [content] = given
    const added: unknown = typeof content === 'function' ? this.capture(content as () => unknown) : toSafeHtml(content)
    const before = escapeHtml(stored.get(name))
    const store = (text: unknown): undefined => {
      const markup = before + text
      stored.set(name, markup ? new SafeHtml(markup) : undefined)
    }
    // Until it settles, the promise stands in for the text, so that a missing `await` is an error and not a gap.
    stored.set(name, added)
    return added instanceof Promise ? added.then(store) : store(added)
  }
}
