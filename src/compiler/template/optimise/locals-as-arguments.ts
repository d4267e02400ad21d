// Lets `include('row', { event })` pass its locals as arguments, so that no object is copied for each row.
//
//   row.ejs    <%= event.name %>                    function _view_row(_render, _locals, _event = _locals.event)
//   list.ejs   <%- include('row', { event }) %>     _view_row(render, locals, given.event)
import { calledNames } from '../analyse/uses.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { Template } from '../template.js'
import { isUniversalGlobal } from './direct-calls.js'

/** How a template takes its locals. */
export interface LocalsSignature {
  /** The locals that follow the object as parameters. An argument that is `undefined` is read from the object. */
  parameters: string[]
  /** The names that it looks for in the object alone. */
  fromObject: Set<string>
}

const MAX_PARAMETERS = 24
/** Past this, following the includes further is not worth the time. */
const MAX_VIEWS_FOLLOWED = 32

const signatures = new WeakMap<Template, LocalsSignature>()

export function localsSignatureOf(template: Template): LocalsSignature {
  let signature = signatures.get(template)
  if (!signature) {
    const { uses, vars, declaration, blocks, copiesLocals } = template
    const fromObject = new Set([...vars, ...calledNames(template)])
    for (const { helper } of blocks) if (helper) fromObject.add(helper.name)
    const parameters: string[] = []
    for (const name of new Set([...(declaration?.locals.keys() ?? []), ...uses.map(({ name }) => name)])) {
      if (copiesLocals || isUniversalGlobal(name) || parameters.length === MAX_PARAMETERS) fromObject.add(name)
      if (!fromObject.has(name)) parameters.push(name)
    }
    signature = { parameters, fromObject }
    signatures.set(template, signature)
  }
  return signature
}

/** Whether the view, or one that it includes, would miss a local that is passed only as an argument. */
export function needsInObject(index: ViewIndex, view: ViewEntry, name: string): boolean {
  const reached = new Set([view])
  for (const each of reached) {
    const template = index.templateOf(each)
    if (!template || template.usesLocalsObject || reached.size > MAX_VIEWS_FOLLOWED) return true
    const { parameters, fromObject } = localsSignatureOf(template)
    if (fromObject.has(name) || (each !== view && parameters.includes(name))) return true
    for (const include of template.includes) {
      const target = index.targetsOf(each).get(include)
      if (!target) return true
      if (include.keys?.includes(name)) continue
      if (target === view) return true
      reached.add(target)
    }
  }
  return false
}
