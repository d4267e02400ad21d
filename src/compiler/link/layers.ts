// Rails' rules for which definition wins. runtime/resolver/helper-set.ts applies the same rules at run time.
//
//   this.helperMethod('user')     table: user             wins
//   this.helper('b', 'a')         module: a_helper
//   this.helper('b')              module: b_helper        a module is included once
//                                 the parent's layers
import type { ControllerModel, Definition, HelperModule, Layer } from '../model.js'
import { locationOf } from '../read/script.js'
import type { Declaration } from './declarations.js'
import { layersOf } from './lookup.js'

export type Layering = Pick<ControllerModel, 'cleared' | 'layers' | 'exposed'>

/** The modules that lie beneath a class's own. */
interface Included {
  modules: Set<HelperModule>
  all: boolean
}

const NOTHING: Included = { modules: new Set(), all: false }
const includedByController = new WeakMap<ControllerModel, Included>()

function includedIn(controller: ControllerModel): Included {
  let included = includedByController.get(controller)
  if (!included) {
    const layers = layersOf(controller)
    included = {
      modules: new Set(layers.flatMap((layer) => (layer.kind === 'module' ? [layer.module] : []))),
      all: layers.some(({ kind }) => kind === 'all'),
    }
    includedByController.set(controller, included)
  }
  return included
}

export function layerDeclarations(
  parent: ControllerModel | undefined,
  defaults: HelperModule[],
  includeAll: boolean,
  declarations: Declaration[],
): Layering {
  const exposed = new Map(parent?.exposed)
  let cleared = false
  let wanted: (HelperModule | 'all')[] = includeAll ? [...defaults, 'all'] : [...defaults]
  // Blocks and exposed names share one table, which lies above the class's modules.
  let table = new Map<string, Definition>()

  for (const declaration of declarations) {
    if (declaration.kind === 'helper') {
      wanted.push(...declaration.modules, ...(declaration.all ? (['all'] as const) : []))
      for (const [name, definition] of declaration.block?.definitions ?? []) table.set(name, definition)
    } else if (declaration.kind === 'clear') {
      cleared = true
      wanted = [...defaults]
      table = new Map(exposed)
    } else {
      for (const { name, site } of declaration.names) {
        const shape = declaration.kind === 'method' ? 'function' : 'getter'
        const definition: Definition = { name, kind: declaration.kind, shape, location: locationOf(site) }
        exposed.set(name, definition)
        table.set(name, definition)
      }
    }
  }

  const layers = moduleLayers(wanted, parent && !cleared ? includedIn(parent) : NOTHING)
  if (table.size > 0) layers.push({ kind: 'table', definitions: table })
  return { cleared, layers, exposed }
}

/** Including a module that is already there does nothing. */
function moduleLayers(wanted: (HelperModule | 'all')[], beneath: Included): Layer[] {
  const layers: Layer[] = []
  const added = new Set<HelperModule>()
  let hasAll = beneath.all
  for (const module of wanted) {
    if (module === 'all') {
      if (hasAll) continue
      hasAll = true
      layers.push({ kind: 'all', except: new Set([...beneath.modules, ...added].filter(isHelperFile)) })
    } else if (!(hasAll && isHelperFile(module)) && !added.has(module) && !beneath.modules.has(module)) {
      added.add(module)
      layers.push({ kind: 'module', module })
    }
  }
  return layers
}

function isHelperFile(module: HelperModule): boolean {
  return module.name !== undefined
}
