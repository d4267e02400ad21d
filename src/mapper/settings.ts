// Finds a project's plugin options as `view-helpers check` does, from the folder of its tsconfig.json.
import { dirname, resolve } from 'node:path'
import { configsIn, projectFolder } from '../cli/config/find.js'
import { withProject } from '../cli/project.js'
import type { Options } from '../plugin/options.js'
import type { Session } from '../plugin/session.js'

/** The `options` of the entry in `contentMappers`. The plugin's options here replace those in the bundler's config. */
interface MapperOptions extends Options {
  /** The bundler's config, or `false` for none. By default, the first that uses the plugin. */
  config?: string | false
  /** Whose config it is, where the file's name does not tell. */
  bundler?: string
}

export interface OpenSession {
  session: Session
  /** Gives the bundler's resolver back. */
  release(): void
}

export class Settings {
  readonly #root: string
  readonly #config: string | false | undefined
  readonly #bundler: string | undefined
  readonly #options: Options

  constructor(tsconfig: string, given: unknown) {
    const { config, bundler, root, ...options } = (given ?? {}) as MapperOptions
    const folder = dirname(tsconfig)
    this.#root = root === undefined ? projectFolder(folder) : resolve(folder, String(root))
    this.#config = config && resolve(folder, String(config))
    this.#bundler = bundler
    this.#options = options
  }

  /** The files that the options may come from. */
  configFiles(): string[] {
    const named = this.#config ? [this.#config] : []
    const configs = this.#config === undefined ? configsIn(this.#root, this.#bundler) : named
    return [...configs, resolve(this.#root, 'package.json')]
  }

  open(): Promise<OpenSession> {
    const args = { root: this.#root, config: this.#config, bundler: this.#bundler, options: this.#options, aliases: {} }
    // Some bundlers' resolvers work only while their build is open, so the session is borrowed until it is released.
    return new Promise((lend, reject) => {
      const borrow = (session: Session): Promise<void> => new Promise((release) => lend({ session, release }))
      withProject(args, () => {}, borrow).catch(reject)
    })
  }
}
