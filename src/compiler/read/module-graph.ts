import { isBuiltin } from 'node:module'
import { isScript } from '../../names.js'
import { type Host, RUNTIME_MODULE } from '../host.js'
import type { Script } from './script.js'
import type { Scripts } from './scripts.js'

/** Thrown by synchronous analysis that needs the bundler's asynchronous resolver. */
class UnresolvedImport {
  constructor(
    readonly specifier: string,
    readonly importer: string,
  ) {}
}

/**
 * Follows imports, and remembers which it followed. Analysis is synchronous, so that cycles and concurrent
 * transforms can't deadlock it: it throws at an unresolved import, and `resolving` resolves that and runs it again.
 */
export class ModuleGraph {
  readonly #host: Host
  readonly #scripts: Scripts
  readonly #resolved = new Map<string, Map<string, string | undefined>>()

  constructor(host: Host, scripts: Scripts) {
    this.#host = host
    this.#scripts = scripts
  }

  /** Runs `analyse` again after each import that it needs resolved, so it must memoise only finished work. */
  async resolving<Result>(analyse: () => Result): Promise<Result> {
    for (;;) {
      try {
        return analyse()
      } catch (thrown) {
        if (!(thrown instanceof UnresolvedImport)) throw thrown
        await this.resolve(thrown.specifier, thrown.importer)
      }
    }
  }

  async resolve(specifier: string, importer: string): Promise<string | undefined> {
    const known = this.#resolved.get(importer) ?? new Map<string, string | undefined>()
    this.#resolved.set(importer, known)
    if (!known.has(specifier)) {
      const hasNoSource = specifier === RUNTIME_MODULE || isBuiltin(specifier)
      known.set(specifier, hasNoSource ? undefined : await this.#host.resolve(specifier, importer))
    }
    return known.get(specifier)
  }

  /** The file that an import means. Only for use inside `resolving`. */
  fileOf(specifier: string, importer: Script): string | undefined {
    const known = this.#resolved.get(importer.file)
    if (!known?.has(specifier)) throw new UnresolvedImport(specifier, importer.file)
    return known.get(specifier)
  }

  scriptAt(file: string | undefined): Script | undefined {
    return file !== undefined && isScript(file) ? this.#scripts.get(file) : undefined
  }

  /** These files, and those that they import, as far as the analysis has followed their imports. */
  reachedFrom(files: Iterable<string>): Set<string> {
    const reached = new Set(files)
    for (const file of reached) {
      for (const next of this.#resolved.get(file)?.values() ?? []) if (next !== undefined) reached.add(next)
    }
    return reached
  }
}
