import { quote } from '../emit/imports.js'
import { STANDARD_HELPERS_MODULE } from '../host.js'
import type { ControllerModel, Definition, ProjectModel } from '../model.js'
import { oncePer } from '../once-per.js'
import type { DtsBuilder } from './dts-builder.js'
import { InlineHelpers, type ReadScript } from './inline-helpers.js'
import { Parts } from './parts.js'

/** The controller whose `static routes` each route helper comes from. */
const routeOwnersOf = oncePer((project: ProjectModel) => {
  const owners = new Map<Definition, ControllerModel>()
  for (const controller of project.controllers) {
    for (const route of controller.routes?.definitions.values() ?? []) owners.set(route, controller)
  }
  return owners
})

/** Finds the type of each definition that is not a member of a controller. */
export class DefinitionTypes {
  readonly #out: DtsBuilder
  readonly #inline: InlineHelpers
  readonly #routeOwners: Map<Definition, ControllerModel>

  constructor(project: ProjectModel, out: DtsBuilder, readScript: ReadScript) {
    this.#out = out
    this.#inline = new InlineHelpers(out, readScript)
    this.#routeOwners = routeOwnersOf(project)
  }

  /** The parts of an object type that has these helpers. */
  partsFor(definitions: Iterable<Definition>): string[] {
    const parts = new Parts()
    for (const definition of definitions) {
      const { name, kind, reference, location } = definition
      const container = this.#containerTypeOf(definition)
      if (container === undefined || kind === 'route') {
        parts.write(name, this.typeOf(definition), location && `Defined in ${this.#out.pathTo(location.file)}`)
      } else if (reference?.property !== undefined) {
        parts.defer(container, definition)
      } else {
        parts.pick(container, name)
      }
    }
    return parts.list()
  }

  typeOf(definition: Definition): string {
    const container = this.#containerTypeOf(definition)
    if (container !== undefined) return `(${container})[${quote(definition.name)}]`
    return definition.kind === 'helper' && definition.location ? this.#inline.typeAt(definition.location) : 'any'
  }

  /** The type of all the helpers of a controller's own `static routes`. */
  routesOf({ reference }: ControllerModel): string {
    return reference ? `_.RoutesOf<${this.#out.typeOf(reference.file, reference.exportName)}>` : '_.UncheckedHelpers'
  }

  /** The type of the key in `defineRoutes` that a route helper is named after. */
  routeKeyOf(definition: Definition): { container: string; key: string } | undefined {
    const reference = this.#routeOwners.get(definition)?.reference
    if (!reference) return undefined
    const container = `_.RouteMapOf<${this.#out.typeOf(reference.file, reference.exportName)}>`
    return { container, key: definition.name.replace(/(?:Path|Url)$/, '') }
  }

  /** The type of an object that has the definition under its name. */
  #containerTypeOf(definition: Definition): string | undefined {
    if (definition.kind === 'standard') return `typeof import(${quote(STANDARD_HELPERS_MODULE)})`
    const routeOwner = this.#routeOwners.get(definition)
    if (routeOwner) return this.routesOf(routeOwner)
    const { file, exportName, property } = definition.reference ?? {}
    if (file === undefined) return undefined
    if (property === undefined) this.#out.importNamespace(file)
    return this.#out.typeOf(file, property === undefined ? undefined : exportName)
  }
}
