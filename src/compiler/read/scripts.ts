import type { Host } from '../host.js'
import { Script } from './script.js'

const decoder = new TextDecoder()

/** The parsed files. It outlives changes to the project, so that a file is parsed once for each of its versions. */
export class Scripts {
  readonly #host: Host
  readonly #parsed = new Map<string, Script | undefined>()

  constructor(host: Host) {
    this.#host = host
  }

  /** `undefined` where there is no such file. */
  get(file: string): Script | undefined {
    if (!this.#parsed.has(file)) {
      const code = this.readText(file)
      this.#parsed.set(file, code === undefined ? undefined : new Script(file, code))
    }
    return this.#parsed.get(file)
  }

  readText(file: string): string | undefined {
    const bytes = this.#host.readFile(file)
    return bytes && decoder.decode(bytes)
  }

  invalidate(file: string): void {
    this.#parsed.delete(file)
  }

  has(file: string): boolean {
    return this.#parsed.has(file)
  }
}
