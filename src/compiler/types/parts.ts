import { propertyKey, quote } from '../emit/imports.js'
import type { Definition } from '../model.js'
import { withNames } from './dts-builder.js'

/** Collects the members of an object type, in forms that let an editor find its way to each one's source. */
export class Parts {
  readonly #picked = new Map<string, string[]>()
  readonly #functions: string[] = []
  readonly #written: string[] = []

  /** `Pick` keeps a member's declaration, and so its JSDoc. */
  pick(container: string, name: string): void {
    append(this.#picked, container, name)
  }

  /** For a container whose own type may depend on `View`. `Pick` would read it at once, and go round in a circle. */
  defer(container: string, { name, shape }: Definition): void {
    const members = shape === 'function' ? this.#functions : this.#written
    members.push(member(name, `(${container})[${quote(name)}]`))
  }

  write(name: string, type: string, note?: string): void {
    this.#written.push((note === undefined ? '' : `    /** ${note.replaceAll('*/', '*\\/')} */\n`) + member(name, type))
  }

  list(): string[] {
    return [
      ...[...this.#picked].flatMap(([container, names]) => withNames('Pick', container, names)),
      ...literal(this.#functions).map((type) => `_.Unlinked<${type}>`),
      ...literal(this.#written),
    ]
  }
}

function member(name: string, type: string): string {
  return `    ${propertyKey(name)}: ${type}\n`
}

function literal(members: string[]): string[] {
  return members.length > 0 ? [`{\n${members.join('')}  }`] : []
}

export function isCallable({ shape }: Definition): boolean {
  return shape === 'function' || shape === 'override'
}

export function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}
