import { readFileSync } from 'node:fs'
import { extname } from 'node:path'
import { fileURLToPath } from 'node:url'
import {
  type CompilerOptions,
  INTERNAL_MODULE,
  PACKAGE_NAME,
  RUNTIME_MODULE,
  SPECIALISED_MODULE,
  STANDARD_HELPERS_MODULE,
} from '../../compiler/host.js'
import { realPath } from '../host/paths.js'

const thisFile = fileURLToPath(import.meta.url)

/** The folder of this package's code: `dist`, or `src` in its own tests. */
export const OWN_FOLDER = realPath(`${thisFile}/../../..`)

export function ownFile(stem: string): string {
  return `${OWN_FOLDER}/${stem}${extname(thisFile)}`
}

export function ownVersion(): string {
  return JSON.parse(readFileSync(`${OWN_FOLDER}/../package.json`, 'utf8')).version
}

/** Each entry that a bundle may import, in this copy of the package, so that there is never a second `Controller`. */
export const OWN_MODULES: ReadonlyMap<string, string> = new Map([
  [RUNTIME_MODULE, ownFile('entries/bundled-runtime')],
  [INTERNAL_MODULE, ownFile('entries/internal')],
  [STANDARD_HELPERS_MODULE, ownFile('helpers/index')],
  [SPECIALISED_MODULE, ownFile('helpers/specialised/index')],
  ...['node', 'express', 'fastify', 'fetch'].map(
    (entry) => [`${PACKAGE_NAME}/${entry}`, ownFile(`entries/${entry}`)] as const,
  ),
])

/** The file of one of those entries. Without the standard helpers, `/runtime` lacks the form builder. */
export function ownModuleFile(specifier: string, { standardHelpers }: CompilerOptions): string | undefined {
  const isBare = specifier === RUNTIME_MODULE && standardHelpers.length === 0
  return isBare ? ownFile('runtime/index') : OWN_MODULES.get(specifier)
}
