import { basename, resolve } from 'node:path'
import { PACKAGE_NAME } from '../compiler/host.js'
import { displayPath } from '../compiler/paths.js'
import * as errors from '../diagnostics/command.js'
import { statOf } from '../plugin/host/paths.js'
import { checkOptions, resolveOptions } from '../plugin/options.js'
import { Session } from '../plugin/session.js'
import { withAliases } from './aliases.js'
import type { Arguments } from './arguments.js'
import { checkBundler, configsIn, projectFolder, readConfig } from './config/find.js'
import type { Configured } from './config/loading.js'

type ProjectArguments = Pick<Arguments, 'root' | 'config' | 'bundler' | 'options' | 'aliases'>

/** Opens the project as its bundler would, and passes it to `use`. It changes the current folder, as configs expect. */
export async function withProject<Result>(
  args: ProjectArguments,
  note: (text: string) => void,
  use: (session: Session) => Promise<Result>,
): Promise<Result> {
  checkOptions(args.options)
  checkBundler(args.bundler)
  const folder = args.root === undefined ? projectFolder(process.cwd()) : resolve(args.root)
  if (!statOf(folder)?.isDirectory()) errors.missingRoot(folder)
  const named = args.config ? resolve(args.config) : undefined
  process.chdir(folder)

  const configured = named ? await namedConfig(named, args) : await conventionalConfig(folder, args, note)
  const options = resolveOptions({ ...configured?.options, ...args.options }, { root: configured?.root ?? folder })
  const session = new Session(options)
  if (!session.folders.some(statOf)) {
    const folders = session.folders.map((each) => displayPath(options.root, each))
    errors.noProject(options.root, folders)
  }
  const withResolver: Configured['withResolver'] = configured?.withResolver ?? ((work) => work(undefined))
  return withResolver((bundlerResolve) => {
    session.host.bundlerResolve = withAliases(args.aliases, folder, bundlerResolve)
    return use(session)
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
