import type { Output } from '../../../compiler/host.js'
import { errorsOf, type Session } from '../../session.js'

interface CachedOutput {
  /** The text that was transformed. A module that was loaded has none. */
  source: string | undefined
  output: Output | undefined
}

/** What a bundler was given for each module, so that it redoes only those that would now come out differently. */
export class OutputCache {
  readonly #entries = new Map<string, CachedOutput>()

  record(id: string, source: string | undefined, output: Output | undefined): void {
    this.#entries.set(id, { source, output })
  }

  has(id: string): boolean {
    return this.#entries.has(id)
  }

  get(id: string): Output | undefined {
    return this.#entries.get(id)?.output
  }

  /** A module that has an error counts as depending on every file, since any could be the cure. */
  dependsOn(id: string, file: string): boolean {
    return this.hasErrors(id) || (this.get(id)?.files.includes(file) ?? false)
  }

  hasErrors(id: string): boolean {
    const output = this.get(id)
    return output !== undefined && errorsOf(output).length > 0
  }

  forget(id: string): void {
    this.#entries.delete(id)
  }

  clear(): void {
    this.#entries.clear()
  }

  ids(): string[] {
    return [...this.#entries.keys()]
  }

  /** Generates a module again. One that was never generated counts as changed. */
  async recheck(id: string, session: Session): Promise<{ changed: boolean; output?: Output | undefined }> {
    const before = this.#entries.get(id)
    if (!before) return { changed: true }
    const output = await (before.source === undefined ? session.load(id) : session.transform(id, before.source))
    return { changed: fingerprint(output, before.source) !== fingerprint(before.output, before.source), output }
  }
}

function fingerprint(output: Output | undefined, source: string | undefined): string | undefined {
  return output?.diagnostics.length ? JSON.stringify([output.code, output.diagnostics]) : (output?.code ?? source)
}
