import { application } from '../application.js'
import { lineageOf, pathOf } from '../class-state.js'
import type { Controller, ControllerClass } from '../controller.js'
import { fail } from '../errors.js'
import type { CompiledView, ViewTable } from './state.js'

/** Where one controller class looks for views, and what it has found. */
export interface Lookup {
  views: ViewTable | undefined
  /** The paths of the class and its ancestors. */
  paths: string[]
  /** A path can be set after the first render. */
  isCurrent(): boolean
  found: Map<string, CompiledView>
  layout: CompiledView | undefined
}

const lookups = new WeakMap<object, Lookup>()

/** The first of these views that exists. */
export function firstView(names: string[]): CompiledView | undefined {
  return names.map((name) => application.views?.[name.normalize().replace(/^\/|\.ejs$/g, '')]).find(Boolean)
}

export function missingView(names: string[]): never {
  return fail('missing-view', `There is no view "${names.join('" or "')}" in the views folder.`)
}

export function lookupOf(controller: Controller | undefined): Lookup {
  const owner = controller?.constructor as ControllerClass | undefined
  let lookup = lookups.get(owner ?? lookups)
  if (!lookup?.isCurrent() || lookup.views !== application.views) {
    const lineage = lineageOf(owner).slice(0, -1)
    const held = lineage.map(pathOf)
    const paths = held.flatMap((path) => path ?? [])
    lookup = {
      views: application.views,
      paths,
      isCurrent: () => lineage.every((each, index) => each.controllerPath === held[index]),
      found: new Map(),
      layout: firstView(paths.map((path) => `layouts/${path}`)),
    }
    lookups.set(owner ?? lookups, lookup)
  }
  return lookup
}

/** A name with no slash is looked for under the controller's path, then its ancestors', then in the views folder. */
export function findView(
  controller: Controller | undefined,
  name: string,
  lookup = lookupOf(controller),
): CompiledView {
  let view = lookup.found.get(name)
  if (!view) {
    const names = [...(/\//.test(name) ? [] : lookup.paths.map((path) => `${path}/${name}`)), `${name}`]
    view = firstView(names) ?? missingView(names)
    lookup.found.set(`${name}`, view)
  }
  return view
}
