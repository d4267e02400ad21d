import type { Evaluator } from '../evaluate/evaluator.js'
import { propertyWritesOf } from '../read/property-writes.js'
import type { Script } from '../read/script.js'
import type { LinkedController } from './linker.js'
import { findReassignments } from './reassignments.js'

/** The helpers that a view has to look up at each call, since something may replace them. See reassignments.ts. */
export class AssignedNames {
  hasEveryName = false
  readonly #names = new Set<string>()

  has(name: string): boolean {
    return this.hasEveryName || this.#names.has(name)
  }

  async findIn(evaluator: Evaluator, scripts: Script[], controllers: LinkedController[]): Promise<void> {
    for (const script of scripts) for (const name of propertyWritesOf(script).names) this.#names.add(name)
    const reassignments = await findReassignments(evaluator, scripts, controllers)
    for (const { name } of reassignments) if (name !== undefined) this.#names.add(name)

    const unnamed = reassignments.filter(({ name }) => name === undefined)
    this.hasEveryName = unnamed.some(({ receiver }) => receiver === 'view')
    // On a controller, only what it exposes is a helper.
    const exposed = unnamed.length > 0 ? controllers.flatMap((each) => [...each.exposed.keys()]) : []
    for (const name of exposed) this.#names.add(name)
  }
}
