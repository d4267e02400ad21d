import * as t from '@babel/types'
import { type HelperTraits, traitsOf } from '../../../helper-traits.js'
import type { Diagnostic } from '../../diagnostics.js'
import type { Definition } from '../../model.js'
import type { BoundView } from '../bind/binder.js'
import type { NameKind } from '../bind/names.js'
import type { ViewCall } from '../bind/view-calls.js'
import type { HelperResolver } from '../link/helper-resolver.js'
import type { ViewEntry } from '../link/view-index.js'
import type { PassedLocals } from '../locals/passed-locals.js'
import type { LinkedProject } from '../locals/render-graph.js'
import type { Call, Template, Use } from '../template.js'
import type { TemplateProblem } from '../template-error.js'

export interface LintedProject extends LinkedProject {
  resolver: HelperResolver
  passed: PassedLocals
  /** The helper that a name is most likely a misspelling of. */
  nearestHelper(name: string): string | undefined
}

/** What a rule finds. */
export type Findings = Iterable<TemplateProblem>
export type ProjectFindings = Iterable<Diagnostic>

/** One view as the rules see it: its binding table, and the questions that several of them ask. */
export class LintedView {
  readonly project: LintedProject
  readonly entry: ViewEntry
  readonly template: Template
  readonly source: string
  readonly bound: BoundView<Template>
  /** The calls that are surely of a built-in helper, or of a method of its builder. */
  readonly builtInCalls: (Call & { traits: HelperTraits })[]
  readonly #uses: Map<number, Use>
  readonly #viewCalls: Map<number, ViewCall>
  readonly #probed: Set<string>

  constructor(project: LintedProject, entry: ViewEntry, template: Template, source: string) {
    const { uses, calls } = template
    this.project = project
    this.entry = entry
    this.template = template
    this.source = source
    this.bound = project.binder.bind(entry, template)
    this.builtInCalls = calls.flatMap((call) => {
      const traits = this.traitsOf(call.helper, call.method)
      return traits ? { ...call, traits } : []
    })
    this.#uses = new Map(uses.map((use) => [use.start, use]))
    this.#viewCalls = new Map(this.bound.viewCalls.map((call) => [call.site.start, call]))
    this.#probed = new Set(uses.filter(({ kind }) => kind === 'typeof' || kind === 'property').map(({ name }) => name))
  }

  kindOf(name: string): NameKind {
    return this.bound.bindingOf(name).kind
  }

  /** Whether the name means a standard helper or a member of `View`, whichever controller renders. */
  isBuiltIn(name: string): boolean {
    return this.kindOf(name) === 'built-in' && !this.bound.isUncertain
  }

  /** Absent unless the name is surely a built-in helper's. */
  traitsOf(helper: string, method?: string): HelperTraits | undefined {
    return this.isBuiltIn(helper) ? traitsOf(this.project.context.options, helper, method) : undefined
  }

  /** Whether the name means one of the app's helpers, and each that it may mean passes the test. */
  isAppHelper(name: string, test: (definition: Definition) => boolean): boolean {
    const definitions = this.kindOf(name) === 'helper' ? this.bound.bindingOf(name).possibleDefinitions() : undefined
    return definitions !== undefined && definitions.length > 0 && definitions.every(test)
  }

  /** Whether the view asks if the name is there, with `typeof name` or `locals.name`. */
  probes(name: string): boolean {
    return this.#probed.has(name)
  }

  /** For each name, the first mention that passes the test. `locals.name` is none. */
  *firstUses(test: (use: Use) => boolean): Generator<Use> {
    const seen = new Set<string>()
    for (const use of this.template.uses) {
      if (use.kind === 'property' || seen.has(use.name) || !test(use)) continue
      seen.add(use.name)
      yield use
    }
  }

  /** The name, where the node is an identifier that the view's code does not declare. */
  freeName(node: t.Node): string | undefined {
    return t.isIdentifier(node) ? this.#uses.get(node.start as number)?.name : undefined
  }

  /** What a call of `include`, `render` or `layout` reaches. */
  viewCallOf({ start, method }: Call): ViewCall | undefined {
    return method === undefined ? this.#viewCalls.get(start) : undefined
  }
}
