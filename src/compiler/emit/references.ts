// How generated code refers to the runtime, to the application module and to a helper file's exports.
import type { Analysis } from '../analysis.js'
import { applicationFileOf } from '../applications.js'
import { INTERNAL_MODULE } from '../host.js'
import type { Reference } from '../model.js'
import { displayPath } from '../paths.js'
import { type Imports, memberAccess, quote } from './imports.js'

export class References {
  readonly imports: Imports
  readonly #analysis: Analysis
  readonly #isApplication: boolean

  constructor(analysis: Analysis, imports: Imports, { isApplication }: { isApplication: boolean }) {
    this.imports = imports
    this.#analysis = analysis
    this.#isApplication = isApplication
  }

  internal(exportName: string): string {
    return this.imports.add({ source: INTERNAL_MODULE, exportName })
  }

  application(exportName: string): string {
    return this.imports.add({ source: applicationFileOf(this.#analysis.options), exportName })
  }

  /** A controller gets a file that is in an import cycle from the application module. */
  exported({ file, exportName }: Reference): string {
    if (this.#isApplication || !this.#analysis.cyclicFiles.has(file)) {
      const hint = exportName === 'default' ? file.replace(/^.*\/|\..*$/g, '') : exportName
      return this.imports.add({ source: file, exportName }, hint)
    }
    const key = cyclicKeyOf(this.#analysis, file)
    return memberAccess(`${this.application('cyclicHelpers')}[${quote(key)}]`, exportName)
  }
}

/** The key of a helper file in the application module's `cyclicHelpers`. */
export function cyclicKeyOf({ options }: Analysis, file: string): string {
  return displayPath(options.root, file)
}
