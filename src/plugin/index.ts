import type { InputOptions, Plugin } from 'rollup'
import { createUnplugin, type UnpluginFactory, type UnpluginInstance, type UnpluginOptions } from 'unplugin'
import type { Compiler } from 'webpack'
import { PACKAGE_NAME } from '../compiler/host.js'
import { fail } from '../diagnostics/fail.js'
import { setUpEsbuild } from './bundlers/esbuild.js'
import { RollupBuild } from './bundlers/rollup/build.js'
import { rollupCacheHook, rollupHooks } from './bundlers/rollup/hooks.js'
import { vitePlugin } from './bundlers/vite/plugin.js'
import { webpackPlugin } from './bundlers/webpack/plugin.js'
import { Bundling } from './externals/bundling.js'
import { checkOptions, type Options, resolveOptions } from './options.js'
import { Session } from './session.js'

const BUNDLERS = ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild'] as const

const factory: UnpluginFactory<Options | undefined, false> = (given, meta) => {
  const options = checkOptions(given)
  switch (meta.framework) {
    case 'vite':
      return { name: PACKAGE_NAME, vite: vitePlugin(options) }
    case 'rollup':
      return { name: PACKAGE_NAME, rollup: rollupPlugin(options, true) }
    case 'rolldown':
      return { name: PACKAGE_NAME, rolldown: rollupPlugin(options, false) as UnpluginOptions['rolldown'] }
    case 'webpack':
      return webpackPlugin(options, meta.webpack.compiler)
    case 'rspack':
      return webpackPlugin(options, meta.rspack.compiler as unknown as Compiler)
    case 'esbuild':
      return { name: PACKAGE_NAME, esbuild: { setup: (build) => setUpEsbuild(build, options) } }
    default:
      return fail(
        'unsupported-bundler',
        `${PACKAGE_NAME} does not support ${meta.framework}. Use one of ${BUNDLERS.join(', ')}.`,
      )
  }
}

function rollupPlugin(options: Options, hasCache: boolean): Plugin {
  const bundling = new Bundling()
  let root = process.cwd()
  let plugins: unknown[] = []
  let build: RollupBuild | undefined
  const driverOf = (): RollupBuild => {
    build ??= new RollupBuild(new Session(resolveOptions(options, { root, plugins }), undefined, bundling))
    return build
  }
  const hooks = rollupHooks(bundling, driverOf)
  return {
    ...hooks,
    ...(hasCache && rollupCacheHook(driverOf)),
    async options(input: InputOptions & { cwd?: string }) {
      root = input.cwd ?? root
      plugins = await flattenPlugins(input.plugins)
      return hooks.options.call(this, input)
    },
  }
}

/** Rollup takes plugins in nested arrays and promises. */
async function flattenPlugins(option: unknown): Promise<unknown[]> {
  const settled = await option
  return Array.isArray(settled) ? (await Promise.all(settled.map(flattenPlugins))).flat() : [settled]
}

const instance = createUnplugin(factory)

/** Checks the options at once, and shows them on the plugin, where the CLI finds them in a bundler's configuration. */
function exposingOptions<Made extends object>(create: (options?: Options) => Made): (options?: Options) => Made {
  return (given) => {
    const options = checkOptions(given)
    // Not enumerable: esbuild refuses a plugin with any key that it does not know.
    return Object.defineProperty(Object.assign(create(options), { name: PACKAGE_NAME }), 'api', { value: { options } })
  }
}

export const unplugin: UnpluginInstance<Options | undefined, false> = {
  ...instance,
  ...Object.fromEntries(BUNDLERS.map((bundler) => [bundler, exposingOptions<object>(instance[bundler])])),
}
