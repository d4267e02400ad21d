// The type of a plain `View`. A helper file can be included anywhere, so its `this` has every helper of the project.

import { quote } from '../emit/imports.js'
import { isExposed, lineageOf } from '../link/lookup.js'
import type { ControllerModel, Definition, ProjectModel, Reference } from '../model.js'
import { oncePer } from '../once-per.js'
import { openClassOf } from './classes.js'
import { unknownParts } from './controller-helpers.js'
import type { DefinitionTypes } from './definition-types.js'
import type { DtsBuilder } from './dts-builder.js'
import { append, isCallable, Parts } from './parts.js'

/** A name with more meanings than this is left unchecked: so many overloads would only slow the editor. */
const MAX_MEANINGS = 16

export function projectHelpers(project: ProjectModel, out: DtsBuilder, types: DefinitionTypes): string[] {
  const names = definitionsByName(project).keys()
  return [...someProjectHelpers(project, names, out, types), ...unknownParts(project.controllers, types)]
}

/** The parts of a type that has these of the project's helpers. */
export function someProjectHelpers(
  project: ProjectModel,
  names: Iterable<string>,
  out: DtsBuilder,
  types: DefinitionTypes,
): string[] {
  const sole: Definition[] = []
  const others = new Parts()
  for (const name of names) {
    const definitions = definitionsByName(project).get(name)
    if (!definitions) continue
    const owners = (ownersOfExposed(project).get(name) ?? []).map((owner) => out.instanceOf(owner))
    const helpers = definitions.filter((definition) => !isExposed(definition))
    const [owner, ...otherOwners] = owners
    if (definitions.length === 1 && helpers.length === 1) {
      sole.push(...helpers)
    } else if (helpers.length === 0 && owner !== undefined && otherOwners.length === 0) {
      others.defer(owner, definitions[0] as Definition)
    } else {
      const exposed = owners.map((each) => `${each}[${quote(name)}]`)
      const isUnknown = helpers.length < definitions.length && exposed.length === 0
      const meanings = [...new Set([...helpers.map((helper) => types.typeOf(helper)), ...exposed])]
      const joined = meanings.map((type) => `(${type})`).join(definitions.every(isCallable) ? ' & ' : ' | ')
      others.write(name, isUnknown || meanings.length > MAX_MEANINGS ? 'any' : joined)
    }
  }
  return [...types.partsFor(sole), ...others.list()]
}

const definitionsByName = oncePer((project: ProjectModel): Map<string, Definition[]> => {
  const tables = new Set([
    ...project.helperFiles.values(),
    ...project.controllers.flatMap(({ layers }) =>
      layers.flatMap((layer) => (layer.kind === 'all' ? [] : [layer.kind === 'module' ? layer.module : layer])),
    ),
    ...project.controllers.flatMap(({ routes }) => routes ?? []),
    { definitions: project.standardHelpers },
  ])
  const byName = new Map<string, Definition[]>()
  for (const { definitions } of tables) {
    for (const [name, definition] of definitions) append(byName, name, definition)
  }
  return byName
})

/** For each exposed name, the topmost classes that both expose and define it. */
const ownersOfExposed = oncePer(({ controllers }: ProjectModel): Map<string, Reference[]> => {
  const owners = new Map<string, Reference[]>()
  const defines = (controller: ControllerModel, name: string): boolean =>
    controller.exposed.has(name) && lineageOf(controller).some(({ members }) => members.has(name))
  for (const controller of controllers) {
    const open = openClassOf(controller)
    if (!open) continue
    const above = lineageOf(controller).slice(1).find(openClassOf)
    for (const name of controller.exposed.keys()) {
      if (!defines(controller, name) || (above && defines(above, name))) continue
      append(owners, name, open)
    }
  }
  return owners
})
