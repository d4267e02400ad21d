// The project of a process that has no bundler: its options and its helper files.
import { dirname, resolve } from 'node:path'
import { statOf } from '../plugin/host/paths.js'
import { type Options, packageOptions } from '../plugin/options.js'
import { packageRootOf } from '../plugin/package-options.js'
import { type Application, defaultApplication } from '../runtime/application.js'
import { useHelperFiles } from '../runtime/resolver/resolver.js'
import { helperModulesIn } from './helper-modules.js'
import { hasLoadedHelpers } from './load-helpers.js'

/** Those whose views `useViews` supplies. */
export const unbundledApplications = new WeakSet<Application>()

/** A bundle may leave the runtime outside. The plugin has then set its application up. */
export function isBundled(application: Application | undefined): boolean {
  return !application || (!unbundledApplications.has(application) && application.views !== undefined)
}

/** The folder of the file that Node was started with, unless that is an installed tool, such as a test runner. */
function programFolder(): string {
  const program = process.argv[1]
  return program && statOf(dirname(program)) && !program.includes('node_modules') ? dirname(program) : process.cwd()
}

export function programRoot(): string {
  return packageRootOf(programFolder())
}

/** Those that count before any view is rendered, as `defaults` does for a guard. */
export function applyOptions(application: Application, { defaults, standardHelpers }: Options): void {
  if (defaults !== undefined) application.defaults = defaults
  if (standardHelpers !== undefined) application.hasStandardHelpers = standardHelpers
}

/** Call it before any controller is defined. */
export function setUpProject(): void {
  const application = defaultApplication()
  if (!application || isBundled(application)) return
  const root = programRoot()
  const options = packageOptions(root)
  applyOptions(application, options)
  if (hasLoadedHelpers()) return

  const { helpersDir = 'app/helpers', includeAllHelpers = false } = options
  const folders = [helpersDir].flat().flatMap((folder) => nearestToProgram(folder, root) ?? [])
  const modules = helperModulesIn(folders, root)
  if (modules.size === 0) return
  useHelperFiles(() => ({
    modules,
    get folders() {
      return isBundled(defaultApplication()) ? [] : folders
    },
    includeAll: includeAllHelpers,
  }))
}

/** `dist/app/helpers` for `dist/server.js`, where `tsc` has compiled both. Else the folder in the root. */
function nearestToProgram(path: string, root: string): string | undefined {
  for (let from = programFolder(); ; from = dirname(from)) {
    const folder = resolve(from, path)
    if (statOf(folder)?.isDirectory()) return folder
    if (from === root || from === dirname(from)) return undefined
  }
}
