import type { Output } from '../compiler/host.js'
import type { Session } from './session.js'

interface Delivery {
  /** The text that was transformed. A module that was loaded has none. */
  source: string | undefined
  output: Output | undefined
}

/** What a bundler was given for each module, so that it redoes only those that would now come out differently. */
export class Delivered {
  readonly #deliveries = new Map<string, Delivery>()

  record(id: string, source: string | undefined, output: Output | undefined): void {
    this.#deliveries.set(id, { source, output })
  }

  forget(id: string): void {
    this.#deliveries.delete(id)
  }

  clear(): void {
    this.#deliveries.clear()
  }

  ids(): string[] {
    return [...this.#deliveries.keys()]
  }

  /** Generates a module again. One that was never delivered counts as changed. */
  async recheck(id: string, session: Session): Promise<{ changed: boolean; output?: Output | undefined }> {
    const before = this.#deliveries.get(id)
    if (!before) return { changed: true }
    const output = await (before.source === undefined ? session.load(id) : session.transform(id, before.source))
    return { changed: fingerprint(output, before.source) !== fingerprint(before.output, before.source), output }
  }
}

function fingerprint(output: Output | undefined, source: string | undefined): string | undefined {
  return output?.diagnostics.length ? JSON.stringify([output.code, output.diagnostics]) : (output?.code ?? source)
}
