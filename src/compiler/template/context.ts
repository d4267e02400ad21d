import type { Importable } from '../emit/imports.js'
import type { CompilerOptions, Host } from '../host.js'
import type { AssignedNames } from '../link/assigned-names.js'
import type { Definition, ProjectModel } from '../model.js'
import type { Script } from '../read/script.js'
import type { ViewState } from '../view-state.js'

/** What the template compiler is told about the project. It lasts until a file changes. */
export interface TemplateContext {
  options: CompilerOptions
  host: Host
  project: ProjectModel
  /** The files of the only views that are wanted. No other is read, unless these lead to it. */
  pages?: readonly string[]
  readScript(file: string): Script | undefined
  /** Where a template can import a definition's value from: a module's export or a standard helper. */
  importOf(definition: Definition): Importable | undefined
  /** Whether views may be rendered by a controller that `project` lacks. It is slow. */
  hasOtherControllers(): boolean
  /** What controllers and helpers do that may replace a helper. */
  assigned?: AssignedNames
  viewState?: ViewState
  /** Whether a controller or a helper assigns to a property of this name, as in `this.currentUser = …`. */
  isAssigned(propertyName: string): boolean
}
