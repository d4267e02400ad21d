import { createRequire } from 'node:module'
import { dirname, extname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { PACKAGE_NAME } from '../../compiler/host.js'
import { bundlerNotInstalled } from '../../diagnostics/command.js'
import { flattenPlugins } from '../../plugin/flatten-plugins.js'
import type { Resolve } from '../../plugin/host/file-host.js'
import { statOf } from '../../plugin/host/paths.js'
import type { Options } from '../../plugin/options.js'

/** What a bundler's config says about the plugin. */
export interface Configured {
  options: Options
  /** The bundler's root. */
  root: string
  /** Calls `use` with the bundler's resolver. A callback, since some resolvers work only while a build is open. */
  withResolver<Result>(use: (resolve: Resolve | undefined) => Promise<Result>): Promise<Result>
}

/** Reads a config as its bundler would, from the current folder. `undefined` where it does not use the plugin. */
export type ConfigReader = (file: string) => Promise<Configured | undefined>

/** The configs that a module exports. A function is called with `args`. */
export async function importConfigs<Config>(file: string, ...args: unknown[]): Promise<Config[]> {
  const call = async (value: unknown): Promise<unknown> => (typeof value === 'function' ? value(...args) : value)
  const exported = [await call(await importDefault(file))].flat()
  return (await Promise.all(exported.map(call))).flat().filter(Boolean) as Config[]
}

async function importDefault(file: string): Promise<unknown> {
  // The content mapper reads a config again after an edit, and Node would answer from its caches.
  delete createRequire(file).cache[file]
  if (extname(file).endsWith('ts')) return (await import('jiti')).createJiti(file).import(file, { default: true })
  const { default: exported } = await import(`${pathToFileURL(file).href}?t=${statOf(file)?.mtimeMs}`)
  return exported?.__esModule ? exported.default : exported
}

/** The project's own copy of a bundler. */
export async function importBundler<Module>(name: string, configFile: string): Promise<Module & { default?: Module }> {
  let file: string
  try {
    file = createRequire(configFile).resolve(name)
  } catch {
    throw new Error(bundlerNotInstalled(name, dirname(configFile)))
  }
  return import(pathToFileURL(file).href)
}

/** The first config that has the plugin, with the options that it was given. */
export async function findPlugin<Config extends { plugins?: unknown }>(
  configs: Config[],
): Promise<{ config: Config; options: Options } | undefined> {
  for (const config of configs) {
    const plugins: { name?: string; api?: { options?: Options } }[] = await flattenPlugins(config.plugins)
    const options = plugins.find(({ name }) => name === PACKAGE_NAME)?.api?.options
    if (options) return { config, options }
  }
  return undefined
}
