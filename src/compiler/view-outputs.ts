import type { Output } from './host.js'

/**
 * The views that have been compiled against one analysis. An edit to a view costs only the views that include it and
 * those that it includes. A file that comes or goes can change what any name means, and so costs all of them.
 */
export class ViewOutputs {
  readonly #compile: (file: string) => Output
  readonly #listFiles: () => string[]
  readonly #outputs = new Map<string, Output>()
  readonly #edited = new Set<string>()
  #listing: string

  constructor(compile: (file: string) => Output, listFiles: () => string[]) {
    this.#compile = compile
    this.#listFiles = listFiles
    this.#listing = listFiles().join('\0')
  }

  /** Whether the file is a template that has been compiled, or went into one. */
  knows(file: string): boolean {
    return this.#outputs.has(file) || [...this.#outputs.values()].some(({ files }) => files.includes(file))
  }

  invalidate(file: string): void {
    this.#edited.add(file)
  }

  get(file: string): Output {
    if (this.#edited.size > 0) this.#dropStale()
    const output = this.#outputs.get(file) ?? this.#compile(file)
    // What would mend an error, such as a file that is missing, may be in no list of what the view has read.
    if (output.diagnostics.every(({ severity }) => severity !== 'error')) this.#outputs.set(file, output)
    return output
  }

  #dropStale(): void {
    const edited = new Set(this.#edited)
    this.#edited.clear()
    const listing = this.#listFiles().join('\0')
    const isEdit = listing === this.#listing && [...edited].every((file) => this.#outputs.has(file))
    this.#listing = listing
    if (!isEdit) {
      this.#outputs.clear()
      return
    }
    const stale = new Set(edited)
    for (const [file, { files }] of this.#outputs) {
      if (files.some((each) => edited.has(each))) stale.add(file)
      if (edited.has(file)) for (const included of files) stale.add(included)
    }
    for (const file of edited) for (const included of this.#compile(file).files) stale.add(included)
    for (const file of stale) this.#outputs.delete(file)
  }
}
