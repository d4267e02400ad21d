import { posix, resolve } from 'node:path'
import { Compiler } from '../compiler/compiler.js'
import { type Diagnostic, formatDiagnostic } from '../compiler/diagnostics.js'
import { APPLICATION_FILE, type Output, REGISTRY_FILE } from '../compiler/host.js'
import { isInside } from '../compiler/paths.js'
import { Bundling, dependentPackages, packagesHolding } from './externals/bundling.js'
import { OWN_FOLDER } from './externals/own-modules.js'
import { FileHost, type Resolve } from './host/file-host.js'
import { realPath, statOf, withoutQuery } from './host/paths.js'
import { checkNotLowered } from './lowered.js'
import type { ResolvedOptions } from './options.js'
import { writeTypes } from './types-file.js'

// These filters run inside the bundlers, so they keep to what Go's and Rust's regular expressions know.
export const SCRIPT_ID = /\.[cm]?[jt]sx?(\?.*)?$/
export const VIEW_ID = /\.ejs(\?.*)?$/
export const GENERATED_ID = /view-helpers\.(application|registry)\.js(\?.*)?$/
export const PACKAGE_ID = /^[@\w]/

/** Queries that ask for something other than the file as a module. Any other, such as `?v=1a2b`, is ignored. */
const ASSET_QUERY = /[?&](?:raw|url|inline|worker|sharedworker|commonjs-[\w-]+)(?:&|$)/

/** One project in one bundler, across rebuilds. It knows no bundler: the adapters translate. */
export class Session {
  readonly options: ResolvedOptions
  readonly host: FileHost
  readonly compiler: Compiler
  readonly bundling: Bundling
  readonly #shown = new Set<string>()
  #views: Set<string> | undefined
  #prepared: Promise<void> | undefined

  constructor(options: ResolvedOptions, bundlerResolve?: Resolve, bundling = new Bundling()) {
    this.options = options
    this.bundling = bundling
    this.host = new FileHost(bundlerResolve)
    this.compiler = new Compiler(options, this.host)
  }

  /** The folders in which a new file can matter. They may be absent. */
  get folders(): string[] {
    return [this.options.controllersDir, ...this.options.helpersDirs, this.options.viewsDir]
  }

  /** The controllers and helpers that have been read. One that no module imports can still change the output. */
  get sources(): string[] {
    const { controllersDir, helpersDirs } = this.options
    const folders = [controllersDir, ...helpersDirs]
    return this.compiler.filesRead().filter((file) => folders.some((folder) => isInside(folder, file)) && statOf(file))
  }

  /** Catches up with the disk, and returns the files that changed. */
  refresh(): string[] {
    const changed = this.host.takeChanges()
    for (const file of changed) this.compiler.invalidate(file)
    this.#shown.clear()
    this.#views = undefined
    this.#prepared = undefined
    return changed
  }

  /** The work that concerns the whole project, once for each build. It does not wait for any module to be visited. */
  prepare(): Promise<void> {
    this.#prepared ??= (async () => {
      const { compiler, host, options } = this
      const controllerFiles = (await compiler.project()).controllers.map(({ location }) => location.file)
      this.bundling.packages = new Set([
        ...(await compiler.packagesToBundle()),
        ...dependentPackages(options.root),
        ...packagesHolding(controllerFiles, host.importedPackages()),
      ])
      await writeTypes(compiler, options)
    })()
    return this.#prepared
  }

  /** The id of the generated module that an import means, if it means one. */
  generatedId(specifier: string, importer: string | undefined): string | undefined {
    if (!GENERATED_ID.test(specifier)) return undefined
    const path = withoutQuery(specifier)
    const id = `${this.options.root}/${posix.basename(path)}`
    if (importer !== undefined && posix.join(importer, '..', path) === id) return id
    const from = importer === undefined ? this.options.root : posix.dirname(realPath(withoutQuery(importer)))
    return realPath(resolve(from, path)) === id ? id : undefined
  }

  /** A view or a generated module. */
  async load(id: string): Promise<Output | undefined> {
    const file = fileOf(id)
    if (file === `${this.options.root}/${APPLICATION_FILE}`) return this.compiler.application()
    if (file === `${this.options.root}/${REGISTRY_FILE}`) return this.compiler.registry()
    return file !== undefined && this.isView(file) ? this.compiler.view(file) : undefined
  }

  async transform(id: string, code: string): Promise<Output | undefined> {
    const file = fileOf(id)
    if (file === undefined || !SCRIPT_ID.test(file) || GENERATED_ID.test(file) || isInside(OWN_FOLDER, file)) {
      return undefined
    }
    const output = await this.compiler.transform(file, code)
    if (!output || output.code === code || this.options.mode === 'runtime') return output
    const lowered = checkNotLowered(file, new TextDecoder().decode(this.host.readFile(file)), code)
    return { ...output, diagnostics: [...output.diagnostics, ...lowered] }
  }

  isView(file: string): boolean {
    const { viewsDir } = this.options
    if (!file.endsWith('.ejs')) return false
    if (isInside(viewsDir, file)) return true
    // A link in the views folder may lead anywhere.
    this.#views ??= new Set(this.host.listFiles(viewsDir).map((name) => realPath(`${viewsDir}/${name}`)))
    return this.#views.has(file)
  }

  format(diagnostic: Diagnostic): string {
    return formatDiagnostic(diagnostic, (file) => posix.relative(this.options.root, file))
  }

  formatAll(diagnostics: Diagnostic[]): string {
    return diagnostics.map((diagnostic) => this.format(diagnostic)).join('\n\n')
  }

  /** Those that no other module has shown since the last change. */
  unseen(diagnostics: Diagnostic[]): Diagnostic[] {
    return diagnostics.filter(({ file, line, column, message }) => {
      const key = `${file}:${line}:${column} ${message}`
      return !this.#shown.has(key) && this.#shown.add(key)
    })
  }
}

export function errorsOf(output: Output): Diagnostic[] {
  return output.diagnostics.filter(({ severity }) => severity === 'error')
}

export function warningsOf(output: Output): Diagnostic[] {
  return output.diagnostics.filter(({ severity }) => severity === 'warning')
}

function fileOf(id: string): string | undefined {
  return id.startsWith('\0') || ASSET_QUERY.test(id) ? undefined : realPath(withoutQuery(id))
}
