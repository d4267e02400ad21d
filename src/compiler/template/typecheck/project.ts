import type { Location } from '../../diagnostics.js'
import { lineageOf } from '../../link/lookup.js'
import type { ControllerModel, ProjectModel } from '../../model.js'
import { plainViewName } from '../../paths.js'
import type { ReadScript } from '../../types/inline-helpers.js'
import type { Checker } from '../check/checker.js'
import type { HelperResolver } from '../link/helper-resolver.js'
import type { ViewEntry, ViewIndex } from '../link/view-index.js'
import type { AnnotatedView, BrokenView } from './annotated-view.js'

/** One state of the project, as the type check of its views reads it. */
export interface CheckedProject {
  model: ProjectModel
  index: ViewIndex
  resolver: HelperResolver
  checker: Checker
  readScript: ReadScript
  /** A view as it is on disk. */
  readView(entry: ViewEntry): AnnotatedView | BrokenView
  /** `view-helpers.d.ts`, where there is one. */
  typesFile: string | undefined
  /** A module whose export `definition` leads an editor to a name that no type can refer to, as in a static block. */
  pointerTo(location: Location, name: string): string | undefined
}

export function isLayout({ name }: ViewEntry): boolean {
  return name.startsWith('layouts/')
}

/** The folders in which a controller looks for a name that has no slash, ending with the views folder itself. */
export function foldersOf(controller: ControllerModel): string[] {
  return [...lineageOf(controller).flatMap(({ path }) => (path === undefined ? [] : `${path}/`)), '']
}

/** The view that `render(name)` means. A name with no slash means nothing certain without a controller. */
export function findRendered(index: ViewIndex, name: string, controller?: ControllerModel): ViewEntry | undefined {
  const folders = name.includes('/') ? [''] : controller ? foldersOf(controller) : []
  const stem = plainViewName(name)
  const found = folders.map((folder) => index.byName.get(folder + stem)).find(Boolean)
  return found && index.entryOf(found.file)
}
