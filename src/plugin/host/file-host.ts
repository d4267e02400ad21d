import { readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { isAbsolute, posix } from 'node:path'
import type { Host } from '../../compiler/host.js'
import { FolderListing } from './folder-listing.js'
import { type ImportKind, NodeResolver } from './node-resolver.js'
import { packageNameOf, realPath, statOf, withoutQuery } from './paths.js'

/** A bundler's resolver. Anything but the path of a file is taken for "not found", and so is a rejection. */
export type Resolve = (specifier: string, importer: string) => Promise<string | undefined>

export interface PackageImport {
  name: string
  /** The folder of the importing file. */
  from: string
}

/** The file system as the compiler sees it. It remembers its answers, to tell later which of them have changed. */
export class FileHost implements Host {
  /** Bundlers hand their resolver to each hook, so it is set as they are called. */
  bundlerResolve: Resolve | undefined

  readonly #stamps = new Map<string, string>()
  readonly #listings = new Map<string, FolderListing>()
  readonly #realPaths = new Map<string, string>()
  readonly #resolutions = new Map<string, Promise<string | undefined>>()
  readonly #unresolvedIn = new Set<string>()
  readonly #packageImports = new Map<string, PackageImport>()
  #nodeResolver: NodeResolver | undefined

  constructor(bundlerResolve?: Resolve) {
    this.bundlerResolve = bundlerResolve
  }

  readFile(file: string): Uint8Array | undefined {
    const stamp = stampOf(file)
    // The first stamp stands until `takeChanges`, since the compiler may still hold the text that went with it.
    if (!this.#stamps.has(file)) this.#stamps.set(file, stamp)
    return stamp === '' ? undefined : readFileSync(file)
  }

  listFiles(folder: string): string[] {
    const listing = this.#listings.get(folder) ?? new FolderListing(folder)
    this.#listings.set(folder, listing)
    return [...listing.files]
  }

  isFolder(path: string): boolean {
    return statOf(path)?.isDirectory() ?? false
  }

  realPath(file: string): string {
    const real = this.#realPaths.get(file) ?? realPath(file)
    this.#realPaths.set(file, real)
    return real
  }

  async resolve(specifier: string, importer: string): Promise<string | undefined> {
    // With a query, such as `?raw`, the module is not what the file says.
    if (isBuiltin(specifier) || specifier.includes('?')) return undefined
    const from = posix.dirname(importer)
    const key = `${from}\0${specifier}`
    const name = packageNameOf(specifier)
    if (name !== undefined) this.#packageImports.set(key, { name, from })
    const resolution = this.#resolutions.get(key) ?? this.#findFile(specifier, importer)
    this.#resolutions.set(key, resolution)
    const file = await resolution
    if (file === undefined) this.#unresolvedIn.add(importer)
    return file
  }

  /** The imports by package name that the compiler has followed. */
  importedPackages(): PackageImport[] {
    return [...this.#packageImports.values()]
  }

  /** Resolves with no help from the bundler. */
  resolveLikeNode(specifier: string, importer: string, kind: ImportKind = 'import'): string | undefined {
    this.#nodeResolver ??= new NodeResolver()
    return this.#nodeResolver.resolve(specifier, importer, kind)
  }

  /** The files that were asked for and are not there. */
  absentFiles(): string[] {
    return [...this.#stamps].filter(([, stamp]) => stamp === '').map(([file]) => file)
  }

  /** The caller has dealt with an edit of the file, so `takeChanges` need not report it. */
  forgetStamp(file: string): void {
    this.#stamps.delete(file)
  }

  /** The files that were edited, added or removed since they were looked at, or whose imports may now be found. */
  takeChanges(): string[] {
    const changed = new Set(this.#unresolvedIn)
    for (const [file, stamp] of this.#stamps) if (stampOf(file) !== stamp) changed.add(file)
    for (const [folder, listing] of this.#listings)
      for (const name of listing.update()) changed.add(`${folder}/${name}`)
    for (const file of changed) this.#stamps.delete(file)
    this.#unresolvedIn.clear()
    this.#resolutions.clear()
    this.#realPaths.clear()
    this.#nodeResolver = undefined
    return [...changed]
  }

  async #findFile(specifier: string, importer: string): Promise<string | undefined> {
    const id = await this.bundlerResolve?.(specifier, importer).catch(() => undefined)
    const file = withoutQuery(id ?? '')
    if (isAbsolute(file) && statOf(file)?.isFile()) return realPath(file)
    return this.resolveLikeNode(specifier, importer)
  }
}

function stampOf(file: string): string {
  const stats = statOf(file)
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : ''
}
