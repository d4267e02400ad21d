// <%# locals: { title: string } %><%= titel %>      not declared
// <%= titel %>                                      under the defaults of 0.3, passed by none of the view's renders

import * as problems from '../../../../diagnostics/build/view-names.js'
import { nearestName } from '../../../../nearest.js'
import type { Template, Use } from '../../template.js'
import type { Findings, LintedView } from '../linted-view.js'
import { EJS_VARIABLES } from './ejs-internal.js'

function* undeclaredNames(view: LintedView, declaration: NonNullable<Template['declaration']>): Findings {
  const { binder, context, nearestHelper } = view.project
  // To assign to a name does not declare it.
  const { bindingOf } = binder.bind(view.entry, { declaration })
  const functions = new Set(view.template.blockFunctions.map(({ name }) => name))
  for (const { name, start } of view.firstUses(
    ({ name }) => bindingOf(name).kind === 'unknown' && !functions.has(name),
  )) {
    const nearest = nearestName(name, [...declaration.locals.keys(), ...sharedNames(view)]) ?? nearestHelper(name)
    const isUncertain =
      view.bound.isUncertain || context.project.sharedLocals?.isComplete === false || context.hasOtherControllers()
    yield { ...problems.unknownName(name, nearest, { isUncertain }), offset: start }
  }
}

function sharedNames({ project }: LintedView): string[] {
  return [...(project.context.project.sharedLocals?.locals.keys() ?? [])]
}

/** The other locals that the view is given, where the name is sure to be none of them. */
export function rivalsOfUnpassed(view: LintedView, name: string): string[] | undefined {
  const { context, passed } = view.project
  if (context.options.defaults !== '0.3') return undefined
  if (view.bound.isUncertain || view.probes(name) || EJS_VARIABLES.includes(name)) return undefined
  const shortfall = passed.shortfallOf(view.entry, name)
  return shortfall && !shortfall.isPassed ? shortfall.others : undefined
}

/** A built-in helper is no data, so `<%= imageUrl %>` and `imageTag(imageUrl)` can only mean a local. */
function mustBeLocal(view: LintedView, { name, reading, start }: Use, dataArguments: Set<unknown>): boolean {
  const { kind, isCalled } = view.bound.bindingOf(name)
  if (kind !== 'built-in') return kind === 'unknown'
  const isData = reading !== undefined || dataArguments.has(start)
  return isData && !isCalled && name !== 'controller' && !view.bound.testsPresenceOf(name)
}

export function* unknownName(view: LintedView): Findings {
  const { declaration } = view.template
  if (declaration) return yield* undeclaredNames(view, declaration)
  if (view.project.context.options.defaults !== '0.3') return
  // A function is a block only as the last argument.
  const args = view.builtInCalls.flatMap(({ args, traits }) =>
    traits.takesBlock && traits.url !== args.length - 1 ? args.slice(0, -1) : args,
  )
  const dataArguments = new Set(args.map(({ start }) => start))
  for (const { name, start } of view.firstUses((use) => mustBeLocal(view, use, dataArguments))) {
    const others = rivalsOfUnpassed(view, name)
    if (!others) continue
    const nearest = nearestName(name, [...others, ...sharedNames(view)]) ?? view.project.nearestHelper(name)
    yield { ...problems.unpassedName(name, nearest, view.isBuiltIn(name)), offset: start }
  }
}
