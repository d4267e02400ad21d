import { isBuiltin } from 'node:module'
import { PACKAGE_NAME, RUNTIME_MODULE } from '../../compiler/host.js'
import { isInside } from '../../compiler/paths.js'
import type { PackageImport } from '../host/file-host.js'
import { packageNameOf, withSlashes } from '../host/paths.js'
import { OWN_FOLDER, OWN_MODULES } from './own-modules.js'
import { packageFolder } from './packages.js'

/**
 * What goes into the bundle whatever the bundler's externals say. Left outside, a package would load a second
 * `Controller`, and its declarations would not be compiled.
 */
export class Bundling {
  /** The user listed `/runtime` itself as external, so every entry of this package follows it. */
  runtimeIsExternal = false

  #root = ''
  #names = new Set<string>()
  /** The folders of those packages, and of the unhoisted dependencies that they have brought in. */
  readonly #folders = new Set<string>()

  /** Takes note of the bundler's externals. A pattern that happens to match is not a wish to leave the runtime out. */
  readExternals(externals: unknown): void {
    this.runtimeIsExternal ||= [externals].flat().includes(RUNTIME_MODULE)
  }

  /** Names the installed and linked packages that build on this one. */
  setPackages(root: string, packages: PackageImport[]): void {
    this.#root = root
    this.#names = new Set(packages.map(({ name }) => name))
    for (const { name, from } of packages) {
      const folder = packageFolder(name, from)
      // A workspace may be linked to the project itself.
      if (folder !== undefined && !isInside(folder, `${root}/`)) this.#folders.add(folder)
    }
  }

  /** `id` is a specifier or a resolved path. `from` is the folder of the importing file, where there is one. */
  requires(id: string, from?: string): boolean {
    const path = withSlashes(id)
    if (OWN_MODULES.has(id) || id === PACKAGE_NAME || isInside(OWN_FOLDER, path)) return !this.runtimeIsExternal
    const name = packageNameOf(path.split('/node_modules/').at(-1) ?? path)
    if (name !== undefined && this.#names.has(name)) return true
    return this.#isInBundledPackage(path) || (from !== undefined && this.isUnhoisted(id, from))
  }

  /** Whether a bundled package imports a dependency that Node would not find from the project, or not in that copy. */
  isUnhoisted(specifier: string, from: string): boolean {
    const name = packageNameOf(specifier)
    if (name === undefined || this.#names.has(name) || isBuiltin(specifier)) return false
    if (!this.#isInBundledPackage(`${withSlashes(from)}/`)) return false
    const folder = packageFolder(name, from)
    if (folder === undefined || folder === packageFolder(name, this.#root)) return false
    this.#folders.add(folder)
    return true
  }

  #isInBundledPackage(path: string): boolean {
    return [...this.#folders].some(
      (folder) => isInside(folder, path) && !path.includes('/node_modules/', folder.length),
    )
  }
}
