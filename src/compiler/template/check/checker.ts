// What can be told at build time about one template. It is the same in both modes.
import * as problems from '../../../diagnostics/build/view-names.js'
import { nearestName } from '../../../nearest.js'
import { hasUnknownHelpers, lineageOf } from '../../link/lookup.js'
import type { ControllerModel } from '../../model.js'
import type { TemplateContext } from '../context.js'
import { GLOBALS } from '../link/globals.js'
import { type HelperResolver, VIEW_MEMBERS } from '../link/helper-resolver.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { Template, Use } from '../template.js'
import type { TemplateProblem } from '../template-error.js'
import { checkArguments } from './arguments.js'
import { checkCalls } from './calls.js'
import { CheckedView } from './checked-view.js'
import { IncludeChecker } from './includes.js'
import { checkMarkup } from './markup.js'
import { checkUncalled, checkUncalledArguments } from './uncalled.js'

/** Variables of EJS's generated code that a compiled view has nothing in place of. */
const EJS_VARIABLES = ['__output', '__line', '__lines']
const MAX_PROBLEMS = 20

function nameOf(controller: ControllerModel): string {
  return controller.className ?? controller.path ?? 'an anonymous controller'
}

/** A short local, such as `t`, `row` or `header`, is often an edit or two from some helper: `raw`, `render`. */
function isChanceLikeness(name: string, helper: string): boolean {
  return name.length < 4 || (name.length < 8 && name[0]?.toLowerCase() !== helper[0]?.toLowerCase())
}

export class Checker {
  readonly #index: ViewIndex
  readonly #resolver: HelperResolver
  readonly #context: TemplateContext
  readonly #includes: IncludeChecker
  readonly #problems = new Map<ViewEntry, TemplateProblem[]>()
  readonly #nearestHelpers = new Map<string, string | undefined>()
  #helperNames: string[] | undefined

  constructor(index: ViewIndex, resolver: HelperResolver, context: TemplateContext) {
    this.#context = context
    this.#includes = new IncludeChecker(index)
    this.#index = index
    this.#resolver = resolver
  }

  check(view: ViewEntry, template: Template): TemplateProblem[] {
    const found = this.#problems.get(view) ?? this.#findProblems(view, template)
    this.#problems.set(view, found)
    return found
  }

  #findProblems(entry: ViewEntry, template: Template): TemplateProblem[] {
    const found: TemplateProblem[] = []
    const view = new CheckedView(entry, template, this.#index, this.#resolver)
    const sources = [
      this.#includes.check(entry, template),
      this.checkNames(entry, template),
      checkUncalled(view, this.#context),
      checkUncalledArguments(view, this.#context),
      checkMarkup(view),
      checkCalls(view),
      checkArguments(view),
      template.mistakes,
    ]
    for (const source of sources) {
      let count = 0
      for (const problem of source) {
        found.push(problem)
        if (problem.severity !== 'warning' && ++count === MAX_PROBLEMS) break
      }
    }
    const warnings = found.filter(({ severity }) => severity === 'warning').slice(0, MAX_PROBLEMS)
    return [...found.filter(({ severity }) => severity !== 'warning'), ...warnings]
  }

  #nearestHelper(name: string): string | undefined {
    this.#helperNames ??= this.#resolver.helperNames()
    if (!this.#nearestHelpers.has(name)) this.#nearestHelpers.set(name, nearestName(name, this.#helperNames))
    return this.#nearestHelpers.get(name)
  }

  *checkNames(view: ViewEntry, template: Template): Generator<TemplateProblem> {
    const { uses, declaration, blockFunctions } = template
    const namesOf = (kind: Use['kind']): string[] => uses.filter((use) => use.kind === kind).map(({ name }) => name)
    // A template that tests for a name, or sets it, expects that it may be no helper.
    const expected = new Set([...namesOf('typeof'), ...namesOf('write'), ...namesOf('property')])
    const settled = new Set([...(declaration?.locals.keys() ?? []), ...blockFunctions.map(({ name }) => name)])
    if (view.name.startsWith('layouts/')) settled.add('body')
    for (const use of uses) {
      if (use.kind === 'property' || settled.has(use.name) || GLOBALS.has(use.name)) continue
      const problem = this.#checkUse(view, template, use, expected.has(use.name))
      if (!problem) continue
      settled.add(use.name)
      yield problem
    }
  }

  #checkUse(view: ViewEntry, { declaration }: Template, use: Use, isExpected: boolean): TemplateProblem | undefined {
    const { name, start: offset } = use
    const resolver = this.#resolver
    const owner = resolver.ownerOf(view)
    const isUncertain = resolver.isUncertain(view)
    const isCalled = use.kind === 'call' || use.kind === 'callee'

    if (EJS_VARIABLES.includes(name) && !declaration) return { ...problems.ejsInternal(name), offset }
    if (!resolver.isHelper(name)) {
      if (declaration) {
        const nearest = nearestName(name, declaration.locals.keys()) ?? this.#nearestHelper(name)
        return { ...problems.unknownName(name, nearest, { isUncertain }), offset }
      }
      const nearest = isCalled && !isExpected ? this.#nearestHelper(name) : undefined
      if (nearest === undefined || isChanceLikeness(name, nearest)) return undefined
      return { ...problems.unknownHelper(name, nearest, { isUncertain }), offset }
    }

    const provider = resolver.providerOf(name)
    if (!owner || !provider || isExpected || !(isCalled || declaration) || VIEW_MEMBERS.includes(name)) return undefined
    // A root controller's views are there for its descendants.
    const isForDescendants = !owner.parent && resolver.isShared(owner) && lineageOf(provider).includes(owner, 1)
    if (hasUnknownHelpers(owner) || isForDescendants || resolver.winnerFor(owner, name)) return undefined
    return { ...problems.helperNotIncluded(name, nameOf(owner), nameOf(provider)), offset }
  }
}
