import { normalize } from 'node:path'
import type { InputOptions, Plugin } from 'rollup'
import { Bundling } from '../../externals/bundling.js'
import { flattenPlugins } from '../../flatten-plugins.js'
import { type Options, resolveOptions } from '../../options.js'
import { Session } from '../../session.js'
import { RollupBuild } from './build.js'
import { rollupCacheHook, rollupHooks } from './hooks.js'
import { knownImportsPlugin } from './known-imports.js'

export function rollupPlugin(options: Options, bundler: 'rollup' | 'rolldown'): Plugin {
  const bundling = new Bundling()
  let root = process.cwd()
  let plugins: unknown[] = []
  let build: RollupBuild | undefined
  const driverOf = (): RollupBuild => {
    build ??= new RollupBuild(new Session(resolveOptions(options, { root, plugins }), undefined, bundling))
    return build
  }
  const hooks = rollupHooks(bundling, driverOf, normalize)
  return {
    ...hooks,
    ...(bundler === 'rollup' && rollupCacheHook(driverOf)),
    async options(input: InputOptions & { cwd?: string }) {
      root = input.cwd ?? root
      plugins = await flattenPlugins(input.plugins)
      const changed = hooks.options.call(this, input)
      if (bundler !== 'rollup') return changed
      return { ...(changed ?? input), plugins: [input.plugins, knownImportsPlugin(() => driverOf().session)] }
    },
  }
}
