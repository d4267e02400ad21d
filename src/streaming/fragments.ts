// Gives the named fragments of a page in place of the page. The view runs until it has printed the last of them.

import * as errors from '../diagnostics/run-time/streaming.js'
import { nearestName } from '../nearest.js'
import type { Scope } from '../runtime/render/locals.js'
import { type CompiledView, RENDER, type Render, type Template } from '../runtime/render/state.js'
import { escapeHtml, SafeHtml } from '../runtime/safe-html.js'
import { streaming } from '../runtime/streaming/hooks.js'
import type { FragmentSelection } from '../runtime/streaming/types.js'
import { View } from '../runtime/view.js'
import { defineHelper } from '../runtime/view-class/define.js'
import type { Hole, Holes } from './holes.js'
import { STOP } from './stop.js'

interface Found {
  text: string | undefined
  /** How many holes come before it in the page. */
  position: number
}

/** Gives views `fragment`. The compiler calls it in each file that calls that, so other bundles leave it out. */
export function useFragments(): void {
  defineHelper(View.prototype, 'fragment', fragment)
  streaming.selectFragments = selectFragments
}

function fragment(this: View, name: unknown, block: () => unknown): SafeHtml | Promise<SafeHtml> {
  if (typeof block !== 'function' || name == null) errors.fragmentWithoutBlock(name)
  const selection = this[RENDER]?.fragments as Selection | undefined
  return selection ? selection.meet(this, `${name}`, block) : capture(this, block)
}

/** As the built-in `capture`, which an app may have replaced. */
function capture(view: View, block: () => unknown): SafeHtml | Promise<SafeHtml> {
  const content = block.call(view)
  return content instanceof Promise ? content.then(asMarkup) : asMarkup(content)
}

function asMarkup(content: unknown): SafeHtml {
  return content instanceof SafeHtml ? content : new SafeHtml(escapeHtml(content))
}

function selectFragments(
  render: Render,
  page: CompiledView,
  name: string,
  wanted: unknown,
  isOptional?: boolean,
): CompiledView {
  const names = Array.isArray(wanted) ? [...new Set(wanted.map(String))] : [String(wanted)]
  render.fragments = new Selection(render, page, name, names, isOptional)
  return { template: runPage, awaits: page.awaits }
}

function runPage(render: Render, locals: Scope): string | Promise<string> {
  return (render.fragments as Selection).run(locals)
}

export class Selection implements FragmentSelection {
  mustReturn = false
  /** How many of the wanted fragments are running. A block that is deferred outside them need not start. */
  open = 0
  readonly #render: Render
  readonly #page: CompiledView
  readonly #viewName: string
  /** Those that have not been met. */
  readonly #wanted: string[]
  readonly #isOptional: boolean | undefined
  readonly #found: Found[] = []
  readonly #others: string[] = []
  #offeredBy: Template | undefined
  /** Set while deferred blocks are searched. */
  #position: number | undefined

  constructor(render: Render, page: CompiledView, viewName: string, names: string[], isOptional: boolean | undefined) {
    this.#render = render
    this.#page = page
    this.#viewName = viewName
    this.#wanted = names
    this.#isOptional = isOptional
  }

  get #holes(): Holes | undefined {
    return this.#render.holes as Holes | undefined
  }

  get #isDone(): boolean {
    return this.#wanted.length === 0 && this.open === 0
  }

  offerReturn(template: Template): void {
    this.#offeredBy = template
  }

  meet(view: View, name: string, block: () => unknown): SafeHtml | Promise<SafeHtml> {
    // To return is many times quicker than to throw, but ends the page only from the page's own template.
    const canReturn = this.#offeredBy === this.#page.template
    this.#offeredBy = undefined
    const index = this.#wanted.indexOf(name)
    if (index < 0) {
      this.#others.push(name)
      return capture(view, block)
    }
    if (index === this.#wanted.length - 1) this.#wanted.pop()
    else this.#wanted.splice(index, 1)
    const found: Found = { text: undefined, position: this.#position ?? this.#holes?.count ?? 0 }
    this.#found.push(found)
    // This may be running in a block that an earlier fragment has deferred, and whose text is needed.
    const canStop = canReturn || !this.#holes?.all.some(({ isPostponed }) => !isPostponed)
    this.open++
    let content: SafeHtml | Promise<SafeHtml>
    try {
      content = capture(view, block)
    } catch (error) {
      this.open--
      throw error
    }
    if (!(content instanceof Promise)) return this.#close(found, content, canStop, canReturn)
    return content.then(
      (text) => this.#close(found, text, canStop, false),
      (error: unknown) => {
        this.open--
        throw error
      },
    )
  }

  #close(found: Found, content: SafeHtml, canStop: boolean, canReturn: boolean): SafeHtml {
    found.text = content.toString()
    this.open--
    if (!this.#isDone) return content
    this.#holes?.wake()
    if (canStop && !canReturn) throw STOP
    this.mustReturn = canReturn
    return content
  }

  run(locals: Scope): string | Promise<string> {
    const render = this.#render
    render.current = this.#page
    if (this.#isDone) return this.#answer('')
    let text: string | Promise<string>
    try {
      text = this.#page.template(render, locals)
    } catch (error) {
      return this.#afterThrow(error)
    }
    if (typeof text === 'string') return this.#answer(text)
    return text.then(
      (whole) => this.#answer(whole),
      (error: unknown) => this.#afterThrow(error),
    )
  }

  /** A view's own `catch` may have turned `STOP` into something else. */
  #afterThrow(error: unknown): string {
    if (!this.#isDone || this.#found.some(({ text }) => text === undefined)) throw error
    return this.#answer('')
  }

  #answer(page: string): string {
    const holes = this.#holes
    this.mustReturn = false
    if (this.#isOptional && this.#found.length + this.#others.length === 0 && !holes?.count) {
      this.#render.fragments = undefined
      return page
    }
    this.#render.nextLayout = undefined
    // Checking them for a warning that the whole page gives too would cost as much as a small fragment.
    this.#render.links = undefined
    if (this.#isDone || !holes?.count) return this.#text()
    const candidates = holes.all
    const block = async (): Promise<SafeHtml> => new SafeHtml(await this.#search(holes, candidates))
    return holes.add({ block, rescue: undefined, fallback: undefined, isPostponed: true }).marker
  }

  /** Looks in the deferred blocks: in all at once, or where the order of several fragments matters, in turn. */
  async #search(holes: Holes, candidates: Hole[]): Promise<string> {
    const isOver = (among: Hole[]): boolean => this.#isDone || holes.areFilled(among)
    const groups = this.#wanted.length + this.#found.length > 1 ? candidates.map((hole) => [hole]) : [candidates]
    for (const [position, group] of groups.entries()) {
      this.#position = position + 0.5
      for (const hole of group) if (!this.#isDone) holes.start(hole)
      await holes.until(() => isOver(group))
    }
    return this.#text()
  }

  #text(): string {
    const [missing] = this.#wanted
    if (missing !== undefined) errors.missingFragment(missing, this.#viewName, nearestName(missing, this.#others))
    const found = this.#found.length > 1 ? this.#found.toSorted((a, b) => a.position - b.position) : this.#found
    let text = ''
    for (const each of found) text += each.text ?? ''
    return text
  }
}
