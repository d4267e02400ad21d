// An app's own member such as `readForm` may have any type and visibility, so `Controller` must then lack that member.
import { lineageOf } from '../link/lookup.js'
import type { ControllerModel, ProjectModel } from '../model.js'

/** The keys of the runtime's `AddedMembers`. */
const ADDED_MEMBERS = ['actionName', 'readForm', 'renderStream']

/** Those that some controller has itself. */
export function ownMembersOf({ controllers }: ProjectModel): string[] {
  const classes = controllers.flatMap(lineageOf)
  return ADDED_MEMBERS.filter((name) => classes.some(({ members }) => members.has(name)))
}

/** Gives `ownMembers` back to a class, where neither it nor a relative has its own. */
export function restoredMembersOf(controller: ControllerModel, ownMembers: string[], project: ProjectModel): string[] {
  const relatives = (): ControllerModel[] =>
    project.controllers
      .map(lineageOf)
      .flatMap((lineage) => (lineage.some((each) => each === controller) ? lineage : []))
  return ownMembers
    .filter((name) => !relatives().some(({ members }) => members.has(name)))
    .map((name) => `${name}: _.AddedMembers['${name}']`)
}
