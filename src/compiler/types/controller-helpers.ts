import { definitionsOf, helperNamesOf, isExposed, lineageOf } from '../link/lookup.js'
import type { ControllerModel, Definition, ProjectModel } from '../model.js'
import { openClassOf } from './classes.js'
import type { DefinitionTypes } from './definition-types.js'
import { type DtsBuilder, omit, record, withNames } from './dts-builder.js'
import { isCallable } from './parts.js'

/** The helpers of each controller, written as what it changes in its parent's, which keeps the file linear in size. */
export class ControllerHelpers {
  readonly #project: ProjectModel
  readonly #out: DtsBuilder
  readonly #types: DefinitionTypes
  readonly #standard: string
  readonly #aliases = new Map<ControllerModel, string>()
  #all: string | undefined

  constructor(project: ProjectModel, out: DtsBuilder, types: DefinitionTypes) {
    this.#project = project
    this.#out = out
    this.#types = types
    this.#standard = out.alias('StandardHelpers', types.partsFor(project.standardHelpers.values()))
  }

  /** The parts of the type that has all the helpers of a controller whose instances are of the type `instance`. */
  partsOf(controller: ControllerModel, instance: string): string[] {
    const lineage = lineageOf(controller)
    const exposed = [...controller.exposed.keys()].filter((name) => isExposed(this.#winner(controller, name)))
    const declared = exposed.filter((name) => lineage.some(({ members }) => members.has(name)))
    const undeclared = exposed.filter((name) => !declared.includes(name))
    return [
      this.#inheritable(controller),
      // `Pick` reaches private and protected members too, and makes them public.
      ...withNames('Pick', instance, declared),
      ...withNames('_.Undeclared', instance, undeclared),
      ...this.#placeholdersFor(controller),
      ...unknownParts(lineage, this.#types),
    ]
  }

  #winner(controller: ControllerModel, name: string): Definition {
    return definitionsOf(this.#project, controller, name)[0] as Definition
  }

  /** All but the exposed names, whose types each class has for itself. */
  #inheritable(controller: ControllerModel): string {
    const known = this.#aliases.get(controller)
    if (known !== undefined) return known
    const project = this.#project
    const parent = controller.cleared ? undefined : controller.parent
    const changed = [...changedNames(controller)]
    const isBeneath = (name: string): boolean =>
      parent ? definitionsOf(project, parent, name).length > 0 : project.standardHelpers.has(name)

    const parts = [omit(parent ? this.#inheritable(parent) : this.#standard, changed.filter(isBeneath))]
    if (controller.layers.some(({ kind }) => kind === 'all')) {
      const all = this.#allHelpers()
      const overlap = changed.filter((name) => project.allDefinitions.has(name))
      parts.splice(0, 1, `Omit<${parts[0]}, keyof ${all}>`, omit(all, overlap))
    }
    const winners = changed.map((name) => this.#winner(controller, name))
    parts.push(...this.#types.partsFor(winners.filter((winner) => !isExposed(winner))))

    const isParents = parent !== undefined && parts.length === 1 && parts[0] === this.#inheritable(parent)
    const alias = isParents ? (parts[0] as string) : this.#out.alias(`${controller.className ?? 'Mixin'}Helpers`, parts)
    this.#aliases.set(controller, alias)
    return alias
  }

  #allHelpers(): string {
    const winners = (): Definition[] =>
      [...this.#project.allDefinitions.values()].flatMap((entries) => entries.at(-1)?.definition ?? [])
    this.#all ??= this.#out.alias('AllHelpers', this.#types.partsFor(winners()))
    return this.#all
  }

  /**
   * TypeScript compares a class with a mixin's result member by member, so a helper that was dropped or replaced on
   * the way would be an error in the user's class. These take its place, and can't be called.
   */
  #placeholdersFor(controller: ControllerModel): string[] {
    const ancestors = lineageOf(controller).slice(1)
    if (!ancestors.find((each) => each.isMixin || openClassOf(each))?.isMixin) return []
    const names = { never: new Set<string>(), '_.Superseded': new Set<string>(), any: new Set<string>() }
    for (const ancestor of ancestors.filter(openClassOf)) {
      for (const name of helperNamesOf(this.#project, ancestor)) {
        const before = this.#winner(ancestor, name)
        const [after] = definitionsOf(this.#project, controller, name)
        if (!after) names.never.add(name)
        else if (after === before || (isExposed(after) && isExposed(before))) continue
        else names[isCallable(before) && isCallable(after) ? '_.Superseded' : 'any'].add(name)
      }
    }
    return Object.entries(names).flatMap(([type, each]) => record([...each], type))
  }
}

/** The names whose winner is not simply the parent's, or that of `'all'`. */
function changedNames(controller: ControllerModel): Set<string> {
  const tables = [
    ...controller.layers.flatMap((layer) =>
      layer.kind === 'all' ? [...layer.except] : [layer.kind === 'module' ? layer.module : layer],
    ),
    ...(controller.cleared ? lineageOf(controller) : [controller]).flatMap(({ routes }) => routes ?? []),
  ]
  return new Set(tables.flatMap(({ definitions }) => [...definitions.keys()]))
}

/** What stands for the helpers that these controllers have and the compiler can't name. */
export function unknownParts(controllers: ControllerModel[], types: DefinitionTypes): string[] {
  return [
    ...controllers.filter(({ routes }) => routes?.complete === false).map((each) => types.routesOf(each)),
    ...(controllers.some(({ fallback }) => fallback) ? ['_.UncheckedHelpers'] : []),
  ]
}
