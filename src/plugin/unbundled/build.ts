import { posix } from 'node:path'
import { cannotWriteBuild, noViewsToBuild } from '../../diagnostics/build/set-up.js'
import { ownVersion } from '../externals/own-modules.js'
import { replaceFile } from '../host/replace-file.js'
import { type Options, packageOptions } from '../options.js'
import { BUILD_FILE, type Build, hashOf, listViews } from './build-file.js'
import { ViewCompiler } from './view-compiler.js'
import { defaultViewsFolder, ViewFolders } from './view-folders.js'

export interface BuildReport {
  /** The path of what was written. With an error, an earlier build is left as it is. */
  file: string | undefined
  views: number
  errors: string[]
  warnings: string[]
}

/** `view-helpers build`. `named` are the app's views folders, in order, and `flags` replace the options in package.json. */
export async function buildViews(root: string, named: string[], flags: Options = {}): Promise<BuildReport> {
  const inPackage = packageOptions(root)
  const options = { ...inPackage, ...flags }
  const paths = named.length > 0 ? named : [posix.join(root, options.viewsDir ?? defaultViewsFolder(root))]
  const folders = new ViewFolders(root, paths)
  const listing = listViews(folders.root, folders.relative, inPackage.viewExtensions)
  const compiler = new ViewCompiler(folders, options)
  const application = await compiler.application()
  const views = new Set(application.views.map(([, id]) => id)).size
  if (views === 0) noViewsToBuild(folders.relative)

  const modules = await compiler.views()
  const errors = [application.module, ...Object.values(modules)].flatMap((each) =>
    'error' in each ? each.error.message : [],
  )
  const report: BuildReport = {
    file: undefined,
    views,
    errors: [...new Set(errors)],
    warnings: compiler.takeWarnings(),
  }
  if (errors.length > 0) return report

  const read = compiler.session.compiler.filesRead()
  const hashes = Object.fromEntries(read.map((file) => [posix.relative(folders.root, file), hashOf(file)]))
  const build: Build = {
    version: ownVersion(),
    options: inPackage,
    folders: folders.relative,
    listing,
    hashes,
    application,
    modules,
  }
  const file = posix.join(folders.root, BUILD_FILE)
  const failure = replaceFile(file, JSON.stringify(build))
  return failure === undefined ? { ...report, file } : cannotWriteBuild(file, failure)
}
