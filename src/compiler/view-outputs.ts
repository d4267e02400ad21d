import type { Output } from './host.js'

/**
 * A cache of the views compiled against one analysis. An edit to a view evicts the views that include it and those that
 * it includes. Adding or removing a file can change what any view's name means, and so evicts all of them.
 */
export class ViewOutputs {
  readonly #compile: (file: string) => Output
  readonly #fingerprint: () => string
  readonly #outputs = new Map<string, Output>()
  readonly #edited = new Set<string>()
  #lastFingerprint: string | undefined

  /** `fingerprint` tells what every view depends on, such as the list of their files. */
  constructor(compile: (file: string) => Output, fingerprint: () => string) {
    this.#compile = compile
    this.#fingerprint = fingerprint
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
    this.#lastFingerprint ??= this.#fingerprint()
    const output = this.#outputs.get(file) ?? this.#compile(file)
    // A failure is not cached: it may be mended by a file that the view has not read, such as one that is missing.
    if (output.diagnostics.every(({ severity }) => severity !== 'error')) this.#outputs.set(file, output)
    return output
  }

  #dropStale(): void {
    const edited = new Set(this.#edited)
    this.#edited.clear()
    const fingerprint = this.#fingerprint()
    const isEdit = fingerprint === this.#lastFingerprint && [...edited].every((file) => this.#outputs.has(file))
    this.#lastFingerprint = fingerprint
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
