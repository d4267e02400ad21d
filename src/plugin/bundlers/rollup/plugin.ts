import { normalize } from 'node:path'
import type { InputOptions, Plugin } from 'rollup'
import { Bundling } from '../../externals/bundling.js'
import { type Options, resolveOptions } from '../../options.js'
import { Session } from '../../session.js'
import { RollupBuild } from './build.js'
import { rollupCacheHook, rollupHooks } from './hooks.js'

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
      return hooks.options.call(this, input)
    },
  }
}

/** Rollup takes plugins in nested arrays and promises. */
async function flattenPlugins(option: unknown): Promise<unknown[]> {
  const settled = await option
  return Array.isArray(settled) ? (await Promise.all(settled.map(flattenPlugins))).flat() : [settled]
}
