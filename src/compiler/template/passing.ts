// Lets `include('row', { event })` pass its locals as arguments, so that no object is copied for each row.
import { isUniversalGlobal } from './binding.js'
import type { Catalog, ViewEntry } from './catalog.js'
import type { Template } from './template.js'
import { calledNames } from './uses.js'

/** How a template takes its locals. */
export interface Intake {
  /** The locals that follow the object as parameters. An argument that is `undefined` is read from the object. */
  parameters: string[]
  /** The names that it looks for in the object alone. */
  fromObject: Set<string>
}

const MAX_PARAMETERS = 24
/** Past this, following the includes further is not worth the time. */
const MAX_VIEWS_FOLLOWED = 32

const intakes = new WeakMap<Template, Intake>()

export function intakeOf(template: Template): Intake {
  let intake = intakes.get(template)
  if (!intake) {
    const { uses, vars, declaration, blocks, copiesLocals } = template
    const fromObject = new Set([...vars, ...calledNames(template)])
    for (const { helper } of blocks) if (helper) fromObject.add(helper.name)
    const parameters: string[] = []
    for (const name of new Set([...(declaration?.locals.keys() ?? []), ...uses.map(({ name }) => name)])) {
      if (copiesLocals || isUniversalGlobal(name) || parameters.length === MAX_PARAMETERS) fromObject.add(name)
      if (!fromObject.has(name)) parameters.push(name)
    }
    intake = { parameters, fromObject }
    intakes.set(template, intake)
  }
  return intake
}

/** Whether the view, or one that it includes, would miss a local that is passed only as an argument. */
export function needsInObject(catalog: Catalog, view: ViewEntry, name: string): boolean {
  const reached = new Set([view])
  for (const each of reached) {
    const template = catalog.templateOf(each)
    if (!template || template.usesLocalsObject || reached.size > MAX_VIEWS_FOLLOWED) return true
    const { parameters, fromObject } = intakeOf(template)
    if (fromObject.has(name) || (each !== view && parameters.includes(name))) return true
    for (const include of template.includes) {
      const target = catalog.targetsOf(each).get(include)
      if (!target) return true
      if (include.keys?.includes(name)) continue
      if (target === view) return true
      reached.add(target)
    }
  }
  return false
}
