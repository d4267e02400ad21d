import { createUnplugin, type UnpluginOptions } from 'unplugin'
import { PACKAGE_NAME } from '../compiler/host.js'
import { setUpEsbuild } from './esbuild.js'
import { checkOptions, type Options } from './options.js'
import { rollupPlugin } from './rollup.js'

export const unplugin = createUnplugin<Options | undefined, false>((given, meta) => {
  const options = checkOptions(given)
  if (meta.framework === 'esbuild')
    return { name: PACKAGE_NAME, esbuild: { setup: (build) => setUpEsbuild(build, options) } }
  let root = process.cwd()
  const vite = {
    enforce: 'pre',
    configResolved(config: { root: string }) {
      root = config.root
    },
  }
  return { ...rollupPlugin(options, () => root), api: { options }, vite } as UnpluginOptions
})
