// This package's runtime needs nothing of Vite, and Node loads its 200 modules sooner than Vite transforms them.
import { pathToFileURL } from 'node:url'
import { INTERNAL_MODULE, SPECIALISED_MODULE, STANDARD_HELPERS_MODULE } from '../../../../compiler/host.js'
import { isInside } from '../../../../compiler/paths.js'
import { OWN_FOLDER, OWN_MODULES, ownFile } from '../../../externals/own-modules.js'

export type Exports = Record<string, unknown>

/** `loadHelpers` imports the app's files, which do need Vite. */
const FOR_VITE = ['entries/node', 'node/load-helpers'].map(ownFile)

/** The file of the runtime that one of the dev server's URLs means, if it means one. */
export function runtimeFileAt(url: string, root: string): string | undefined {
  const file = url.startsWith('/@fs/') ? url.replace(/^\/@fs(?:\/(?=[a-z]:))?/i, '') : root + url
  return isInside(OWN_FOLDER, file) && !FOR_VITE.includes(file) ? file : undefined
}

/** By file, the modules that views import. */
export async function importRuntimeOfViews(): Promise<Map<string, Exports>> {
  const modules = new Map<string, Exports>()
  for (const specifier of [INTERNAL_MODULE, STANDARD_HELPERS_MODULE, SPECIALISED_MODULE]) {
    const file = OWN_MODULES.get(specifier) as string
    modules.set(file, await import(pathToFileURL(file).href))
  }
  return modules
}
