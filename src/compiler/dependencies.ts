import type { Analysis } from './analysis.js'
import type { Output } from './host.js'
import { isInside } from './paths.js'

type Watched = Pick<Output, 'files' | 'folders'>

/** What each generated module has to be made again for. Folders stand in for their files, to keep the lists short. */
export class Dependencies {
  readonly #analysis: Analysis
  readonly #behindHelpers: string[]
  readonly #project: Watched

  constructor(analysis: Analysis) {
    const { graph, options, controllerFiles, project } = analysis
    const locals = project.sharedLocals ? [project.sharedLocals.file] : []
    const folders = [options.controllersDir, ...options.helpersDirs]
    this.#analysis = analysis
    this.#behindHelpers = this.#outside(options.helpersDirs, graph.reachedFrom(analysis.moduleFiles()))
    this.#project = {
      files: this.#outside(folders, [...this.#behindHelpers, ...graph.reachedFrom(controllerFiles.keys()), ...locals]),
      folders,
    }
  }

  /** For a module that depends on every controller and helper. */
  ofProject(): Watched {
    return this.#project
  }

  ofScript(file: string, dependsOnHelpers: boolean): Watched {
    const { graph, options } = this.#analysis
    const reached = [...graph.reachedFrom([file]), ...(dependsOnHelpers ? this.#behindHelpers : [])]
    const folders = dependsOnHelpers ? options.helpersDirs : []
    return { files: this.#outside(folders, reached).filter((each) => each !== file), folders }
  }

  #outside(folders: string[], files: Iterable<string>): string[] {
    return [...new Set(files)].filter((file) => !folders.some((folder) => isInside(folder, file)))
  }
}
