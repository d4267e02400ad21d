import { propertyKey, quote } from '../emit/imports.js'
import type { Definition } from '../model.js'
import { union, withNames } from './declarations.js'

/** Collects the members of an object type, in forms that let an editor find its way to each one's source. */
export class Parts {
  readonly #picked = new Map<string, string[]>()
  readonly #deferred = new Map<string, string[]>()
  readonly #written: string[] = []

  /** `Pick` keeps a member's declaration, and so its JSDoc. */
  pick(holder: string, name: string): void {
    append(this.#picked, holder, name)
  }

  /**
   * For a holder whose own type may depend on `View`, where `Pick` would go round in a circle.
   * From a member of a mapped type, an editor goes straight to the function that is called.
   */
  defer(holder: string, definition: Definition): void {
    if (isCallable(definition)) append(this.#deferred, holder, definition.name)
    else this.write(definition.name, `(${holder})[${quote(definition.name)}]`)
  }

  write(name: string, type: string): void {
    this.#written.push(`    ${propertyKey(name)}: ${type}\n`)
  }

  list(): string[] {
    return [
      ...[...this.#picked].flatMap(([holder, names]) => withNames('Pick', holder, names)),
      ...[...this.#deferred].map(([holder, names]) => `{ [Name in ${union(names)}]: (${holder})[Name] }`),
      ...(this.#written.length > 0 ? [`{\n${this.#written.join('')}  }`] : []),
    ]
  }
}

export function isCallable({ shape }: Definition): boolean {
  return shape === 'function' || shape === 'override'
}

export function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}
