import type { Location } from '../../diagnostics.js'
import type { ViewEntry } from '../link/view-index.js'
import type { Linter } from '../lint/linter.js'
import type { AnnotatedView, BrokenView } from './annotated-view.js'

/** One state of the project, as the type check of its views reads it. */
export interface CheckedProject {
  /** Its `project` has the binding table and the renders of each view. */
  linter: Linter
  /** A view as it is on disk. */
  readView(entry: ViewEntry): AnnotatedView | BrokenView
  /** `view-helpers.d.ts`, where there is one. */
  typesFile: string | undefined
  /** A module whose export `definition` leads an editor to a name that no type can refer to, as in a static block. */
  pointerTo(location: Location, name: string): string | undefined
}
