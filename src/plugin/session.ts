import { dirname, resolve } from 'node:path'
import { applicationFileOf, registryFileOf } from '../compiler/applications.js'
import { Compiler } from '../compiler/compiler.js'
import { type Diagnostic, formatDiagnostic } from '../compiler/diagnostics.js'
import type { Output } from '../compiler/host.js'
import { displayPath, isInside } from '../compiler/paths.js'
import { Bundling } from './externals/bundling.js'
import { OWN_FOLDER } from './externals/own-modules.js'
import { dependentPackages, packagesHolding } from './externals/packages.js'
import { FileHost } from './host/file-host.js'
import { statOf, withoutQuery, withSlashes } from './host/paths.js'
import { ASSET_QUERY, GENERATED_ID, placeBehind, SCRIPT_ID, templateBehind } from './ids.js'
import { checkNotLowered } from './lowered.js'
import type { ResolvedOptions } from './options.js'
import { writeTypes } from './types-file.js'

/** One project in one bundler, across rebuilds. It knows no bundler: the adapters translate. */
export class Session {
  readonly options: ResolvedOptions
  readonly host: FileHost
  readonly compiler: Compiler
  readonly bundling: Bundling
  readonly applicationFile: string
  readonly registryFile: string
  readonly #reported = new Set<string>()
  #linkedViews: Set<string> | undefined
  #prepared: Promise<void> | undefined

  constructor(options: ResolvedOptions, host = new FileHost(), bundling = new Bundling()) {
    this.options = options
    this.bundling = bundling
    this.host = host
    this.compiler = new Compiler(options, this.host)
    this.applicationFile = applicationFileOf(options)
    this.registryFile = registryFileOf(options)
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
    this.#reported.clear()
    this.#linkedViews = undefined
    this.#prepared = undefined
    return changed
  }

  /** Catches up with an edit of one template, without looking at any other file. */
  refreshTemplate(file: string): void {
    this.host.forgetStamp(file)
    this.compiler.invalidate(file)
    this.#reported.clear()
  }

  /**
   * The signature is what other modules take from a template: whether it awaits, its declared locals and its fragments.
   * The names are those that it reads and passes on, which decide whether any view has an unknown one.
   * The files are its own, and those that it includes at any depth.
   */
  async outlineOf(template: string): Promise<{ signature: string; names: string; files: string[] }> {
    const { index } = await this.compiler.linkedViews()
    const entry = index.entryOf(template)
    const { declaration, uses = [], includes = [] } = index.templateOf(entry) ?? {}
    const fragments = uses.filter(({ name }) => name === 'fragment').map(({ literal }) => literal?.text)
    return {
      signature: JSON.stringify([index.isAsync(entry), declaration?.type, fragments]),
      names: JSON.stringify([
        [...new Set(uses.map(({ name, kind, reading }) => `${name} ${kind} ${reading !== undefined}`))].sort(),
        includes.map(({ literal, keys }) => [literal?.name, keys]),
      ]),
      files: [...index.reachedFrom(entry)].flatMap((each) => index.filesOf(each)),
    }
  }

  /** The work that concerns the whole project, once for each build. It does not wait for any module to be visited. */
  prepare(): Promise<void> {
    this.#prepared ??= this.#findPackages().then(async () => void (await writeTypes(this.compiler, this.options)))
    return this.#prepared
  }

  async #findPackages(): Promise<void> {
    const { root } = this.options
    const controllerFiles = (await this.compiler.project()).controllers.map(({ location }) => location.file)
    const installed = await this.compiler.packagesToBundle()
    const imported = this.host.importedPackages()
    this.bundling.setPackages(root, [
      ...installed.map((name) => imported.find((each) => each.name === name) ?? { name, from: root }),
      ...dependentPackages(root),
      ...packagesHolding(controllerFiles, imported),
    ])
  }

  /** The id of the generated module that an import means, if it means one. */
  generatedId(specifier: string, importer: string | undefined): string | undefined {
    if (!GENERATED_ID.test(specifier)) return undefined
    const from = importer === undefined ? this.options.root : dirname(this.host.realPath(withoutQuery(importer)))
    const path = withSlashes(resolve(from, withoutQuery(specifier)))
    const template = templateBehind(path)
    if (template !== undefined) return statOf(template) && this.host.realPath(template) + path.slice(template.length)
    const id = this.host.realPath(path)
    return id === this.applicationFile || id === this.registryFile ? id : undefined
  }

  /** A view or a generated module. */
  async load(id: string): Promise<Output | undefined> {
    const output = await this.#generate(id)
    if (!output || errorsOf(output).length === 0) return output
    // The cure may be one of the files that were looked for, such as an include outside the views folder.
    return { ...output, files: [...output.files, ...this.host.absentFiles()] }
  }

  async #generate(id: string): Promise<Output | undefined> {
    const file = this.#fileOf(id)
    if (file === undefined) return undefined
    if (file === this.applicationFile) return this.compiler.application()
    if (file === this.registryFile) return this.compiler.registry()
    const template = templateBehind(file)
    if (template === undefined) return this.isView(file) ? this.compiler.view(file) : undefined
    // Anyone can ask a dev server for any id, so this must not make a module of just any file.
    if (!(await this.compiler.isTemplate(template))) return undefined
    const output = await this.compiler.view(template, placeBehind(file))
    return { ...output, files: [template, ...output.files] }
  }

  async transform(id: string, code: string): Promise<Output | undefined> {
    const file = this.#fileOf(id)
    if (file === undefined || !SCRIPT_ID.test(file) || GENERATED_ID.test(file) || isInside(OWN_FOLDER, file)) {
      return undefined
    }
    const output = await this.compiler.transform(file, code)
    if (!output || output.code === code || this.options.mode === 'runtime') return output
    const lowered = checkNotLowered(file, this.compiler.scriptAt(file)?.code ?? code, code)
    return { ...output, diagnostics: [...output.diagnostics, ...lowered] }
  }

  isView(file: string): boolean {
    const { viewsDir } = this.options
    if (!file.endsWith('.ejs')) return false
    if (isInside(viewsDir, file)) return true
    // A link in the views folder may lead anywhere.
    this.#linkedViews ??= new Set(
      this.host.listFiles(viewsDir).map((name) => this.host.realPath(`${viewsDir}/${name}`)),
    )
    return this.#linkedViews.has(file)
  }

  format(diagnostic: Diagnostic): string {
    return formatDiagnostic(diagnostic, (file) => displayPath(this.options.root, file))
  }

  formatAll(diagnostics: Diagnostic[]): string {
    return diagnostics.map((diagnostic) => this.format(diagnostic)).join('\n\n')
  }

  /** Those that no other module has reported since the last change. They count as reported from now on. */
  unreported(diagnostics: Diagnostic[]): Diagnostic[] {
    return diagnostics.filter(({ file, line, column, message }) => {
      const key = `${file}:${line}:${column} ${message}`
      const isNew = !this.#reported.has(key)
      this.#reported.add(key)
      return isNew
    })
  }

  #fileOf(id: string): string | undefined {
    return id.startsWith('\0') || ASSET_QUERY.test(id) ? undefined : this.host.realPath(withoutQuery(id))
  }
}

export function errorsOf(output: Output): Diagnostic[] {
  return output.diagnostics.filter(({ severity }) => severity === 'error')
}

export function warningsOf(output: Pick<Output, 'diagnostics'>): Diagnostic[] {
  return output.diagnostics.filter(({ severity }) => severity === 'warning')
}
