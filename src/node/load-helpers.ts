import { statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import * as errors from '../diagnostics/run-time/declarations.js'
import * as standardHelpers from '../helpers/index.js'
import { nameHelperFiles } from '../names.js'
import { nearestName } from '../nearest.js'
import { walk } from '../plugin/host/walk.js'
import { checkNotReserved } from '../runtime/resolver/check.js'
import { useHelperFiles } from '../runtime/resolver/resolver.js'
import { memberNames, unwrapDefault } from '../runtime/view-class/modules.js'
import { useStandardHelpers } from '../runtime/view-class/standard-helpers.js'

type Folder = string | URL

export interface LoadHelpersOptions {
  /** Give every root controller every helper. Default: `false`. */
  includeAllHelpers?: boolean
  /** Default: `true`. */
  standardHelpers?: boolean
}

const OPTION_NAMES = ['includeAllHelpers', 'standardHelpers']

let hasLoaded = false

export function hasLoadedHelpers(): boolean {
  return hasLoaded
}

/**
 * Imports the helper files, for use with no bundler. Await it before the controllers are imported.
 * Of several folders, the first has priority.
 *
 * @example
 * await loadHelpers(new URL('./app/helpers', import.meta.url))
 * const { EventsController } = await import('./app/controllers/events_controller.js')
 */
export async function loadHelpers(dir: Folder | readonly Folder[], options: LoadHelpersOptions = {}): Promise<void> {
  for (const name of Object.keys(options).filter((each) => !OPTION_NAMES.includes(each))) {
    errors.unknownLoaderOption(name, OPTION_NAMES, nearestName(name, OPTION_NAMES))
  }
  const folders = [dir].flat().map((folder) => (folder instanceof URL ? fileURLToPath(folder) : resolve(folder)))
  const files = findHelperFiles(folders)
  const loaded = new Map<string, object>()
  const loadedModule = (name: string): object => loaded.get(name) ?? errors.helperNotLoaded(name)

  hasLoaded = true
  useStandardHelpers(options.standardHelpers === false ? {} : standardHelpers)
  // The names go in first: a helper may import a controller that declares them.
  useHelperFiles(() => ({
    modules: new Map([...files.keys()].map((name) => [name, () => loadedModule(name)])),
    folders,
    includeAll: options.includeAllHelpers ?? false,
  }))
  for (const [name, file] of files) {
    loaded.set(name, checkedHelper(await import(/* @vite-ignore */ pathToFileURL(file).href), file))
  }
}

export function checkedHelper(module: object, file: string): object {
  for (const member of memberNames(unwrapDefault(module))) checkNotReserved(member, file)
  return module
}

/** By their names. Of several folders, the first has priority. */
export function findHelperFiles(folders: string[], accepts = (_file: string) => true): Map<string, string> {
  const found = new Map<string, string>()
  for (const folder of folders) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) errors.missingHelpersFolder(folder)
    const { files, clashes } = nameHelperFiles(walk(folder).filter(accepts))
    for (const { name, first, second } of clashes)
      errors.duplicateHelper(name, join(folder, first), join(folder, second))
    for (const [name, file] of files) if (!found.has(name)) found.set(name, join(folder, file))
  }
  return found
}
