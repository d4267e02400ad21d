// What a compiled class passes to the runtime's `compile`: its application, its path, and its view class.
//
//   static {                      static {
//     this.helper('money')          _compile(this, {
//   }                                 application: _application,
//                                     path: "orders",
//                                     modules: ["money"],
//                                     view: (ApplicationView, defineHelper) =>
//                                       class OrdersView extends ApplicationView { … },
//                                   });
//                                 }
import { isValidIdentifier } from '@babel/types'
import type { Analysis } from '../analysis.js'
import type { ExpectedArgument } from '../link/declarations.js'
import type { LinkedController } from '../link/linker.js'
import { allHelpersOf, type ClassHelpers, ownHelpersOf, usesAll } from '../link/own-helpers.js'
import type { HelperModule, ProjectModel } from '../model.js'
import { quote } from './imports.js'
import { enclose, indented, listOf } from './lines.js'
import type { References } from './references.js'
import { emitViewClassArrow, type ViewClassPlan } from './view-class.js'

/** The name of the class that controllers with `helper('all')` share. */
export const ALL_HELPERS = 'AllHelpers'

/** The lines of a `CompiledClass` object. */
export function emitCompiledClass(analysis: Analysis, controller: LinkedController, references: References): string[] {
  const { project, helperFiles, cyclicFiles } = analysis
  const { path, cleared, runtimeArguments } = controller
  const modules = modulesOf(controller)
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
  const { helpers, exceptFromAll } = ownHelpersOf(project, controller)
  const view = emitViewClassArrow(planOwnClass(controller, helpers, references), references)
  // A helper file is loaded even if all that it defines is shadowed: it may do something on import.
  for (const { script } of modules.flatMap((module) => helperFiles.byModule.get(module) ?? [])) {
    if (!usesAll(controller) && !cyclicFiles.has(script.file)) references.imports.load(script.file)
  }

  const properties = [
    `application: ${references.application('application')},`,
    ...(path === undefined ? [] : [`path: ${quote(path)},`]),
    ...(cleared ? ['cleared: true,'] : []),
    ...arrayProperty('exposed', exposed.map(quote)),
    ...arrayProperty('attributes', attributes.map(quote)),
    ...arrayProperty('modules', moduleKeys),
    ...(runtimeArguments.isUsed ? emitExpected(runtimeArguments.expected, references) : []),
    ...(usesAll(controller) ? enclose('all: ', emitAll(analysis, references), ',') : []),
    ...arrayProperty('exceptFromAll', exceptFromAll.map(quote)),
    ...enclose('view: ', view, ','),
  ]
  return ['{', ...indented(properties), '}']
}

export function planAllHelpers(project: ProjectModel): ViewClassPlan {
  return {
    name: ALL_HELPERS,
    baseName: 'ParentView',
    helpers: allHelpersOf(project),
    modules: project.helperFiles.values(),
  }
}

/** The application module knows only of the classes in the controllers folder, and so may not have the class. */
function emitAll({ project, sharesAllHelpers }: Analysis, references: References): string[] {
  if (sharesAllHelpers) return [references.application('allHelpers')]
  return emitViewClassArrow(planAllHelpers(project), references)
}

function planOwnClass(controller: LinkedController, helpers: ClassHelpers, { imports }: References): ViewClassPlan {
  const { parent, cleared, runtimeArguments } = controller
  const name = viewClassNameOf(controller)
  const inherited = parent && !cleared ? viewClassNameOf(parent) : 'View'
  const baseName = usesAll(controller) ? ALL_HELPERS : inherited === name ? `Parent${name}` : inherited
  const passed = [...runtimeArguments.indexes]
    .filter(([module]) => module.name === undefined)
    .map(([module, index]) => ({
      module,
      index,
      variable: imports.freeName(runtimeArguments.hints.get(module) ?? 'module'),
    }))
  return { name, baseName, helpers, modules: modulesOf(controller), passed }
}

/** `OrdersView` for `OrdersController`. It has no `_` at its start, so it hides none of the generated imports. */
function viewClassNameOf({ className, isMixin }: LinkedController): string {
  const stem = className?.replace(/^_+|Controller$/g, '')
  return `${stem && isValidIdentifier(stem, false) ? stem : isMixin ? 'Mixin' : 'Anonymous'}View`
}

function modulesOf({ layers }: LinkedController): HelperModule[] {
  return layers.flatMap((layer) => (layer.kind === 'module' ? [layer.module] : []))
}

function arrayProperty(key: string, items: string[]): string[] {
  const lines = items.map((item) => [item])
  return items.length > 0 ? listOf(`${key}: [`, lines, '],') : []
}

function emitExpected(expected: ExpectedArgument[], references: References): string[] {
  const items = expected.map((argument) => {
    if (typeof argument === 'string') return [quote(argument)]
    if ('isNamespace' in argument) return ['{ isNamespace: true }']
    const keys = argument.keys.map((key) => [quote(key)])
    return listOf('{ keys: [', keys, '] }')
  })
  return listOf(`runtimeArguments: ${references.internal('checkedArguments')}(`, items, '),')
}
