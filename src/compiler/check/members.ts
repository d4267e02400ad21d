// Whether a controller has a member. A class may rely on a descendant for one, and code may add one at run time.
import type { MissingMember } from '../../diagnostics/build/declarations.js'
import { nearestName } from '../../nearest.js'
import type { ControllerIndex } from '../link/discover/controller-index.js'
import type { LinkedController } from '../link/linker.js'
import { lineageOf } from '../link/lookup.js'
import { hasUnnamedMembers } from '../read/class-syntax.js'
import { propertyWritesOf } from '../read/property-writes.js'

const BUILT_IN_METHODS = ['redirectTo', ...Object.getOwnPropertyNames(Object.prototype)]
const ADDS_MEMBERS = /\.prototype\b|\b(?:assign|defineProperty|defineProperties)\(\s*this\b|\bthis\[/

/** Whether classes that the compiler can't see may be among its ancestors, or are meant to be among its descendants. */
export function hasUnseenRelatives(controller: LinkedController): boolean {
  const lineage = lineageOf(controller)
  return controller.value.context.script.isInstalled || lineage.some(({ hasUnknownAncestor }) => hasUnknownAncestor)
}

export function isBuiltInMethod(name: string): boolean {
  return BUILT_IN_METHODS.includes(name)
}

/** `undefined` where the class, an ancestor or a descendant may have the member. */
export async function findMissingMember(
  controller: LinkedController,
  name: string,
  index: ControllerIndex,
): Promise<MissingMember | undefined> {
  const relatives = (): LinkedController[] => index.withDescendants(controller).flatMap(lineageOf)
  const mayHave = (classes: LinkedController[]): boolean => classes.some((each) => mayDefine(each, name))
  if (mayHave(lineageOf(controller)) || mayHave(relatives())) return undefined
  await index.discoverAll(name)
  if (mayHave(relatives())) return undefined
  const names = relatives().flatMap(({ members }) => [...members.keys()])
  return { name, className: controller.className, nearest: nearestName(name, names) }
}

function mayDefine({ members, value, isPassedToFunction }: LinkedController, name: string): boolean {
  const { script } = value.context
  if (members.has(name) || isPassedToFunction) return true
  return hasUnnamedMembers(value.path) || ADDS_MEMBERS.test(script.code) || propertyWritesOf(script).names.has(name)
}
