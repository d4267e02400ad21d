import { basename, resolve } from 'node:path'
import { PACKAGE_NAME } from '../compiler/host.js'
import { displayPath } from '../compiler/paths.js'
import * as errors from '../diagnostics/command.js'
import { statOf } from '../plugin/host/paths.js'
import { checkOptions, type Options, packageOptions, resolveOptions } from '../plugin/options.js'
import { Session } from '../plugin/session.js'
import { defaultViewsFolder } from '../plugin/unbundled/view-folders.js'
import { withAliases } from './aliases.js'
import type { Arguments } from './arguments.js'
import { checkBundler, configsIn, projectFolder, readConfig } from './config/find.js'
import type { Configured } from './config/loading.js'

type ProjectArguments = Pick<Arguments, 'root' | 'config' | 'bundler' | 'options' | 'aliases'>

/**
 * Opens the project as its bundler would, and passes it to `use`. It changes the current folder, as configs expect.
 * Where a flag names newer `defaults` than the project has, `current` is the project under its own.
 */
export async function withProject<Result>(
  args: ProjectArguments,
  note: (text: string) => void,
  use: (session: Session, current: Session | undefined) => Promise<Result>,
): Promise<Result> {
  checkOptions(args.options)
  checkBundler(args.bundler)
  const folder = args.root === undefined ? projectFolder(process.cwd()) : resolve(args.root)
  if (!statOf(folder)?.isDirectory()) errors.missingRoot(folder)
  const named = args.config ? resolve(args.config) : undefined
  process.chdir(folder)

  const configured = named ? await namedConfig(named, args) : await conventionalConfig(folder, args, note)
  const open = (given: Options): Session => new Session(resolveOptions(given, { root: configured?.root ?? folder }))
  const own = {
    ...packageOptions(resolve(configured?.root ?? folder, configured?.options.root ?? '.')),
    ...configured?.options,
  }
  // With no bundler, an app's views are where Express looks by default.
  if (!configured && defaultViewsFolder(folder) === 'views') own.viewsDir ??= 'views'
  const given = { ...own, ...args.options }
  const session = open(given)
  const { root, defaults } = session.options
  if (!session.folders.some(statOf)) {
    const folders = session.folders.map((each) => displayPath(root, each))
    errors.noProject(root, folders)
  }
  const isAhead = defaults > (own.defaults ?? '0.2')
  const current = isAhead ? open({ ...given, defaults: own.defaults }) : undefined
  const withResolver: Configured['withResolver'] = configured?.withResolver ?? ((work) => work(undefined))
  return withResolver((bundlerResolve) => {
    const resolveImport = withAliases(args.aliases, folder, bundlerResolve)
    for (const { host } of current ? [session, current] : [session]) host.bundlerResolve = resolveImport
    return use(session, current)
  })
}

async function namedConfig(file: string, { bundler }: ProjectArguments): Promise<Configured> {
  return (await readConfig(file, bundler)) ?? errors.configLacksPlugin(file, PACKAGE_NAME)
}

async function conventionalConfig(
  folder: string,
  { config, bundler }: ProjectArguments,
  note: (text: string) => void,
): Promise<Configured | undefined> {
  if (config === false) return undefined
  const files = configsIn(folder, bundler)
  if (bundler !== undefined && files.length === 0) errors.noConfigFor(bundler, folder)
  for (const file of files) {
    const configured = await readConfig(file, bundler)
    if (configured) return configured
  }
  if (files.length > 0) {
    const names = files.map((file) => basename(file)).join(' or ')
    note(errors.pluginNotConfigured(PACKAGE_NAME, names))
  }
  return undefined
}
