// Whether a controller has a member. A class may rely on a descendant for one, and code may add one at run time.
import { nearestName } from '../../nearest.js'
import type { LinkedController } from '../link/linker.js'
import { lineageOf } from '../link/lookup.js'
import { hasUnnamedMembers } from '../read/class-syntax.js'
import { propertyWritesOf } from '../read/property-writes.js'

const BUILT_IN_METHODS = ['redirectTo', ...Object.getOwnPropertyNames(Object.prototype)]
const ADDS_MEMBERS = /\.prototype\b|\b(?:assign|defineProperty|defineProperties)\(\s*this\b|\bthis\[/

/** The classes that the controller being checked may be an instance of, as far as one search can tell. */
export interface Descendants {
  /** The class and those of its descendants that have been read. */
  known(controller: LinkedController): LinkedController[]
  /** The same, once every file of the project that holds this text has been read. That is slow, so ask last. */
  search(controller: LinkedController, text: string): Promise<LinkedController[]>
}

/** Whether classes that the compiler can't see may be among its ancestors, or are meant to be among its descendants. */
export function isOpenEnded(controller: LinkedController): boolean {
  const lineage = lineageOf(controller)
  return controller.value.context.script.isInstalled || lineage.some(({ hasUnknownAncestor }) => hasUnknownAncestor)
}

export function isBuiltInMethod(name: string): boolean {
  return BUILT_IN_METHODS.includes(name)
}

/** Where neither the class nor an ancestor nor a descendant can have a member, the nearest name that one has. */
export async function findMissingMember(
  controller: LinkedController,
  name: string,
  descendants: Descendants,
): Promise<{ nearest: string | undefined } | undefined> {
  const mayHave = (classes: LinkedController[]): boolean =>
    classes.flatMap(lineageOf).some((each) => mayDefine(each, name))
  if (mayHave([controller]) || mayHave(descendants.known(controller))) return undefined
  const family = [controller, ...(await descendants.search(controller, name))]
  if (mayHave(family)) return undefined
  return {
    nearest: nearestName(
      name,
      family.flatMap(lineageOf).flatMap(({ members }) => [...members.keys()]),
    ),
  }
}

function mayDefine({ members, value, isPassedToFunction }: LinkedController, name: string): boolean {
  const { script } = value.context
  if (members.has(name) || isPassedToFunction) return true
  return hasUnnamedMembers(value.path) || ADDS_MEMBERS.test(script.code) || propertyWritesOf(script).names.has(name)
}
