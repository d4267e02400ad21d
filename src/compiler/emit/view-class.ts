// What a compiled class passes to the runtime's `compile`: its application, its path, and the helpers that it adds.
//
//   static {                            static {
//     this.helper('formatted_time')       _compile(this, {
//   }                                       application: _application,
//                                           path: "events",
//                                           modules: ["formatted_time"],
//                                           helpers: () => ({
//                                             formatTime: _formatTime,
//                                           }),
//                                         });
//                                       }
import type { Analysis } from '../analysis.js'
import type { ExpectedArgument } from '../link/declarations.js'
import type { LinkedController } from '../link/linker.js'
import { definitionsIn, layersOf } from '../link/lookup.js'
import type { Definition, HelperModule, Layer, ProjectModel } from '../model.js'
import { type Imports, quote } from './imports.js'
import { enclose, indented, listOf } from './lines.js'
import { type TableEntries, visibleDefinitions } from './table-entries.js'

const ALL_FILES: Layer = { kind: 'all', except: new Set() }

/** The lines of a `CompiledClass` object. */
export function emitCompiledClass(
  analysis: Analysis,
  controller: LinkedController,
  tableEntries: TableEntries,
  imports: Imports,
): string[] {
  const { helperFiles, cyclicFiles } = analysis
  const { path, cleared, layers, runtimeArguments } = controller
  const modules = modulesOf(controller)
  const usesAll = layers.some(({ kind }) => kind === 'all')
  const exposed = [
    ...new Set(
      controller.declarations.flatMap((declaration) =>
        'names' in declaration ? declaration.names.map(({ name }) => name) : [],
      ),
    ),
  ]
  const attributes = exposed.filter((name) => controller.exposed.get(name)?.kind === 'attribute')
  const moduleKeys = modules.map((module) =>
    module.name === undefined ? `{ argument: ${runtimeArguments.indexes.get(module)} }` : quote(module.name),
  )
  const helpers = emitOwnHelpers(analysis.project, controller, tableEntries, imports)
  // A helper file is loaded even if all that it defines is shadowed: it may do something on import.
  for (const { script } of modules.flatMap((module) => helperFiles.byModule.get(module) ?? [])) {
    if (!usesAll && !cyclicFiles.has(script.file)) imports.load(script.file)
  }

  const properties = [
    `application: ${tableEntries.application('application')},`,
    ...(path === undefined ? [] : [`path: ${quote(path)},`]),
    ...(cleared ? ['cleared: true,'] : []),
    ...arrayProperty('exposed', exposed.map(quote)),
    ...arrayProperty('attributes', attributes.map(quote)),
    ...arrayProperty('modules', moduleKeys),
    ...(runtimeArguments.isUsed ? emitExpected(runtimeArguments.expected, tableEntries) : []),
    ...(usesAll ? emitAll(analysis, tableEntries) : []),
    ...helpers,
  ]
  return ['{', ...indented(properties), '}']
}

function modulesOf({ layers }: LinkedController): HelperModule[] {
  return layers.flatMap((layer) => (layer.kind === 'module' ? [layer.module] : []))
}

function arrayProperty(key: string, items: string[]): string[] {
  return items.length > 0
    ? listOf(
        `${key}: [`,
        items.map((item) => [item]),
        '],',
      )
    : []
}

function emitExpected(expected: ExpectedArgument[], tableEntries: TableEntries): string[] {
  const items = expected.map((argument) => {
    if (typeof argument === 'string') return [quote(argument)]
    if ('isNamespace' in argument) return ['{ isNamespace: true }']
    return listOf(
      '{ keys: [',
      argument.keys.map((key) => [quote(key)]),
      '] }',
    )
  })
  return listOf(`runtimeArguments: ${tableEntries.internal('checkedArguments')}(`, items, '),')
}

function emitOwnHelpers(
  project: ProjectModel,
  controller: LinkedController,
  tableEntries: TableEntries,
  imports: Imports,
): string[] {
  // A hole for each run-time argument that the table has no use for.
  const variables: string[] = []
  const moduleVariables = new Map<Definition, string>()
  for (const [module, index] of controller.runtimeArguments.indexes) {
    if (module.name !== undefined) continue
    const variable = imports.freeName(controller.runtimeArguments.hints.get(module) ?? 'module')
    variables[index] = variable
    for (const definition of module.definitions.values()) moduleVariables.set(definition, variable)
  }
  const layersFromTop = controller.layers.toReversed()
  const entries = ownNamesOf(project, controller).flatMap((name) =>
    tableEntries.entry(name, definitionsInLayers(project, layersFromTop, name), (definition) =>
      moduleVariables.get(definition),
    ),
  )
  const checks = tableEntries.checks(modulesOf(controller))
  if (entries.length === 0 && checks.length === 0) return []
  return enclose('helpers: ', tableFunction(checks, entries, variables), ',')
}

/** An arrow function that gives a table. */
function tableFunction(checks: string[], entries: string[], runtimeArguments: string[] = []): string[] {
  const inherited = entries.some((line) => /\binherited\b/.test(line)) ? 'inherited' : ''
  const parameters = runtimeArguments.length > 0 ? `inherited, [${runtimeArguments.join(', ')}]` : inherited
  if (checks.length === 0) return [`(${parameters}) => ({`, ...indented(entries), '})']
  return [`(${parameters}) => {`, ...indented([...checks, 'return {', ...indented(entries), '};']), '}']
}

function emitAll({ project, sharesAllHelpers }: Analysis, tableEntries: TableEntries): string[] {
  // The application module knows only of the classes in the controllers folder, and so may not have the table.
  const table = sharesAllHelpers ? [tableEntries.application('allHelpers')] : emitAllHelpers(project, tableEntries)
  return enclose(`all: (inherited) => ${tableEntries.internal('withAll')}(inherited, `, table, '),')
}

function definitionsInLayers(project: ProjectModel, layersFromTop: Layer[], name: string): Definition[] {
  return layersFromTop.flatMap((layer) => definitionsIn(project, layer, name))
}

/** The names that the class's own table must have, since what it inherits has another helper for them, or none. */
function ownNamesOf(project: ProjectModel, controller: LinkedController): string[] {
  const namesIn = ({ definitions }: Pick<HelperModule, 'definitions'>): string[] => [...definitions.keys()]
  const names = new Set(
    controller.layers.flatMap((layer) => {
      if (layer.kind === 'all') return [...layer.except].flatMap(namesIn)
      return namesIn(layer.kind === 'module' ? layer.module : layer)
    }),
  )
  if (!controller.layers.some(({ kind }) => kind === 'all')) return [...names]

  // Under `'all'` it inherits the parent's helpers with every helper file on top, in order.
  const actual = layersOf(controller)
  const inherited = [ALL_FILES, ...actual.slice(controller.layers.length)]
  const visible = (layers: Layer[], name: string): Definition[] =>
    visibleDefinitions(definitionsInLayers(project, layers, name)).visible
  return [...names].filter((name) => {
    const [wanted, given] = [visible(actual, name), visible(inherited, name)]
    return wanted.length !== given.length || wanted.some((definition, index) => definition !== given[index])
  })
}

/** A function for the table that every controller with `helper('all')` shares. */
export function emitAllHelpers(project: ProjectModel, tableEntries: TableEntries): string[] {
  const entry = (name: string): string[] => tableEntries.entry(name, definitionsIn(project, ALL_FILES, name))
  const checks = tableEntries.checks(project.helperFiles.values())
  return tableFunction(checks, [...project.allDefinitions.keys()].flatMap(entry))
}
