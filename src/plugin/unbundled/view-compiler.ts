// Compiles the views of an app that has no bundler, for `useViews` and for `view-helpers build`. It reads the controllers
// and the helper files too, as a bundler's build does, but only to know what the views' names mean.
import { posix, resolve } from 'node:path'
import type { ViewsOnDemand } from '../../compiler/compiler.js'
import type { Diagnostic } from '../../compiler/diagnostics.js'
import { type Output, PACKAGE_NAME, viewModuleId } from '../../compiler/host.js'
import { isInside } from '../../compiler/paths.js'
import { FileHost } from '../host/file-host.js'
import { statOf } from '../host/paths.js'
import { placeBehind, templateBehind } from '../ids.js'
import { type Options, resolveOptions } from '../options.js'
import { errorsOf, Session, warningsOf } from '../session.js'
import type { Module, ModulesById, Signature, ViewsApplication } from './compiled.js'
import { toFunctionBody } from './function-body.js'
import type { ViewFolders } from './view-folders.js'

class ListHost extends FileHost {
  readonly #folders: ViewFolders

  constructor(folders: ViewFolders) {
    super()
    this.#folders = folders
  }

  override listFiles(folder: string): string[] {
    const { all } = this.#folders
    if (folder !== all[0] || all.length === 1) return super.listFiles(folder)
    const paths = all.flatMap((each) =>
      super.listFiles(each).flatMap((path) => [path, this.#folders.pathOf(`${each}/${path}`) ?? path]),
    )
    return [...new Set(paths)]
  }

  override realPath(file: string): string {
    const { all } = this.#folders
    const mayBeElsewhere = all.length > 1 && isInside(all[0], file)
    return super.realPath(mayBeElsewhere ? this.#folders.fileAt(posix.relative(all[0], file)) : file)
  }
}

export class ViewCompiler {
  readonly session: Session
  #application: Promise<ViewsApplication> | undefined
  readonly #warnings: string[] = []

  constructor(folders: ViewFolders, options: Options) {
    const { root } = folders
    const { viewsDir: _, controllersDir, helpersDir, ...others } = options
    // A deployment may have only what `tsc` made of them.
    const isThere = (folder: string): boolean => statOf(resolve(root, folder)) !== undefined
    const present = {
      controllersDir: [controllersDir ?? []].flat().find(isThere),
      helpersDir: helpersDir && [helpersDir].flat().filter(isThere),
    }
    const resolved = resolveOptions({ ...others, ...present, mode: 'compiled' }, { root, skipsPackage: true })
    const settings = { viewsDir: folders.all[0], serving: true, loadsViewsLate: true, unbundled: true }
    this.session = new Session({ ...resolved, ...settings }, new ListHost(folders))
  }

  /** It reads no view. */
  application(): Promise<ViewsApplication> {
    this.#application ??= this.#compileApplication()
    return this.#application
  }

  /** The modules of these views and of all that they include, or of every view. No other view is read. */
  async views(ids?: string[]): Promise<ModulesById> {
    const fileOf = (id: string): string => posix.join(this.session.options.root, id)
    const templateOf = (id: string): string => templateBehind(fileOf(id)) ?? fileOf(id)
    const views = await this.session.compiler.onDemand(ids?.map(templateOf))
    this.#noteWarnings(views)
    const modules: ModulesById = {}
    const pending = new Set(ids ?? (await this.application()).views.map(([, id]) => id))
    for (const id of pending) {
      const template = templateOf(id)
      const output = views.compile(template, template === fileOf(id) ? undefined : placeBehind(id))
      const module = this.#moduleOf(output, fileOf(id))
      modules[id] = 'error' in module ? module : { ...module, ...signatureOf(views, template) }
      if ('error' in module) continue
      for (const [, source] of module.imports) if (!source.startsWith(`${PACKAGE_NAME}/`)) pending.add(source)
    }
    return modules
  }

  /** Catches up with the disk, and returns whether any module may now differ. */
  refresh(): boolean {
    const { host, compiler, options } = this.session
    // The process keeps the controllers and helpers that it started with.
    const changed = host.takeChanges().filter((file) => isInside(options.viewsDir, file) || !compiler.hasParsed(file))
    for (const file of changed) this.session.refreshTemplate(file)
    if (changed.length > 0) this.#application = undefined
    return changed.length > 0
  }

  /** Each is given once, until a file changes. */
  takeWarnings(): string[] {
    return this.#warnings.splice(0)
  }

  async #compileApplication(): Promise<ViewsApplication> {
    const { compiler, options, applicationFile } = this.session
    const { index } = await compiler.linkedViews()
    const prefix = `${options.root}/`
    const idOf = (file: string): string =>
      viewModuleId(file.startsWith(prefix) ? file.slice(prefix.length) : posix.relative(options.root, file))
    return {
      module: this.#moduleOf(await compiler.application(), applicationFile),
      views: [...index.byName].map(([name, { file }]) => [name, idOf(file)]),
    }
  }

  #moduleOf(output: Output, file: string): Module {
    const { session } = this
    this.#noteWarnings(output)
    const errors = errorsOf(output)
    if (errors[0]) return { error: { code: errors[0].code, message: session.formatAll(errors) } }
    return toFunctionBody(output, file, session.options.root)
  }

  #noteWarnings(output: { diagnostics: Diagnostic[] }): void {
    const { session } = this
    this.#warnings.push(...session.unreported(warningsOf(output)).map((each) => session.format(each)))
  }
}

function signatureOf({ index }: ViewsOnDemand, file: string): Signature {
  const entry = index.entryOf(file)
  const declared = index.templateOf(entry)?.declaration?.locals.keys()
  return { isAsync: index.isAsync(entry), declared: declared && [...declared] }
}
