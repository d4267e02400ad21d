// Finds compiled views by name. No name can reach anything but the table of views.
import * as errors from '../../diagnostics/run-time/views.js'
import { nearestName } from '../../nearest.js'
import type { Application } from '../application.js'
import { applicationOfView, lineageOf, pathOf, stateOf } from '../class-state.js'
import type { Controller, ControllerClass } from '../controller.js'
import type { View } from '../view.js'
import type { CompiledView, ViewTable } from './state.js'

/** Where one controller class looks for views, and what it has found. */
export interface Lookup {
  owner: ControllerClass | undefined
  application: Application
  views: ViewTable | undefined
  /** The paths of the class and its ancestors. */
  paths: string[]
  /** For each of those classes whose path can still be set, whether it is unchanged. */
  pathTests: (() => boolean)[]
  found: Map<string, CompiledView>
  defaultLayout: CompiledView | undefined
}

/** By the controller's class, or for a view with no controller by its own. */
const lookups = new WeakMap<object, Lookup>()

function firstView(views: ViewTable | undefined, names: string[]): CompiledView | undefined {
  return names.map((name) => views?.[name.normalize().replace(/^\/|\.ejs$/g, '')]).find(Boolean)
}

function reportMissing(views: ViewTable | undefined, names: string[]): never {
  if (!views) errors.viewsNotCompiled(names.at(-1))
  const known = Object.keys(views)
  return errors.missingView(names, names.map((name) => nearestName(name, known)).find(Boolean))
}

/** The first of these views that exists. */
export function requireView({ views }: Lookup, names: string[]): CompiledView {
  return firstView(views, names) ?? reportMissing(views, names)
}

/** A test of whether a class still has this path. Unless a field has replaced its accessor, the state is quicker to read. */
function watchPath(owner: ControllerClass): (() => boolean) | undefined {
  const path = pathOf(owner)
  const state = stateOf(owner)
  const isField = Object.getOwnPropertyDescriptor(owner, 'controllerPath')?.writable
  if (isField) return () => owner.controllerPath === path
  return state.sealed ? undefined : () => state.path === path
}

function newLookup(view: View, owner: ControllerClass | undefined): Lookup {
  const application = applicationOfView(view)
  const { views } = application
  const lineage = lineageOf(owner).slice(0, -1)
  const paths = lineage.flatMap((each) => pathOf(each) ?? [])
  return {
    owner,
    application,
    views,
    paths,
    pathTests: lineage.flatMap((each) => watchPath(each) ?? []),
    found: new Map(),
    defaultLayout: firstView(
      views,
      paths.map((path) => `layouts/${path}`),
    ),
  }
}

export function lookupOf(view: View, controller: Controller | undefined = view.controller): Lookup {
  const owner = controller?.constructor as unknown as ControllerClass | undefined
  const key = owner ?? view.constructor
  let lookup = lookups.get(key)
  // In development the views are replaced, and a path can be set after the first render.
  if (!lookup || lookup.views !== lookup.application.views || !lookup.pathTests.every((isUnchanged) => isUnchanged())) {
    lookup = newLookup(view, owner)
    lookups.set(key, lookup)
  }
  return lookup
}

/** A name with no slash is looked for under the controller's path, then its ancestors', then in the views folder. */
export function findView(lookup: Lookup, name: string): CompiledView {
  let view = lookup.found.get(name)
  if (!view) {
    // JavaScript callers may pass anything.
    const text = `${name}`
    view = requireView(lookup, [...(text.includes('/') ? [] : lookup.paths.map((path) => `${path}/${text}`)), text])
    lookup.found.set(text, view)
  }
  return view
}

/** A layout in `layouts/`, or else, if it `mayBeAnywhere`, by its path from the views folder. */
export function findLayout(lookup: Lookup, name: string, mayBeAnywhere = name.includes('/')): CompiledView {
  const path = `layouts/${name}`
  return lookup.views?.[path] ?? requireView(lookup, mayBeAnywhere ? [path, name] : [path])
}

/** The view at a path below the views folder, with or without its extension. */
export function viewAt(view: View, path: string): CompiledView | undefined {
  return firstView(lookupOf(view).views, [path])
}

/** Throws the error for a view that has none of these paths. */
export function missingView(view: View, paths: string[]): never {
  return reportMissing(lookupOf(view).views, paths)
}
