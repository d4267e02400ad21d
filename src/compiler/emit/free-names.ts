/** Names for the variables of generated code. Each starts with `_`, and is given once. */
export class FreeNames {
  readonly #given = new Set<string>()
  /** The last suffix given to each stem, so that many names with one stem take linear time. */
  readonly #suffixes = new Map<string, number>()
  readonly #isTaken: (name: string) => boolean

  /** `isTaken` tells the names that the code around them has. */
  constructor(isTaken: (name: string) => boolean = () => false) {
    this.#isTaken = isTaken
  }

  /** `_hint`, or else `_hint2`, and so on. */
  take(hint: string): string {
    const stem = `_${hint.replace(/[^\w$]/g, '_')}`
    let suffix = this.#suffixes.get(stem) ?? 1
    let name = stem
    while (this.#given.has(name) || this.#isTaken(name)) name = `${stem}${++suffix}`
    this.#suffixes.set(stem, suffix)
    this.#given.add(name)
    return name
  }
}
