import type { ControllerModel } from '../model.js'
import { propertyWritesOf } from '../read/property-writes.js'
import type { Script } from '../read/script.js'
import type { Reassignment } from './reassignments.js'

/** The helpers that a view has to look up at each call, since something may replace them. See reassignments.ts. */
export class AssignedNames {
  hasEveryName = false
  readonly #names = new Set<string>()
  readonly #controllers: ControllerModel[]
  #hasExposedNames = false

  constructor(controllers: ControllerModel[]) {
    this.#controllers = controllers
  }

  has(name: string): boolean {
    if (this.hasEveryName || this.#names.has(name)) return true
    return this.#hasExposedNames && this.#controllers.some(({ exposed }) => exposed.has(name))
  }

  add(script: Script, reassignments: Reassignment[]): void {
    for (const name of propertyWritesOf(script).names) this.#names.add(name)
    for (const { receiver, name } of reassignments) {
      if (name !== undefined) this.#names.add(name)
      else if (receiver === 'view') this.hasEveryName = true
      else this.#hasExposedNames = true
    }
  }
}
