// What a compiled class passes to the runtime's `compile`: its path, and the bindings that differ from its base.
import type { Analysis } from '../analysis.js'
import type { LinkedController } from '../link/linker.js'
import { definitionsIn, layersOf } from '../link/lookup.js'
import type { Definition, HelperModule, Layer, ProjectModel } from '../model.js'
import { type Imports, quote } from './imports.js'
import { type TableEntries, visibleDefinitions } from './table-entries.js'

const ALL_FILES: Layer = { kind: 'all', except: new Set() }

/** The lines of a `CompiledClass` object. */
export function emitCompiledClass(
  analysis: Analysis,
  controller: LinkedController,
  tableEntries: TableEntries,
  imports: Imports,
): string[] {
  const { project, helperFiles, cyclicFiles } = analysis
  const { path, cleared, layers, runtimeArguments } = controller
  const modules = layers.flatMap((layer) => (layer.kind === 'module' ? [layer.module] : []))
  const usesAll = layers.some(({ kind }) => kind === 'all')
  const exposed = new Set(
    controller.steps.flatMap((step) => ('names' in step ? step.names.map(({ name }) => name) : [])),
  )
  const attributes = [...exposed].filter((name) => controller.exposed.get(name)?.kind === 'attribute')

  const runtimeOwners = new Map<Definition, string>()
  for (const [module, index] of runtimeArguments.indexes) {
    if (module.name !== undefined) continue
    for (const definition of module.definitions.values()) runtimeOwners.set(definition, `runtimeArguments[${index}]`)
  }
  const entries = ownNamesOf(project, controller).map((name) =>
    tableEntries.entry(name, chainOf(project, layers.toReversed(), name), (definition) =>
      runtimeOwners.get(definition),
    ),
  )
  // A helper file is loaded even if all that it defines is shadowed: it may do something on import.
  for (const { script } of modules.flatMap((module) => helperFiles.byModule.get(module) ?? [])) {
    if (!usesAll && !cyclicFiles.has(script.file)) imports.load(script.file)
  }

  const written = (items: unknown[]): string =>
    items.map((item) => (typeof item === 'string' ? quote(item) : `${item}`)).join(', ')
  const list = (key: string, items: unknown[]): string[] => (items.length > 0 ? [`${key}: [${written(items)}],`] : [])
  const table = [...tableEntries.checks(modules), ...entries].map((entry) => `  ${entry}`)
  const parameters =
    runtimeOwners.size > 0 ? 'inherited, runtimeArguments' : /\binherited\b/.test(table.join()) ? 'inherited' : ''
  return [
    ...(path === undefined ? [] : [`path: ${quote(path)},`]),
    ...(cleared ? ['cleared: true,'] : []),
    ...list('exposed', [...exposed]),
    ...list('attributes', attributes),
    ...list(
      'modules',
      modules.map((module) => module.name ?? runtimeArguments.indexes.get(module)),
    ),
    ...(runtimeArguments.isUsed
      ? [`runtimeArguments: ${tableEntries.internal('checkedArguments')}(${written(runtimeArguments.expected)}),`]
      : []),
    ...(usesAll ? emitAll(analysis, tableEntries) : []),
    ...(table.length > 0 ? [`helpers: (${parameters}) => ({`, ...table, '}),'] : []),
  ]
}

function emitAll({ project, sharesAllHelpers }: Analysis, tableEntries: TableEntries): string[] {
  const start = `all: (base) => ${tableEntries.internal('withAll')}(base, `
  if (sharesAllHelpers) return [`${start}${tableEntries.application('allHelpers')}),`]
  // Only a class outside the controllers folder gets here: the application module does not know of it.
  return [`${start}(inherited) => ({`, ...emitAllHelpers(project, tableEntries).map((line) => `  ${line}`), '})),']
}

function chainOf(project: ProjectModel, layersFromTop: Layer[], name: string): Definition[] {
  return layersFromTop.flatMap((layer) => definitionsIn(project, layer, name))
}

/** The names for which the class's base has the wrong binding, or none. */
function ownNamesOf(project: ProjectModel, controller: LinkedController): string[] {
  const namesIn = ({ definitions }: Pick<HelperModule, 'definitions'>): string[] => [...definitions.keys()]
  const names = new Set(
    controller.layers.flatMap((layer) => {
      if (layer.kind === 'all') return [...layer.except].flatMap(namesIn)
      return namesIn(layer.kind === 'module' ? layer.module : layer)
    }),
  )
  if (!controller.layers.some(({ kind }) => kind === 'all')) return [...names]

  // The base is the parent's helpers with every helper file on top, in order.
  const actual = layersOf(controller)
  const base = [ALL_FILES, ...actual.slice(controller.layers.length)]
  const visible = (layers: Layer[], name: string): Definition[] =>
    visibleDefinitions(chainOf(project, layers, name)).visible
  return [...names].filter((name) => {
    const [wanted, inBase] = [visible(actual, name), visible(base, name)]
    return wanted.length !== inBase.length || wanted.some((definition, index) => definition !== inBase[index])
  })
}

/** The lines of the table that every controller with `helper('all')` shares. */
export function emitAllHelpers(project: ProjectModel, tableEntries: TableEntries): string[] {
  const entry = (name: string): string => tableEntries.entry(name, definitionsIn(project, ALL_FILES, name))
  return [...tableEntries.checks(project.helperFiles.values()), ...[...project.allDefinitions.keys()].map(entry)]
}
