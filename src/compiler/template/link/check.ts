// What can be told at build time about a template's names and includes. It is the same in both modes.

import { posix } from 'node:path'
import globals from 'globals'
import * as problems from '../../../diagnostics/build/view-names.js'
import { asyncIncludeInPlainFunction } from '../../../diagnostics/build/view-syntax.js'
import { nearestName } from '../../../nearest.js'
import { hasUnknownHelpers, lineageOf } from '../../link/lookup.js'
import type { ControllerModel } from '../../model.js'
import type { Include, Template, Use } from '../template.js'
import type { TemplateProblem } from '../template-error.js'
import { type HelperResolver, VIEW_MEMBERS } from './helper-resolver.js'
import type { ViewEntry, ViewIndex } from './view-index.js'

/** A server's globals. A browser's would hide typos: `name`, `event`, `status`. */
const GLOBALS = new Set([...Object.keys(globals.builtin), ...Object.keys(globals.nodeBuiltin)])
const MAX_PROBLEMS = 20

function nameOf(controller: ControllerModel): string {
  return controller.className ?? controller.path ?? 'an anonymous controller'
}

/** A short local, such as `t`, `row` or `header`, is often an edit or two from some helper: `raw`, `render`. */
function isChanceLikeness(name: string, helper: string): boolean {
  return name.length < 4 || (name.length < 8 && name[0]?.toLowerCase() !== helper[0]?.toLowerCase())
}

function missingInclude(
  index: ViewIndex,
  view: ViewEntry,
  { name, offset }: NonNullable<Include['literal']>,
): TemplateProblem {
  const paths = index.candidates(view, name)
  if (paths.every((path) => path.startsWith('../'))) return { ...problems.includeOutsideViews(name), offset }
  const folder = posix.dirname(view.path)
  const spell = (path: string): string => (name.startsWith('/') ? `/${path}` : posix.relative(`/${folder}`, `/${path}`))
  const typed = name.replace(/^\.\/|\.ejs$/g, '')
  const names = index.entries.map((entry) => entry.name)
  const elsewhere = names.find((each) => posix.basename(each) === posix.basename(typed))
  const nearest = nearestName(typed, [...names.map(spell), ...names]) ?? (elsewhere && `/${elsewhere}`)
  return {
    ...problems.missingInclude(
      name,
      paths.map((path) => `${path}.ejs`),
      nearest,
    ),
    offset,
  }
}

function* checkIncludes(index: ViewIndex, view: ViewEntry, template: Template): Generator<TemplateProblem> {
  for (const include of template.includes) {
    if (!include.literal) continue
    const target = index.targetsOf(view).get(include)
    if (!target) {
      yield missingInclude(index, view, include.literal)
    } else if (include.place === 'function' && index.isAsync(target)) {
      yield { ...asyncIncludeInPlainFunction(target.name), offset: include.start }
    }
  }
}

export class Checker {
  readonly #index: ViewIndex
  readonly #resolver: HelperResolver
  readonly #nearestHelpers = new Map<string, string | undefined>()
  #helperNames: string[] | undefined

  constructor(index: ViewIndex, resolver: HelperResolver) {
    this.#index = index
    this.#resolver = resolver
  }

  check(view: ViewEntry, template: Template): TemplateProblem[] {
    const found: TemplateProblem[] = []
    for (const source of [checkIncludes(this.#index, view, template), this.#checkNames(view, template)]) {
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

  *#checkNames(view: ViewEntry, template: Template): Generator<TemplateProblem> {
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
    const isUncertain = owner && !resolver.isShared(owner) ? hasUnknownHelpers(owner) : resolver.hasUnknownHelpers
    const isCalled = use.kind === 'call' || use.kind === 'callee'

    if (!resolver.isHelper(name)) {
      if (declaration) {
        const nearest = nearestName(name, declaration.locals.keys()) ?? this.#nearestHelper(name)
        return { ...problems.unknownName(name, nearest, { isUncertain }), offset }
      }
      const nearest = isCalled && !isExpected ? this.#nearestHelper(name) : undefined
      if (nearest === undefined || isChanceLikeness(name, nearest)) return undefined
      return { ...problems.unknownHelper(name, nearest, { isUncertain }), offset }
    }

    if (use.isConcatenated && resolver.likelyWinner(view, name)?.functionPath?.().node.async) {
      return { ...problems.asyncHelperInText(name), offset }
    }

    const provider = resolver.providerOf(name)
    if (!owner || !provider || isExpected || !(isCalled || declaration) || VIEW_MEMBERS.includes(name)) return undefined
    // A root controller's views are there for its descendants.
    if (
      hasUnknownHelpers(owner) ||
      (!owner.parent && resolver.isShared(owner) && lineageOf(provider).includes(owner, 1))
    )
      return
    if (resolver.winnerFor(owner, name)) return undefined
    return { ...problems.helperNotIncluded(name, nameOf(owner), nameOf(provider)), offset }
  }
}
