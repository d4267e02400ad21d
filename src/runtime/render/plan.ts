// What the renders of one controller class have in common, worked out once: its views, its layouts and its helpers.
import { defaultLayoutCandidates, layoutCandidates, renderCandidates } from '../../view-lookup.js'
import type { Application } from '../application.js'
import { applicationOf, applicationOfView, lineageOf, pathOf, stateOf } from '../class-state.js'
import type { Controller, ControllerClass } from '../controller.js'
import type { View } from '../view.js'
import { firstView, requireView } from './lookup.js'
import type { CompiledView, ViewTable } from './state.js'

export interface Plan {
  owner: ControllerClass | undefined
  application: Application
  views: ViewTable | undefined
  /** The paths of the class and its ancestors. */
  paths: string[]
  /** For each of those classes whose path can still be set, whether it is unchanged. */
  pathTests: (() => boolean)[]
  /** By the names that they were asked for under. Unlike a map's, an object's keys are copies, and hold no request. */
  pages: ViewTable
  layouts: ViewTable
  defaultLayout: CompiledView | undefined
  /** A view with no controller, in which a render looks for helpers until it needs a view of its own. */
  blankView: View | undefined
}

/** By the controller's class, or for a view with no controller by its own. */
const plans = new WeakMap<object, Plan>()
/** The same, on the class's prototype, where V8 finds it sooner. A subclass inherits that until it has its own. */
const PLAN: unique symbol = Symbol()

/** A test of whether a class still has this path. Unless a field has replaced its accessor, the state is quicker to read. */
function watchPath(owner: ControllerClass): (() => boolean) | undefined {
  const path = pathOf(owner)
  const state = stateOf(owner)
  const isField = Object.getOwnPropertyDescriptor(owner, 'controllerPath')?.writable
  if (isField) return () => owner.controllerPath === path
  return state.sealed ? undefined : () => state.path === path
}

/** Only a compiled class is sure to keep its class of views, and only unless it makes its views in a way of its own. */
function blankViewOf(lineage: ControllerClass[]): View | undefined {
  const [owner] = lineage as (typeof Controller)[]
  const makesOwnViews = (each: ControllerClass): boolean =>
    Object.hasOwn(each, 'viewContextClass') || Object.hasOwn(each.prototype, 'helpers')
  if (!owner || !stateOf(owner).compiled || lineage.some(makesOwnViews)) return undefined
  // All requests share it, so a helper that is a getter must not be able to store anything on it.
  return Object.freeze(new owner.viewContextClass()) as View
}

function newPlan(key: object, owner: ControllerClass | undefined, application: Application): Plan {
  const { views, defaults } = application
  const lineage = lineageOf(owner).slice(0, -1)
  const paths = lineage.flatMap((each) => pathOf(each) ?? [])
  const plan: Plan = {
    owner,
    application,
    views,
    paths,
    pathTests: lineage.flatMap((each) => watchPath(each) ?? []),
    pages: Object.create(null),
    layouts: Object.create(null),
    defaultLayout: firstView(views, defaultLayoutCandidates(paths, defaults)),
    blankView: blankViewOf(lineage),
  }
  plans.set(key, plan)
  if (owner) Reflect.defineProperty(owner.prototype, PLAN, { value: plan, configurable: true })
  return plan
}

/** In development the views are replaced, and a path can be set after the first render. */
function ifCurrent(plan: Plan | undefined): Plan | undefined {
  if (!plan || plan.views !== plan.application.views) return undefined
  return plan.pathTests.length === 0 || plan.pathTests.every((isUnchanged) => isUnchanged()) ? plan : undefined
}

export function planOf(controller: Controller & { [PLAN]?: Plan }): Plan {
  const owner = controller.constructor as unknown as ControllerClass
  const nearest = controller[PLAN]
  return ifCurrent(nearest?.owner === owner ? nearest : plans.get(owner)) ?? newPlan(owner, owner, applicationOf(owner))
}

export function planOfView(view: View): Plan {
  if (view.controller) return planOf(view.controller)
  return ifCurrent(plans.get(view.constructor)) ?? newPlan(view.constructor, undefined, applicationOfView(view))
}

/** A name has few spellings in its normal form, so a visitor who chooses it can't make the table grow. */
function remember(table: ViewTable, name: string, view: CompiledView): CompiledView {
  if (name === name.normalize()) table[name] = view
  return view
}

/** The view that `render(name)` means. JavaScript callers may pass anything. */
export function findView({ pages, views, paths }: Plan, name: string): CompiledView {
  return pages[name] ?? remember(pages, `${name}`, requireView(views, renderCandidates(`${name}`, paths)))
}

/** The layout that a controller's `layout`, or the option of that name, means. */
export function findLayout(plan: Plan, name: string | boolean | undefined): CompiledView | undefined {
  if (typeof name !== 'string') return name === false ? undefined : plan.defaultLayout
  const { layouts, views } = plan
  return layouts[name] ?? remember(layouts, name, requireView(views, layoutCandidates(name, 'controller')))
}
