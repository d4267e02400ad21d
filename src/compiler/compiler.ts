import type { Diagnostic } from './diagnostics.js'
import type { CompilerOptions, Host, Output } from './host.js'
import type { ProjectModel } from './model.js'
import type { ViewSummary } from './template/views.js'

export declare class Compiler {
  constructor(options: CompilerOptions, host: Host)
  /** Forgets a file that was edited, added or removed. Other files are not parsed again. */
  invalidate(file: string): void
  /** Every file that has been read so far. */
  filesRead(): string[]
  /** A script with its controllers compiled, or `undefined` where it needs no change. Cheap for most files. */
  transform(file: string, code: string): Promise<Output | undefined>
  view(file: string): Promise<Output>
  application(): Promise<Output>
  registry(): Promise<Output>
  project(): Promise<ProjectModel>
  views(): Promise<ViewSummary[]>
  /** Every diagnostic of the controllers, the helpers and the views. */
  check(): Promise<Diagnostic[]>
  /** The installed packages that hold a controller or a mixin, and so must be bundled. */
  packagesToBundle(): Promise<string[]>
}
