// Which of a view's names an editor may rename from that view. Where it could not reach every mention, it refuses.
//
//   this.helperMethod('me')          TypeScript renames no string
//   include('row', { page })         the key would change with the value
import { LAYOUTS_FOLDER } from '../../../view-lookup.js'
import { isExposed } from '../../link/lookup.js'
import { oncePer } from '../../once-per.js'
import type { ViewIndex } from '../link/view-index.js'
import type { LintedView } from '../lint/linted-view.js'

/** A layout's locals have no types, so nothing ties them to the actions that pass them. */
const namesInLayouts = oncePer((index: ViewIndex) => {
  const layouts = index.entries.filter(({ name }) => name.startsWith(LAYOUTS_FOLDER))
  const reached = new Set(layouts.flatMap((layout) => [...index.reachedFrom(layout)]))
  return new Set([...reached].flatMap((entry) => index.templateOf(entry)?.uses.map(({ name }) => name) ?? []))
})

export function canRename({ entry, bound, project: { index, passed } }: LintedView, name: string): boolean {
  const { kind, definition } = bound.bindingOf(name)
  if (kind === 'helper') return !definition || !isExposed(definition)
  if (kind === 'shared') return true
  const isTiedToRenders = passed.graph.rendersOf(entry).every(({ keys, includer, typed }) => {
    if (kind === 'declared') return includer && keys?.includes(name)
    return typed || (keys && !keys.includes(name) && !includer)
  })
  const isLostBelow = [...index.reachedFrom(entry)].some((each) => {
    const { uses = [], declaration } = index.templateOf(each) ?? {}
    return uses.some((use) => use.name === name && use.isShorthand) || (each !== entry && declaration?.locals.has(name))
  })
  return isTiedToRenders && !isLostBelow && (kind === 'declared' || !namesInLayouts(index).has(name))
}
