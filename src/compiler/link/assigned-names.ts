// Collects the helpers that a view has to look up at each call, since something may replace them while a page renders:
//
//   view.label = other                    label
//   this[name] = other                    every name, in a helper; the exposed names, in a controller
//   @memoize currentUser() {}             currentUser, since a decorator may put the result in the method's place
import type { Evaluator } from '../evaluate/evaluator.js'
import type { HelperModule } from '../model.js'
import { decoratedMembersOf } from '../read/class-syntax.js'
import { propertyWritesOf } from '../read/property-writes.js'
import { isInstalled, type Script } from '../read/script.js'
import type { LinkedController } from './linker.js'
import { findReassignments, type Reassignment } from './reassignments.js'

export interface AssignedNames {
  names: Set<string>
  /** What may replace any helper of a view. template/optimise/replaced-helpers.ts finds the views that can reach it. */
  ofAnyName: Reassignment[]
  /** The files that were read: the helpers', the controllers', and those of the project that the helpers import. */
  scripts: Script[]
}

/** `moduleFiles` are the files of the helper modules. */
export async function findAssignedNames(
  evaluator: Evaluator,
  moduleFiles: Set<string>,
  controllers: LinkedController[],
): Promise<AssignedNames> {
  const { graph } = evaluator
  const helperFiles = new Set([...moduleFiles, ...controllers.flatMap(filesOfPassedHelpers)])
  const ownFiles = new Set([...helperFiles, ...controllers.map(({ location }) => location.file)])
  const imported = [...graph.reachedFrom(helperFiles)].filter((file) => !isInstalled(file))
  const scripts = [...new Set([...ownFiles, ...imported])].flatMap((file) => graph.scriptAt(file) ?? [])

  // In other files, a `this` that is returned or passed on is seldom a view, so only their writes count.
  const reassignments = (await findReassignments(evaluator, scripts, controllers)).filter(
    ({ kind, origin: { script } }) => kind === 'write' || (ownFiles.has(script.file) && !script.isInstalled),
  )
  const unnamed = reassignments.filter(({ name }) => name === undefined)
  const ofAnyName = unnamed.filter(({ receiver }) => receiver === 'view')
  const names = new Set([
    ...scripts.flatMap((script) => [...propertyWritesOf(script).names]),
    ...reassignments.flatMap(({ name }) => name ?? []),
    ...controllers.flatMap(({ value }) => decoratedMembersOf(value.path)),
    // Of a controller's members, only those that it exposes are helpers.
    ...(unnamed.length > ofAnyName.length ? controllers.flatMap(({ exposed }) => [...exposed.keys()]) : []),
  ])
  return { names, ofAnyName, scripts }
}

/** Where the helpers of a class's objects and blocks are written, which may be any file. */
function filesOfPassedHelpers({ runtimeArguments }: LinkedController): string[] {
  const filesOf = ({ definitions }: HelperModule): string[] =>
    [...definitions.values()].flatMap(({ location }) => location?.file ?? [])
  return [...runtimeArguments.indexes.keys()].flatMap(filesOf)
}
