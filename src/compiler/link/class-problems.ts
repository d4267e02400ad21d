import type { Problem } from '../../diagnostics/catalogue.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Unknown } from '../evaluate/values.js'
import { displayPath } from '../paths.js'
import { diagnoseAt, excerptOf, locationOf, type Site } from '../read/script.js'

export function contains(outer: Site, inner: Site): boolean {
  const [from, to] = [inner.node.start ?? 0, inner.node.end ?? 0]
  return outer.script === inner.script && (outer.node.start ?? 0) <= from && to <= (outer.node.end ?? 0)
}

/** What went wrong while one class was read: its errors, and the first thing that could not be proved. */
export class ClassProblems {
  readonly diagnostics: Diagnostic[] = []
  /** `reason` is a whole sentence, which ends in `cause`. */
  unproved: { site: Site; reason: string; cause: string } | undefined
  readonly #root: string

  constructor(root: string) {
    this.#root = root
  }

  error(site: Site, problem: Problem): void {
    this.diagnostics.push(diagnoseAt(site, problem))
  }

  /** Notes that the expression at `use` can't be known, because of `cause`, which may lie in another file. */
  cannotProve(use: Site, cause: Unknown): void {
    // A file with a syntax error fails the build with that error, and causes no fallback.
    if (cause.brokenScript?.error) {
      this.diagnostics.push(cause.brokenScript.error)
    } else if (contains(use, cause.site)) {
      this.unproved ??= { site: cause.site, reason: `${excerptOf(cause.site)} ${cause.reason}`, cause: cause.reason }
    } else {
      const { file, line, column } = locationOf(cause.site)
      const path = displayPath(this.#root, file)
      const subject = cause.site.node.type === 'Program' ? path : `${excerptOf(cause.site)} (${path}:${line}:${column})`
      this.unproved ??= { site: use, reason: `${subject} ${cause.reason}`, cause: cause.reason }
    }
  }
}
