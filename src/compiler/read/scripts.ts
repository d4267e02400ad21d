import type { Host } from '../host.js'
import { Script } from './script.js'

const decoder = new TextDecoder()

/** The parsed files. It outlives changes to the project, so that a file is parsed once for each of its versions. */
export class Scripts {
  readonly #host: Host
  readonly #parsed = new Map<string, Script | undefined>()
  readonly #transformed = new Map<string, Script>()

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

  /** The file as a bundler has it. An earlier plugin may have changed the text, and edits are made in what it left. */
  withText(file: string, code: string): Script {
    const known = [this.get(file), this.#transformed.get(file)].find((script) => script?.code === code)
    if (known) return known
    const script = new Script(file, code)
    this.#transformed.set(file, script)
    return script
  }

  readText(file: string): string | undefined {
    const bytes = this.#host.readFile(file)
    return bytes && decoder.decode(bytes)
  }

  invalidate(file: string): void {
    this.#parsed.delete(file)
    this.#transformed.delete(file)
  }

  has(file: string): boolean {
    return this.#parsed.has(file)
  }
}
