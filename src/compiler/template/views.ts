import type { Diagnostic, Location } from '../diagnostics.js'
import type { Imports } from '../emit/imports.js'
import type { Output } from '../host.js'
import type { TemplateContext } from './context.js'

export interface DeclaredLocals {
  /** The TypeScript type literal, as the template wrote it. */
  type: string
  location: Location
}

export interface ViewSummary {
  /** `events/index` */
  name: string
  file: string
  locals: DeclaredLocals | undefined
}

/** The project's views. It outlives changes to files, so that each is parsed once. */
export class Views {
  /** Forgets a file that was edited, added or removed. */
  invalidate(_file: string): void {}

  list(_context: TemplateContext): ViewSummary[] {
    return []
  }

  /** One view as an ES module. `files` and `folders` name only what it needs of the views folder. */
  compile(_file: string, _context: TemplateContext): Output {
    return { code: '', diagnostics: [], files: [], folders: [] }
  }

  /** An expression for the runtime's `application.views`. */
  table(_imports: Imports, _context: TemplateContext): { code: string; diagnostics: Diagnostic[] } {
    return { code: '{}', diagnostics: [] }
  }
}
