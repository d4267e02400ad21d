// Checks each include with a literal name: that its file exists, and that it is given the locals that it declares.
import { misspeltLocal, nestedLocals } from '../../../diagnostics/build/view-mistakes.js'
import * as problems from '../../../diagnostics/build/view-names.js'
import { asyncIncludeInPlainFunction } from '../../../diagnostics/build/view-syntax.js'
import { nearestName } from '../../../nearest.js'
import { assignedNames } from '../analyse/uses.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import { problemWithPath } from '../link/view-paths.js'
import type { Include, Template } from '../template.js'
import type { TemplateProblem } from '../template-error.js'

export class IncludeChecker {
  readonly #index: ViewIndex
  #includers: Map<ViewEntry, { view: ViewEntry; include: Include }[]> | undefined

  constructor(index: ViewIndex) {
    this.#index = index
  }

  *check(view: ViewEntry, template: Template): Generator<TemplateProblem> {
    const index = this.#index
    for (const include of template.includes) {
      if (!include.literal) continue
      const { name, offset } = include.literal
      const target = index.targetsOf(view).get(include)
      const problem = target ? problemWithPath(target.isView ? '' : target.path) : index.explainMissing(view, name)
      if (problem) yield { ...problem, offset }
      if (!target) continue
      if (include.place === 'function' && index.isAsync(target)) {
        yield { ...asyncIncludeInPlainFunction(target.name), offset: include.start }
      }
      yield* this.#checkLocals(view, template, include, target)
    }
  }

  *#checkLocals(view: ViewEntry, template: Template, include: Include, target: ViewEntry): Generator<TemplateProblem> {
    const { keys } = include
    const wanted = this.#index.templateOf(target)?.declaration?.locals
    if (keys?.join() === 'locals') yield { ...nestedLocals(), offset: include.start }
    if (!keys || !wanted) return
    const unknownKeys = keys.filter((key) => !wanted.has(key))
    const assigned = assignedNames(template)
    for (const [name, { isRequired }] of wanted) {
      if (keys.includes(name) || assigned.has(name) || template.declaration?.locals.has(name)) continue
      const misspelt = nearestName(name, unknownKeys)
      if (!isRequired) {
        // The target may hand a local on to its own includes.
        const isUnused = misspelt !== undefined && this.#index.templateOf(target)?.includes.length === 0
        if (isUnused) yield { ...misspeltLocal(target.name, misspelt, name), offset: include.start }
        continue
      }
      // A view that declares nothing may have been given any local, so it takes some sign that this one was forgotten.
      const isLacking = template.declaration
        ? !this.#mayInherit(view, name)
        : misspelt !== undefined || isOwnVariable(template, name)
      if (isLacking) yield { ...problems.includeLacksLocal(target.name, name, misspelt), offset: include.start }
    }
  }

  /** Whether a view that includes this one, at any depth, may hand the local down. */
  #mayInherit(view: ViewEntry, name: string): boolean {
    const reached = new Set([view])
    for (const each of reached) {
      for (const { view: includer, include } of this.#includersOf(each)) {
        const declared = this.#index.templateOf(includer)?.declaration?.locals
        if (!declared || declared.has(name) || !include.keys || include.keys.includes(name)) return true
        reached.add(includer)
      }
    }
    return false
  }

  #includersOf(target: ViewEntry): { view: ViewEntry; include: Include }[] {
    if (!this.#includers) {
      this.#includers = new Map()
      for (const view of this.#index.templates()) {
        for (const [include, included] of this.#index.targetsOf(view)) {
          if (!this.#includers.has(included)) this.#includers.set(included, [])
          this.#includers.get(included)?.push({ view, include })
        }
      }
    }
    return this.#includers.get(target) ?? []
  }
}

function isOwnVariable({ identifiers, uses }: Template, name: string): boolean {
  return identifiers.has(name) && !uses.some((use) => use.name === name)
}
