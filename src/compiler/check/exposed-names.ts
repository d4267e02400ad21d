// Whether each `helperMethod` and `helperAttr` names something that a view can reach:
//
//   this.helperMethod('usr')       undefined-method
//   this.helperMethod('title')     getter-as-method, for `get title()`
//   this.helperAttr('user')        method-as-attribute, for `user() { … }`
//   this.helperAttr('#id')         private-member
import { methodAsAttribute } from '../../diagnostics/build/controller-mistakes.js'
import * as problems from '../../diagnostics/build/declarations.js'
import type { Problem } from '../../diagnostics/catalogue.js'
import type { Diagnostic } from '../diagnostics.js'
import type { ControllerIndex } from '../link/discover/controller-index.js'
import type { LinkedController } from '../link/linker.js'
import { lineageOf, memberNamed } from '../link/lookup.js'
import { diagnoseAt } from '../read/script.js'
import { findMissingMember, hasUnseenRelatives, isBuiltInMethod } from './members.js'

const BUILT_IN_GETTERS = ['actionName', 'helpers', 'params', 'request', 'response', 'serverContext']

export async function checkExposedNames(controller: LinkedController, index: ControllerIndex): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = []
  for (const declaration of controller.declarations) {
    if (declaration.kind !== 'method' && declaration.kind !== 'attribute') continue
    for (const { name, site } of declaration.names) {
      const problem = await problemWith(controller, declaration.kind, name, index)
      if (problem) diagnostics.push(diagnoseAt(site, problem))
    }
  }
  return diagnostics
}

async function problemWith(
  controller: LinkedController,
  kind: 'method' | 'attribute',
  name: string,
  index: ControllerIndex,
): Promise<Problem | undefined> {
  if (name.startsWith('#')) return problems.privateMember(name)
  const lineage = lineageOf(controller)
  const member = memberNamed(controller, name)
  if (kind === 'attribute' && member?.kind === 'method') return methodAsAttribute(name)
  if (member) return kind === 'method' && member.kind === 'accessor' ? problems.getterAsMethod(name) : undefined

  const isPrivate = lineage.some(({ members }) => members.has(`#${name}`))
  if (!isPrivate && (kind === 'attribute' || isBuiltInMethod(name) || hasUnseenRelatives(controller))) return undefined
  const missing = await findMissingMember(controller, name, index)
  if (!missing) return undefined
  if (isPrivate) return problems.privateMember(`#${name}`)
  if (BUILT_IN_GETTERS.includes(name)) return problems.getterAsMethod(name)
  return problems.undefinedMethod(missing)
}
