// What can be told at build time about a template's names and includes. It is the same in both modes.

import { posix } from 'node:path'
import globals from 'globals'
import { didYouMean, nearestName } from '../../nearest.js'
import { hasUnknownHelpers, lineageOf } from '../link/lookup.js'
import type { ControllerModel } from '../model.js'
import { type Audience, VIEW_MEMBERS } from './audience.js'
import type { Catalog, ViewEntry } from './catalog.js'
import type { Finding } from './problem.js'
import { awaitInCallback } from './syntax-errors.js'
import type { Include, Template, Use } from './template.js'

/** A server's globals. A browser's would hide typos: `name`, `event`, `status`. */
const GLOBALS = new Set([...Object.keys(globals.builtin), ...Object.keys(globals.nodeBuiltin)])
const MAX_FINDINGS = 20

function nameOf(controller: ControllerModel): string {
  return controller.className ?? controller.path ?? 'an anonymous controller'
}

/** A short local, such as `t`, `row` or `header`, is often an edit or two from some helper: `raw`, `render`. */
function isChanceLikeness(name: string, helper: string): boolean {
  return name.length < 4 || (name.length < 8 && name[0]?.toLowerCase() !== helper[0]?.toLowerCase())
}

function missingInclude(catalog: Catalog, view: ViewEntry, { name, offset }: NonNullable<Include['literal']>): Finding {
  const paths = catalog.candidates(view, name)
  if (paths.every((path) => path.startsWith('../'))) {
    const message = `"${name}" is outside the views folder, and only compiled views can be included.`
    return { offset, code: 'missing-include', message, remedy: 'Move it into the views folder, as an .ejs file.' }
  }
  const folder = posix.dirname(view.path)
  const spell = (path: string): string => (name.startsWith('/') ? `/${path}` : posix.relative(`/${folder}`, `/${path}`))
  const typed = name.replace(/^\.\/|\.ejs$/g, '')
  const names = catalog.entries.map((entry) => entry.name)
  const elsewhere = names.find((each) => posix.basename(each) === posix.basename(typed))
  const hint = didYouMean(typed, [...names.map(spell), ...names]) || (elsewhere ? `Did you mean "/${elsewhere}"? ` : '')
  return {
    offset,
    code: 'missing-include',
    message: `There is no view "${name}" to include. Looked for ${paths.map((path) => `${path}.ejs`).join(' and ')}.`,
    remedy: `${hint}Only .ejs files in the views folder can be included.`,
  }
}

function* checkIncludes(catalog: Catalog, view: ViewEntry, template: Template): Generator<Finding> {
  for (const include of template.includes) {
    if (!include.literal) continue
    const target = catalog.targetsOf(view).get(include)
    if (!target) {
      yield missingInclude(catalog, view, include.literal)
    } else if (include.place === 'function' && catalog.isAsync(target)) {
      const message = `"${target.name}" awaits, and this include is inside a function that is not async.`
      yield awaitInCallback(include.start, message).finding
    }
  }
}

export class Checker {
  readonly #catalog: Catalog
  readonly #audience: Audience
  readonly #nearestHelpers = new Map<string, string | undefined>()
  #helperNames: string[] | undefined

  constructor(catalog: Catalog, audience: Audience) {
    this.#catalog = catalog
    this.#audience = audience
  }

  check(view: ViewEntry, template: Template): Finding[] {
    const findings: Finding[] = []
    for (const source of [checkIncludes(this.#catalog, view, template), this.#checkNames(view, template)]) {
      let count = 0
      for (const finding of source) {
        findings.push(finding)
        if (finding.severity !== 'warning' && ++count === MAX_FINDINGS) break
      }
    }
    const warnings = findings.filter(({ severity }) => severity === 'warning').slice(0, MAX_FINDINGS)
    return [...findings.filter(({ severity }) => severity !== 'warning'), ...warnings]
  }

  #nearestHelper(name: string): string | undefined {
    this.#helperNames ??= this.#audience.helperNames()
    if (!this.#nearestHelpers.has(name)) this.#nearestHelpers.set(name, nearestName(name, this.#helperNames))
    return this.#nearestHelpers.get(name)
  }

  *#checkNames(view: ViewEntry, template: Template): Generator<Finding> {
    const { uses, declaration, blockFunctions } = template
    const namesOf = (kind: Use['kind']): string[] => uses.filter((use) => use.kind === kind).map(({ name }) => name)
    // A template that tests for a name, or sets it, expects that it may be no helper.
    const expected = new Set([...namesOf('typeof'), ...namesOf('write'), ...namesOf('property')])
    const settled = new Set([...(declaration?.locals.keys() ?? []), ...blockFunctions.map(({ name }) => name)])
    if (view.name.startsWith('layouts/')) settled.add('body')
    for (const use of uses) {
      if (use.kind === 'property' || settled.has(use.name) || GLOBALS.has(use.name)) continue
      const finding = this.#checkUse(view, template, use, expected.has(use.name))
      if (!finding) continue
      settled.add(use.name)
      yield finding
    }
  }

  #checkUse(view: ViewEntry, { declaration }: Template, use: Use, isExpected: boolean): Finding | undefined {
    const { name, start: offset } = use
    const audience = this.#audience
    const owner = audience.ownerOf(view)
    const isUncertain = owner && !audience.isShared(owner) ? hasUnknownHelpers(owner) : audience.hasUnknownHelpers
    const isCalled = use.kind === 'call' || use.kind === 'callee'

    if (!audience.isHelper(name)) {
      if (declaration) {
        const nearest = nearestName(name, declaration.locals.keys()) ?? this.#nearestHelper(name)
        return {
          offset,
          code: 'unknown-name',
          severity: isUncertain ? 'warning' : 'error',
          message: `"${name}" is no declared local, ${isUncertain ? 'known ' : ''}helper or global.`,
          remedy: `${nearest ? `Did you mean "${nearest}"? ` : ''}If it is a local, add it to the declaration.`,
        }
      }
      const nearest = isCalled && !isExpected ? this.#nearestHelper(name) : undefined
      if (nearest === undefined || isChanceLikeness(name, nearest)) return undefined
      const message = `"${name}" is called, and is no ${isUncertain ? 'known ' : ''}helper.`
      const remedy = `Did you mean "${nearest}"? If it is a local, declare the view's locals.`
      return { offset, code: 'unknown-helper', severity: 'warning', message, remedy }
    }

    if (use.isConcatenated && audience.likelyWinner(view, name)?.functionPath?.().node.async) {
      const message = `"${name}" is async, so this would print "[object Promise]".`
      return { offset, code: 'unawaited-promise', severity: 'warning', message, remedy: `Write await ${name}(…).` }
    }

    const provider = audience.providerOf(name)
    if (!owner || !provider || isExpected || !(isCalled || declaration) || VIEW_MEMBERS.includes(name)) return undefined
    // A root controller's views are there for its descendants.
    if (
      hasUnknownHelpers(owner) ||
      (!owner.parent && audience.isShared(owner) && lineageOf(provider).includes(owner, 1))
    )
      return
    if (audience.winnerFor(owner, name)) return undefined
    return {
      offset,
      code: 'helper-not-included',
      severity: 'warning',
      message: `${nameOf(owner)} has no helper "${name}". ${nameOf(provider)} has it.`,
      remedy: `Declare it in ${nameOf(owner)} too, or in a parent of both.`,
    }
  }
}
