// Checks the names that helper modules define:
//
//   export function render() {}                    reserved-name
//   `price` in two files, under helper('all')      shadowed-helper
import * as problems from '../../diagnostics/build/declarations.js'
import type { Problem } from '../../diagnostics/catalogue.js'
import { RESERVED_NAMES } from '../../names.js'
import { type Diagnostic, isSameLocation, type Location } from '../diagnostics.js'
import { definitionsOf } from '../link/lookup.js'
import { usesAll } from '../link/own-helpers.js'
import type { ControllerModel, Definition, ProjectModel } from '../model.js'
import { displayPath } from '../paths.js'

export type Report = (location: Location, problem: Problem) => Diagnostic

/** The helpers that a controller adds under a name that the view needs. */
export function checkReservedNames(project: ProjectModel, controller: ControllerModel, report: Report): Diagnostic[] {
  const added = (name: string): Definition[] =>
    controller.layers.flatMap((layer) => {
      if (layer.kind === 'all') return project.allDefinitions.get(name)?.map(({ definition }) => definition) ?? []
      return (layer.kind === 'module' ? layer.module : layer).definitions.get(name) ?? []
    })
  return RESERVED_NAMES.flatMap(added).flatMap(({ name, kind, location }) =>
    kind === 'helper' && location ? [report(location, problems.reservedName(name, RESERVED_NAMES))] : [],
  )
}

/** Under `'all'`, the order of file names picks the winner, which nobody means to rely on. */
export function checkShadowing(project: ProjectModel, root: string, report: Report): Diagnostic[] {
  const controllers = project.controllers.filter(usesAll)
  const diagnostics: Diagnostic[] = []
  for (const [name, entries] of project.allDefinitions) {
    if (entries.length < 2) continue
    const inFiles = new Set(entries.map(({ definition }) => definition))
    for (const controller of controllers) {
      const [winner, ...beneath] = withoutLeadingOverrides(definitionsOf(project, controller, name))
      const location = winner && inFiles.has(winner) ? winner.location : undefined
      // Two files may export the very same function.
      const replaced = beneath.filter((each) => inFiles.has(each) && !isSameLocation(each.location, location))
      if (!location || replaced.length === 0 || isNamedByDeclaration(controller, winner as Definition)) continue
      const places = replaced.map((each) => `${displayPath(root, each.location?.file ?? '')}:${each.location?.line}`)
      diagnostics.push(report(location, problems.shadowedHelper(name, displayPath(root, location.file), places)))
      break
    }
  }
  return diagnostics
}

function withoutLeadingOverrides(definitions: Definition[]): Definition[] {
  const first = definitions.findIndex(({ shape }) => shape !== 'override')
  return first < 0 ? [] : definitions.slice(first)
}

function isNamedByDeclaration({ layers }: ControllerModel, definition: Definition): boolean {
  return layers.some((layer) => layer.kind === 'module' && layer.module.definitions.get(definition.name) === definition)
}
