import type { Definition } from '../../model.js'
import { assignedNames } from '../analyse/uses.js'
import type { HelperResolver } from '../link/helper-resolver.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { Template } from '../template.js'

/** One template that is being checked, and what its free names mean. */
export class CheckedView {
  readonly entry: ViewEntry
  readonly template: Template
  readonly index: ViewIndex
  readonly resolver: HelperResolver
  readonly #assigned: Set<string>
  readonly #helpers = new Map<string, Definition[]>()

  constructor(entry: ViewEntry, template: Template, index: ViewIndex, resolver: HelperResolver) {
    this.entry = entry
    this.template = template
    this.index = index
    this.resolver = resolver
    this.#assigned = assignedNames(template)
  }

  /** Whether the template declares the name as a local, or assigns to it. */
  isOwnName(name: string): boolean {
    return this.#assigned.has(name) || (this.template.declaration?.locals.has(name) ?? false)
  }

  /** Whether the name means a standard helper or a member of `View`, whichever controller renders. */
  isBuiltIn(name: string): boolean {
    return this.resolver.isBuiltIn(name) && !this.resolver.isUncertain(this.entry) && !this.isOwnName(name)
  }

  /** The views that `render(name)` may mean, whichever controller renders. */
  partialsNamed(name: string | undefined): ViewEntry[] {
    return name === undefined ? [] : this.index.entries.filter((each) => `/${each.name}`.endsWith(`/${name}`))
  }

  /** Whether the name means one of the app's helpers, and each that it may mean passes the test. */
  isAppHelper(name: string, test: (definition: Definition) => boolean): boolean {
    if (!this.resolver.providerOf(name) || this.isOwnName(name)) return false
    const helpers = this.#helpers.get(name) ?? this.resolver.possibleWinners(this.entry, name) ?? []
    this.#helpers.set(name, helpers)
    return helpers.length > 0 && helpers.every(test)
  }
}
