// Whether each `helperMethod` and `helperAttr` names something that a view can reach.

import * as problems from '../../diagnostics/build/declarations.js'
import type { Problem } from '../../diagnostics/catalogue.js'
import { nearestName } from '../../nearest.js'
import type { Diagnostic } from '../diagnostics.js'
import type { LinkedController } from '../link/linker.js'
import { lineageOf } from '../link/lookup.js'
import { hasUnnamedMembers } from '../read/class-syntax.js'
import { diagnoseAt } from '../read/script.js'

const BUILT_IN_METHODS = ['redirectTo', ...Object.getOwnPropertyNames(Object.prototype)]
const BUILT_IN_GETTERS = ['helpers', 'params', 'request', 'response', 'serverContext']
const ADDS_MEMBERS = /\.prototype\b|\b(?:assign|defineProperty|defineProperties)\(\s*this\b|\bthis\[/

/** Gives the other controllers that may descend from the one being checked and define this name. */
export type FindDescendants = (name: string) => Promise<LinkedController[]>

export async function checkExposedNames(controller: LinkedController, others: FindDescendants): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = []
  for (const step of controller.steps) {
    if (step.kind !== 'method' && step.kind !== 'attribute') continue
    for (const { name, site } of step.names) {
      const problem = await problemWith(controller, step.kind, name, others)
      if (problem) diagnostics.push(diagnoseAt(site, problem))
    }
  }
  return diagnostics
}

async function problemWith(
  controller: LinkedController,
  kind: 'method' | 'attribute',
  name: string,
  others: FindDescendants,
): Promise<Problem | undefined> {
  const lineage = lineageOf(controller)
  const member = name.startsWith('#') ? undefined : lineage.find(({ members }) => members.has(name))?.members.get(name)
  if (member) return kind === 'method' && member.kind === 'accessor' ? problems.getterAsMethod(name) : undefined

  const hashed = name.startsWith('#') ? name : `#${name}`
  const isPrivate = name === hashed || lineage.some(({ members }) => members.has(hashed))
  if (name === hashed) return problems.privateMember(hashed)
  if (!isPrivate && (kind === 'attribute' || BUILT_IN_METHODS.includes(name) || isOpenEnded(controller)))
    return undefined
  if (lineage.some((each) => mayDefine(each, name))) return undefined

  const family = (await others(name)).map(lineageOf).filter((each) => each.includes(controller))
  if (family.some((each) => each.some((relative) => mayDefine(relative, name)))) return undefined
  if (isPrivate) return problems.privateMember(hashed)
  if (BUILT_IN_GETTERS.includes(name)) return problems.getterAsMethod(name)
  const known = [...lineage, ...family.flat()].flatMap(({ members }) => [...members.keys()])
  return problems.undefinedMethod(name, controller.className, nearestName(name, known))
}

/** Whether classes that the compiler can't see may be among its ancestors, or are meant to be among its descendants. */
function isOpenEnded(controller: LinkedController): boolean {
  const lineage = lineageOf(controller)
  return controller.value.context.script.isInstalled || lineage.some(({ hasUnknownAncestor }) => hasUnknownAncestor)
}

function mayDefine({ members, value, isPassedToFunction }: LinkedController, name: string): boolean {
  const { code } = value.context.script
  if (members.has(name) || isPassedToFunction) return true
  return hasUnnamedMembers(value.path) || ADDS_MEMBERS.test(code) || assignedNames(code).has(name)
}

/** The properties that a piece of code assigns to. */
export function assignedNames(code: string): Set<string> {
  const assignments = code.matchAll(/(?:\.([\p{ID_Continue}$]+)|\[['"]([^'"\n]+)['"]\])\s*(?:\?\?|\|\||&&)?=(?![=>])/gu)
  return new Set([...assignments].map(([, dotted, quoted]) => (dotted ?? quoted) as string))
}
