// Runs the rules. What they find is the same in both modes.
import { nearestName } from '../../../nearest.js'
import type { Diagnostic } from '../../diagnostics.js'
import { silencerOf } from '../../silencing.js'
import type { HelperResolver } from '../link/helper-resolver.js'
import type { ViewEntry } from '../link/view-index.js'
import { PassedLocals } from '../locals/passed-locals.js'
import type { LinkedProject } from '../locals/render-graph.js'
import type { Template } from '../template.js'
import type { TemplateProblem } from '../template-error.js'
import { type Findings, type LintedProject, LintedView } from './linted-view.js'
import { PROJECT_RULES, VIEW_RULES } from './rules.js'

/** For one rule in one view. */
const MAX_PROBLEMS = 20

export class Linter {
  readonly project: LintedProject
  readonly #problems = new WeakMap<Template, TemplateProblem[]>()

  constructor(linked: LinkedProject, resolver: HelperResolver) {
    const nearest = new Map<string, string | undefined>()
    const nearestHelper = (name: string): string | undefined => {
      if (!nearest.has(name)) nearest.set(name, nearestName(name, resolver.helperNames()))
      return nearest.get(name)
    }
    this.project = { ...linked, resolver, passed: new PassedLocals(linked), nearestHelper }
  }

  /** The problems of a view that no comment silences, errors first. `template` may be that of an editor's newer text. */
  lint(entry: ViewEntry, template: Template, source: string): TemplateProblem[] {
    const known = this.#problems.get(template)
    if (known) return known
    const view = new LintedView(this.project, entry, template, source)
    const isSilenced = silencerOf(source)
    const firstOf = (findings: Findings): TemplateProblem[] => {
      const kept: TemplateProblem[] = []
      for (const problem of findings) {
        if (!isSilenced(problem, problem.offset) && kept.push(problem) === MAX_PROBLEMS) break
      }
      return kept
    }
    const found = [...VIEW_RULES.flatMap((rule) => firstOf(rule(view))), ...firstOf(template.mistakes)]
    found.sort((a, b) => Number(a.severity === 'warning') - Number(b.severity === 'warning'))
    this.#problems.set(template, found)
    return found
  }

  /** What is wrong with the views together. */
  lintProject(): Diagnostic[] {
    return PROJECT_RULES.flatMap((rule) => [...rule(this.project)])
  }
}
