import * as errors from '../../diagnostics/run-time/declarations.js'
import { underscore } from '../../names.js'
import { nearestName } from '../../nearest.js'
import { unwrapDefault } from '../view-class/modules.js'

/** The project's helper files, as the plugin or `loadHelpers` found them. */
export interface HelperFiles {
  /** By name, in the order of `'all'`. Functions, because a helper that imports a controller is still loading. */
  modules: Map<string, () => object>
  /** Where they were looked for. */
  folders: string[]
  includeAll: boolean
}

/** Throws unless the name is `'all'` or spells a helper file. */
export function checkHelperName(files: HelperFiles, name: string): void {
  const path = underscore(name)
  if (name === 'all' || files.modules.has(path)) return
  errors.missingHelper(name, path, files.folders, nearestName(path, files.modules.keys()))
}

/** The module of the helper file with this path, if there is one. */
export function findHelperFile(files: HelperFiles, path: string | undefined): object | undefined {
  const load = path === undefined ? undefined : files.modules.get(underscore(path))
  return load && unwrapDefault(load())
}

export function allHelperFiles(files: HelperFiles): object[] {
  return [...files.modules.values()].map((load) => unwrapDefault(load()))
}

/** The modules that flat, checked arguments of `helper` mean. `'all'` goes after the others. */
export function modulesOf(files: HelperFiles, args: readonly unknown[]): object[] {
  const modules = args
    .filter((arg) => arg !== 'all')
    .map((arg) => (typeof arg === 'string' ? (findHelperFile(files, arg) as object) : unwrapDefault(arg as object)))
  return args.includes('all') ? [...modules, ...allHelperFiles(files)] : modules
}
