import { createUnplugin, type UnpluginFactory, type UnpluginInstance, type UnpluginOptions } from 'unplugin'
import type { Compiler } from 'webpack'
import { PACKAGE_NAME } from '../compiler/host.js'
import { serverNeedsVite, unsupportedBundler } from '../diagnostics/build/set-up.js'
import { setUpEsbuild } from './bundlers/esbuild.js'
import { rollupPlugin } from './bundlers/rollup/plugin.js'
import { vitePlugin } from './bundlers/vite/plugin.js'
import { webpackPlugin } from './bundlers/webpack/plugin.js'
import { checkOptions, type Options } from './options.js'

const BUNDLERS = ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild'] as const

const factory: UnpluginFactory<Options | undefined, false> = (given, meta) => {
  const options = checkOptions(given)
  switch (meta.framework) {
    case 'vite':
      return { name: PACKAGE_NAME, vite: vitePlugin(options) }
    case 'rollup':
      return { name: PACKAGE_NAME, rollup: rollupPlugin(options, 'rollup') }
    case 'rolldown':
      return { name: PACKAGE_NAME, rolldown: rollupPlugin(options, 'rolldown') as UnpluginOptions['rolldown'] }
    case 'webpack':
      return webpackPlugin(options, meta.webpack.compiler)
    case 'rspack':
      return webpackPlugin(options, meta.rspack.compiler as unknown as Compiler)
    case 'esbuild':
      return { name: PACKAGE_NAME, esbuild: { setup: (build) => setUpEsbuild(build, options) } }
    default:
      return unsupportedBundler(meta.framework, BUNDLERS)
  }
}

const instance = createUnplugin(factory)

/** Checks the options at once, and shows them on the plugin, where the CLI finds them in a bundler's configuration. */
function exposingOptions<Made extends object>(
  bundler: string,
  create: (options?: Options) => Made,
): (options?: Options) => Made {
  return (given) => {
    const options = checkOptions(given)
    if (options.server !== undefined && bundler !== 'vite') serverNeedsVite(bundler)
    // Not enumerable: esbuild refuses a plugin with any key that it does not know.
    return Object.defineProperty(Object.assign(create(options), { name: PACKAGE_NAME }), 'api', { value: { options } })
  }
}

export const unplugin: UnpluginInstance<Options | undefined, false> = {
  ...instance,
  ...Object.fromEntries(BUNDLERS.map((bundler) => [bundler, exposingOptions<object>(bundler, instance[bundler])])),
}
