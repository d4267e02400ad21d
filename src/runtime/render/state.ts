import type { Controller } from '../controller.js'
import type { DeferredBlocks, FragmentSelection } from '../streaming/types.js'
import type { View } from '../view.js'
import type { awaiting } from './awaiting.js'
import type { Link } from './link.js'
import type { Scope } from './locals.js'
import type { Plan } from './plan.js'

export type Template = (render: Render, locals: Scope) => string | Promise<string>

export interface CompiledView {
  template: Template
  awaits?: typeof awaiting
  /** The locals that it declares. */
  declared?: string[]
}

/** The views by name, on an object with no prototype. */
export type ViewTable = Record<string, CompiledView | undefined>

export const RENDER: unique symbol = Symbol()
export const CONTENT: unique symbol = Symbol()
export const PARTIAL_LOCALS: unique symbol = Symbol()

/** What the templates of one page share. Unlike the view, it has one shape whatever the controller. */
export class Render {
  declare readonly plan: Plan
  declare readonly controller: Controller | undefined
  /** Where to look for helpers: the view, or until that is made, the plan's blank one. */
  declare helpers: View
  /** The locals of `current`. */
  declare locals: Scope
  /** The page or layout that is running. A partial that is rendered outside a page has none. */
  declare current: CompiledView | undefined
  /** The layout that will wrap `current`. */
  declare nextLayout: CompiledView | undefined
  /** The locals for that layout, where `current` assigns to names that it does not declare. */
  declare layoutLocals: Scope | undefined
  /** The first of a list with an item for each template that has found its helpers. */
  declare links: Link | undefined
  /** Some template has been given a function. */
  declare hasFunctions: boolean
  /** One of those is under a built-in helper's name. Until then no call need look for one. */
  declare hasShadows: boolean
  /** Code is running that may replace any helper, so the templates that start from now on bind none. */
  declare mayReplaceHelpers: boolean
  /** A page or layout changes the locals themselves and not its own copy, as it does under EJS 3. */
  declare sharesLocals: boolean
  /** Whether the caller takes a promise. */
  declare canWait: boolean | undefined
  declare holes: DeferredBlocks | undefined
  declare fragments: FragmentSelection | undefined

  constructor(plan: Plan, controller: Controller | undefined, helpers: View, locals: Scope) {
    this.plan = plan
    this.controller = controller
    this.helpers = helpers
    this.locals = locals
    this.current = undefined
    this.nextLayout = undefined
    this.layoutLocals = undefined
    this.links = undefined
    this.hasFunctions = false
    this.hasShadows = false
    this.mayReplaceHelpers = false
    this.sharesLocals = false
    this.canWait = undefined
    this.holes = undefined
    this.fragments = undefined
  }

  get hasView(): boolean {
    return this.helpers !== this.plan.blankView
  }

  /** `this` for the helpers. It is made on first use. */
  get view(): View {
    if (!this.hasView) this.helpers = this.controller?.helpers as View
    return this.helpers
  }
}

/** The running render, while it has no view. It gets one before it awaits, and before another starts inside it. */
let viewless: Render | undefined

export function beginRender(render: Render): void {
  if (render.hasView) render.helpers[RENDER] = render
  else viewless = render
}

/** Gives a controller's view to its running render. A `helperMethod` may well be the first to ask for it. */
export function adoptView(view: View): void {
  if (!viewless || viewless.controller !== view.controller) return
  viewless.helpers = view
  view[RENDER] = viewless
  viewless = undefined
}

export function giveRunningRenderItsView(): void {
  if (viewless) adoptView(viewless.view)
}

export function endRender(render: Render): void {
  if (viewless === render) viewless = undefined
  if (render.holes?.keepsRender() || !render.hasView) return
  render.helpers[RENDER] = undefined
  render.helpers[CONTENT] &&= undefined
}
