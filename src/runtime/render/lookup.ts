import * as errors from '../../diagnostics/run-time/views.js'
import { application } from '../application.js'
import { lineageOf, pathOf } from '../class-state.js'
import type { Controller, ControllerClass } from '../controller.js'
import type { CompiledView } from './state.js'

/** Where one controller class looks for views, and what it has found. */
export interface Lookup {
  owner: ControllerClass | undefined
  /** The paths of the class and its ancestors. */
  paths: string[]
  /** A path can be set after the first render, and in development the views are replaced. */
  isCurrent(): boolean
  found: Map<string, CompiledView>
  layout: CompiledView | undefined
}

const lookups = new WeakMap<object, Lookup>()

function firstView(names: string[]): CompiledView | undefined {
  return names.map((name) => application.views?.[name.normalize().replace(/^\/|\.ejs$/g, '')]).find(Boolean)
}

/** The first of these views that exists. */
export function requireView(names: string[]): CompiledView {
  return firstView(names) ?? errors.missingView(names)
}

// Apart from `lookupOf`, which would otherwise make this closure's variables on every call.
function newLookup(owner: ControllerClass | undefined): Lookup {
  const { views } = application
  const lineage = lineageOf(owner).slice(0, -1)
  const held = lineage.map(pathOf)
  const paths = held.flatMap((path) => path ?? [])
  return {
    owner,
    paths,
    isCurrent: () => views === application.views && lineage.every((each, index) => each.controllerPath === held[index]),
    found: new Map(),
    layout: firstView(paths.map((path) => `layouts/${path}`)),
  }
}

export function lookupOf(controller: Controller | undefined): Lookup {
  const owner = controller?.constructor as ControllerClass | undefined
  let lookup = lookups.get(owner ?? lookups)
  if (!lookup?.isCurrent()) {
    lookup = newLookup(owner)
    lookups.set(owner ?? lookups, lookup)
  }
  return lookup
}

/** A name with no slash is looked for under the controller's path, then its ancestors', then in the views folder. */
export function findView({ paths, found }: Lookup, name: string): CompiledView {
  let view = found.get(name)
  if (!view) {
    view = requireView([...(/\//.test(name) ? [] : paths.map((path) => `${path}/${name}`)), `${name}`])
    found.set(`${name}`, view)
  }
  return view
}
