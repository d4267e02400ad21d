// Compiles the views of an app that has no bundler, for `useViews` and for `view-helpers build`. Controllers and helper
// files run as they are, so it sees none: its views suit any controller.
import { posix } from 'node:path'
import { APPLICATION_FILE, type Output } from '../../compiler/host.js'
import { isInside } from '../../compiler/paths.js'
import { FileHost } from '../host/file-host.js'
import { statOf } from '../host/paths.js'
import { type Options, resolveOptions } from '../options.js'
import { errorsOf, Session, warningsOf } from '../session.js'
import { type CompiledModule, toFunctionBody } from './function-body.js'
import type { ViewFolders } from './view-folders.js'

export interface CompileResult {
  /** Absent where there is an error. */
  module?: CompiledModule
  error?: { code: string; message: string }
  warnings: string[]
}

class ListHost extends FileHost {
  readonly #folders: ViewFolders

  constructor(folders: ViewFolders) {
    super()
    this.#folders = folders
  }

  override listFiles(folder: string): string[] {
    const { all } = this.#folders
    if (folder !== all[0]) return super.listFiles(folder)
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
  #application: CompileResult | undefined
  /** Of the views that have been compiled. An edit that keeps one leaves the application module as it is. */
  readonly #signatures = new Map<string, string>()

  constructor(folders: ViewFolders, options: Options) {
    const { root } = folders
    const { viewsDir: _views, controllersDir: _controllers, helpersDir: _helpers, ...others } = options
    const resolved = resolveOptions(
      { ...others, mode: 'compiled', includeAllHelpers: false },
      { root, skipsPackage: true },
    )
    const viewsOnly = { viewsDir: folders.all[0], controllersDir: `${root}/${APPLICATION_FILE}`, helpersDirs: [] }
    // As under a dev server, a broken view is no error of the application module.
    this.session = new Session({ ...resolved, ...viewsOnly, serving: true }, new ListHost(folders))
  }

  /** `id` is a module's path from the root. */
  async compile(id: string): Promise<CompileResult> {
    if (id !== APPLICATION_FILE) return this.#compile(id)
    this.#application ??= await this.#compile(id)
    return this.#application
  }

  /** Catches up with the disk, and returns whether any module may now differ. */
  async refresh(): Promise<boolean> {
    const changed = this.session.refresh()
    for (const file of changed) {
      const before = this.#signatures.get(file)
      this.#signatures.delete(file)
      const isPlainEdit =
        before !== undefined && statOf(file) && before === (await this.session.outlineOf(file)).signature
      if (!isPlainEdit) this.#application = undefined
    }
    return changed.length > 0
  }

  async #compile(id: string): Promise<CompileResult> {
    const { session } = this
    const { root } = session.options
    const file = posix.join(root, id)
    const output = (await session.load(file)) as Output
    if (session.isView(file)) this.#signatures.set(file, (await session.outlineOf(file)).signature)
    const warnings = session.unreported(warningsOf(output)).map((each) => session.format(each))
    const errors = errorsOf(output)
    if (errors[0]) return { error: { code: errors[0].code, message: session.formatAll(errors) }, warnings }
    return { module: toFunctionBody(output, file, root), warnings }
  }
}
