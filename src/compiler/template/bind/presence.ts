// Tells a test of whether there is a helper from a test of its result that lacks the call, as `if (isAdmin)` does.
//
//   if (sidebar) sidebar()                          the test guards a call
//   if (sidebar) include('side')                    the same, where that view calls it
//   typeof sidebar !== 'undefined' && sidebar       the view expects that it may be absent
import type { ViewEntry } from '../link/view-index.js'
import type { Template, Use } from '../template.js'
import type { NameBinding } from './names.js'
import type { ViewCall } from './view-calls.js'

interface View {
  template: Template
  viewCalls: ViewCall[]
  bindingOf(name: string): NameBinding
}

type Bind = (entry: ViewEntry) => View | undefined

/** Whether one of these views, or one that they reach, runs the function of this name. */
function isRunBy(entries: ViewEntry[], name: string, bind: Bind): boolean {
  const reached = new Set(entries)
  for (const entry of reached) {
    const view = bind(entry)
    if (view?.template.uses.some((use) => use.name === name && takesForFunction(use))) return true
    for (const { possibleTargets } of view?.viewCalls ?? []) for (const target of possibleTargets) reached.add(target)
  }
  return false
}

function takesForFunction({ kind, runsFunction, reading }: Use): boolean {
  return runsFunction === true || (kind === 'value' && !reading)
}

/** The names whose tests ask whether there is such a helper. One such test speaks for all of that name in the view. */
export function findPresenceTests({ template, viewCalls, bindingOf }: View, bind: Bind): Set<string> {
  const found = new Set<string>()
  const nextRun = new Map<string, number>()
  const tests: Use[] = []
  for (const use of template.uses.toSorted((a, b) => b.start - a.start)) {
    const { name, kind, start, guardEnd } = use
    // `typeof` overlooks a built-in helper, whose name is an everyday one for a local.
    if (kind === 'typeof' && bindingOf(name).kind !== 'built-in') found.add(name)
    if (guardEnd !== undefined && (nextRun.get(name) ?? Infinity) < guardEnd) found.add(name)
    else if (guardEnd !== undefined && bindingOf(name).kind === 'helper') tests.push(use)
    if (takesForFunction(use)) nextRun.set(name, start)
  }
  for (const { name, start, guardEnd = start } of tests) {
    const guarded = found.has(name) ? [] : viewCalls.filter(({ site }) => start < site.start && site.start < guardEnd)
    if (
      isRunBy(
        guarded.flatMap((call) => call.possibleTargets),
        name,
        bind,
      )
    )
      found.add(name)
  }
  return found
}
