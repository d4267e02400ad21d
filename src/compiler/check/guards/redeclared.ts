// As in Rails, a name that is declared again has only its new options:
//
//   this.beforeAction('requireLogin', { only: 'edit' })
//   this.beforeAction('requireLogin', { only: 'destroy' })      "edit" is now unguarded
import { redeclaredGuard } from '../../../diagnostics/build/guards.js'
import type { Diagnostic } from '../../diagnostics.js'
import { diagnoseAt } from '../../read/script.js'
import type { CallbackCall } from '../callback-calls.js'

/** `calls` are those of one class. A subclass that narrows its parent's guard means to. */
export function checkRedeclaredGuards(calls: CallbackCall[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  const declared = new Map<string, CallbackCall>()
  for (const call of calls) {
    for (const { name, site } of call.callbacks) {
      if (name === undefined) continue
      const earlier = declared.get(name)
      if (call.method === 'skipBeforeAction') declared.delete(name)
      if (call.method !== 'beforeAction') continue
      declared.set(name, call)
      const unguarded = earlier && actionsLeftOut(earlier, call)
      if (unguarded) diagnostics.push(diagnoseAt(site, redeclaredGuard(name, unguarded)))
    }
  }
  return diagnostics
}

/** `undefined` where the later call covers the earlier one, and empty where the actions that it loses have no list. */
function actionsLeftOut(earlier: CallbackCall, later: CallbackCall): string[] | undefined {
  const listOf = ({ options }: CallbackCall, option: string): (string | undefined)[] | undefined =>
    options.get(option)?.items.map(({ name }) => name)
  const appliesTo = (call: CallbackCall, action: string): boolean =>
    listOf(call, 'only')?.includes(action) !== false && !listOf(call, 'except')?.includes(action)
  const lists = [earlier, later].flatMap((call) => [...(listOf(call, 'only') ?? []), ...(listOf(call, 'except') ?? [])])
  if (!lists.every((action) => action !== undefined)) return undefined

  const lost = [...new Set(lists)].filter((action) => appliesTo(earlier, action) && !appliesTo(later, action))
  const losesOthers = later.options.has('only') && !earlier.options.has('only')
  const hasNewCondition = ['if', 'unless'].some(
    (option) => later.options.has(option) && `${listOf(later, option)}` !== `${listOf(earlier, option)}`,
  )
  if (losesOthers || hasNewCondition) return []
  return lost.length > 0 ? lost : undefined
}
