import type { InputOptions, Plugin, PluginContext, ResolveIdHook, RollupBuild } from 'rollup'
import { PACKAGE_NAME } from '../../compiler/host.js'
import { flattenPlugins } from '../../plugin/flatten-plugins.js'
import type { Resolve } from '../../plugin/host/file-host.js'
import { type ConfigReader, findPlugin, importBundler, importConfigs } from './loading.js'

/** Rollup's options, and those that only Rolldown has. */
type Config = InputOptions & { cwd?: string; resolve?: unknown; tsconfig?: unknown; platform?: unknown }
type Bundle = (options: Config) => Promise<RollupBuild>

const ENTRY = '\0view-helpers:entry'
const RESOLVER_NAME = /alias|resolve|paths/i

export function rollupReader(name: 'rollup' | 'rolldown'): ConfigReader {
  return async (file) => {
    const found = await findPlugin(await importConfigs<Config>(file, {}))
    if (!found) return undefined
    const bundle = (await importBundler<Record<string, Bundle>>(name, file))[name] as Bundle
    const { cwd, resolve, tsconfig, platform, plugins } = found.config
    const options: Config = {
      ...(name === 'rolldown' && { cwd, resolve, tsconfig, platform }),
      plugins: ((await flattenPlugins(plugins)) as Plugin[]).flatMap(resolvingPart),
    }
    return { options: found.options, root: cwd ?? process.cwd(), withResolver: (use) => inBuild(bundle, options, use) }
  }
}

/** Aliases are plugins here. Only what resolves is kept, since another hook might write or delete files. */
function resolvingPart(plugin: Plugin): Plugin[] {
  const { name = 'unnamed', resolveId, buildStart } = plugin
  const isResolver = RESOLVER_NAME.test(name)
  if (name.startsWith('builtin:')) return isResolver ? [plugin] : []
  if (!resolveId || name === PACKAGE_NAME) return []
  const hook = typeof resolveId === 'function' ? { handler: resolveId } : resolveId
  async function handler(this: PluginContext, ...args: Parameters<ResolveIdHook>): Promise<ReturnType<ResolveIdHook>> {
    try {
      return await hook.handler.apply(this, args)
    } catch {
      // It may depend on a hook that was left out. The next plugin can still answer.
      return null
    }
  }
  return [{ name, resolveId: { ...hook, handler }, ...(isResolver && buildStart && { buildStart }) }]
}

/** Does the work while an empty module is being bundled in memory. */
async function inBuild<Result>(
  bundle: Bundle,
  options: Config,
  use: (resolve: Resolve) => Promise<Result>,
): Promise<Result> {
  let result: Promise<Result> | undefined
  const host: Plugin = {
    name: `${PACKAGE_NAME}:cli`,
    resolveId: { order: 'pre', handler: (id) => (id === ENTRY ? id : null) },
    async load() {
      result = use(async (specifier, importer) => (await this.resolve(specifier, importer))?.id)
      // A failure is thrown below, as it is and not as the bundler would wrap it.
      await result.catch(() => undefined)
      return ''
    },
  }
  const build = await bundle({ ...options, input: ENTRY, logLevel: 'silent', plugins: [host, options.plugins] })
  try {
    await build.generate({})
  } finally {
    await build.close()
  }
  return result as Promise<Result>
}
