// Decides which helpers a controller's view class defines, and which it leaves to its base.
import type { ControllerModel, Definition, Layer, ProjectModel } from '../model.js'
import { definitionsIn, layersOf } from './lookup.js'

/** For each name, the definitions that can be called, from the top down. */
export type ClassHelpers = Map<string, Definition[]>

export interface OwnHelpers {
  helpers: ClassHelpers
  /** The names that the shared class of `'all'` must not define for this controller. */
  exceptFromAll: string[]
}

const ALL_FILES: Layer = { kind: 'all', except: new Set() }

function mayOverride({ shape }: Definition): boolean {
  return shape === 'override' || shape === 'unknown'
}

/** Down to the first definition that surely is no `override`. */
function visibleIn(project: ProjectModel, layersFromTop: Layer[], name: string): Definition[] {
  const definitions = layersFromTop.flatMap((layer) => definitionsIn(project, layer, name))
  const last = definitions.findIndex((definition) => !mayOverride(definition))
  return last < 0 ? definitions : definitions.slice(0, last + 1)
}

/** The class that every controller with `helper('all')` shares: every helper file, in order. */
export function allHelpersOf(project: ProjectModel): ClassHelpers {
  return new Map([...project.allDefinitions.keys()].map((name) => [name, visibleIn(project, [ALL_FILES], name)]))
}

export function usesAll({ layers }: ControllerModel): boolean {
  return layers.some(({ kind }) => kind === 'all')
}

export function ownHelpersOf(project: ProjectModel, controller: ControllerModel): OwnHelpers {
  const own: OwnHelpers = { helpers: new Map(), exceptFromAll: [] }
  const layers = controller.layers.toReversed()
  const hasSharedBase = usesAll(controller)
  const wantedLayers = hasSharedBase ? layersOf(controller) : []
  const baseLayers = [ALL_FILES, ...wantedLayers.slice(layers.length)]

  for (const name of new Set(controller.layers.flatMap(namesAffectedBy))) {
    const definitions = visibleIn(project, layers, name)
    const [shared] = hasSharedBase ? definitionsIn(project, ALL_FILES, name) : []
    if (shared) {
      const [wanted, given] = [visibleIn(project, wantedLayers, name), visibleIn(project, baseLayers, name)]
      if (wanted.length === given.length && wanted.every((definition, index) => definition === given[index])) continue
      // The shared helper would hide the parent's, or be an `override` that runs for nothing.
      if (definitions.every(mayOverride) || mayOverride(shared)) own.exceptFromAll.push(name)
    }
    if (definitions.length > 0) own.helpers.set(name, definitions)
  }
  return own
}

/** `'all'` differs from the shared class only in the files that were included before it. */
function namesAffectedBy(layer: Layer): string[] {
  const sources = layer.kind === 'all' ? [...layer.except] : [layer.kind === 'module' ? layer.module : layer]
  return sources.flatMap(({ definitions }) => [...definitions.keys()])
}
