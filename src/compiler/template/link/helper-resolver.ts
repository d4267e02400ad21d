import { definitionsOf, hasUnknownHelpers, memberNamed, namesIn } from '../../link/lookup.js'
import type { ControllerModel, Definition, ProjectModel } from '../../model.js'
import type { ViewEntry } from './view-index.js'

/** What `View` itself has. */
export const VIEW_MEMBERS: readonly string[] = [
  'controller',
  'render',
  'renderAsync',
  'capture',
  'contentFor',
  'layout',
  'fragment',
  'defer',
]

/** Which controllers are likely to render a view, and what a name means to them. Built in one pass over the model. */
export class HelperResolver {
  /** Some controller may have helpers that the compiler can't name. */
  readonly hasUnknownHelpers: boolean
  readonly #project: ProjectModel
  readonly #byPath = new Map<string, ControllerModel>()
  /** The number of classes that each controller is, or is an ancestor of. */
  readonly #reach = new Map<ControllerModel, number>()
  /** For each name, the controller with the most descendants that adds a helper of that name. */
  readonly #providers = new Map<string, ControllerModel>()

  constructor(project: ProjectModel) {
    this.#project = project
    const { controllers } = project
    this.hasUnknownHelpers = controllers.some(hasUnknownHelpers)
    for (const controller of controllers.toReversed()) {
      const reach = this.#reachOf(controller) + 1
      this.#reach.set(controller, reach)
      if (controller.parent) this.#reach.set(controller.parent, this.#reachOf(controller.parent) + reach)
      if (controller.path !== undefined && !controller.isMixin) this.#byPath.set(controller.path, controller)
    }
    const seen = new Set<object>()
    for (const controller of controllers.toSorted((a, b) => this.#reachOf(b) - this.#reachOf(a))) {
      const tables = controller.layers.map((layer) => namesIn(project, layer))
      for (const table of [...tables, controller.exposed, controller.routes?.definitions]) {
        if (!table || seen.has(table)) continue
        seen.add(table)
        for (const name of table.keys()) if (!this.#providers.has(name)) this.#providers.set(name, controller)
      }
    }
  }

  #reachOf(controller: ControllerModel): number {
    return this.#reach.get(controller) ?? 0
  }

  /** The controller that a view's folder, or a layout's name, belongs to. */
  ownerOf({ name }: ViewEntry): ControllerModel | undefined {
    if (name.startsWith('layouts/')) return this.#byPath.get(name.slice('layouts/'.length))
    for (let end = name.lastIndexOf('/'); end > 0; end = name.lastIndexOf('/', end - 1)) {
      const owner = this.#byPath.get(name.slice(0, end))
      if (owner) return owner
    }
    return undefined
  }

  /** Whether other controllers inherit this one's views. */
  isShared(controller: ControllerModel): boolean {
    return this.#reachOf(controller) > 1
  }

  /** A controller that has a helper of this name. */
  providerOf(name: string): ControllerModel | undefined {
    return this.#providers.get(name)
  }

  winnerFor(controller: ControllerModel, name: string): Definition | undefined {
    return definitionsOf(this.#project, controller, name)[0]
  }

  /** The definition that a name most likely has when the view is rendered. A guess, which the template verifies. */
  likelyWinner(view: ViewEntry, name: string): Definition | undefined {
    const owner = this.ownerOf(view)
    const provider = this.providerOf(name)
    const standard = this.#project.standardHelpers.get(name)
    if (!provider) return standard
    const own = owner && this.winnerFor(owner, name)
    if (own) return own
    const isMinority = this.#reachOf(provider) * 2 < this.#project.controllers.length
    return (isMinority && standard) || this.winnerFor(provider, name)
  }

  /** Whether the likely winner is written with `async`. */
  isLikelyAsync(view: ViewEntry, name: string): boolean {
    const provider = this.providerOf(name)
    const winner = provider && this.likelyWinner(view, name)
    if (!provider || winner?.kind !== 'method') return winner?.functionPath?.().node.async === true
    return (memberNamed(this.ownerOf(view) ?? provider, name) ?? memberNamed(provider, name))?.isAsync === true
  }

  /** The definitions that a name may have when the view is rendered, where the compiler knows them all. */
  possibleWinners(view: ViewEntry, name: string): Definition[] | undefined {
    if (this.isUncertain(view)) return undefined
    const owner = this.ownerOf(view)
    const controllers = owner && !this.isShared(owner) ? [owner] : this.#project.controllers
    const standard = this.#project.standardHelpers.get(name)
    const winners =
      controllers.length > 0 ? controllers.map((each) => this.winnerFor(each, name) ?? standard) : [standard]
    return [...new Set(winners)].filter((winner) => winner !== undefined)
  }

  /** Whether a controller that may render the view has helpers that the compiler can't name. */
  isUncertain(view: ViewEntry): boolean {
    const owner = this.ownerOf(view)
    return owner && !this.isShared(owner) ? hasUnknownHelpers(owner) : this.hasUnknownHelpers
  }

  /** Whether the name is a standard helper or a member of `View`, and no controller has a helper of its own by it. */
  isBuiltIn(name: string): boolean {
    return this.isHelper(name) && !this.#providers.has(name)
  }

  /** Whether any controller's view has the name. */
  isHelper(name: string): boolean {
    return this.#providers.has(name) || this.#project.standardHelpers.has(name) || VIEW_MEMBERS.includes(name)
  }

  helperNames(): string[] {
    return [...this.#providers.keys(), ...this.#project.standardHelpers.keys(), ...VIEW_MEMBERS]
  }
}
