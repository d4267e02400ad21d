import type { PluginContext } from 'rollup'
import type { Environment, Plugin, ResolvedConfig } from 'vite'
import { PACKAGE_NAME } from '../../../compiler/host.js'
import { Bundling } from '../../externals/bundling.js'
import { OWN_MODULES } from '../../externals/own-modules.js'
import { type Options, type ResolvedOptions, resolveOptions } from '../../options.js'
import { GENERATED_ID, Session } from '../../session.js'
import { RollupBuild } from '../rollup/build.js'
import { type Driver, rollupCacheHook, rollupHooks } from '../rollup/hooks.js'
import { ViteDev } from './dev-server.js'

/** Vite and Vitest take `noExternal` before anything can be resolved, so the pattern asks when it is matched. */
class BundledPackages extends RegExp {
  readonly #bundling: Bundling

  constructor(bundling: Bundling) {
    super(`^${PACKAGE_NAME}$`)
    this.#bundling = bundling
  }

  override test(id: string): boolean {
    return this.#bundling.requires(id)
  }
}

export function vitePlugin(options: Options): Plugin {
  const bundling = new Bundling()
  /** One for each environment, since each has its own resolver. */
  const builds = new Map<string, RollupBuild>()
  let dev: ViteDev | undefined
  let config: ResolvedConfig
  let resolved: ResolvedOptions

  function driverOf(context: PluginContext): Driver {
    if (dev) return dev
    const { environment } = context as PluginContext & { environment: Environment }
    const build =
      builds.get(environment.name) ??
      new RollupBuild(new Session(resolved, undefined, bundling), environment.config.consumer === 'client')
    builds.set(environment.name, build)
    return build
  }

  const hooks = rollupHooks(bundling, driverOf)
  const resolveId: typeof hooks.resolveId = {
    ...hooks.resolveId,
    handler(specifier, ...rest) {
      // The dev server asks again by URL, which starts at its root.
      const byUrl = GENERATED_ID.test(specifier) && dev?.session.generatedId(config.root + specifier, undefined)
      return hooks.resolveId.handler.call(this, byUrl || specifier, ...rest)
    },
  }

  return {
    // Vite's types for these hooks are Rolldown's or Rollup's, by its version.
    ...({ ...hooks, ...rollupCacheHook(driverOf), resolveId } as unknown as Plugin),
    enforce: 'pre',

    configEnvironment(name, environment) {
      bundling.readExternals(environment.resolve?.external)
      if (bundling.runtimeIsExternal)
        return name === 'client' ? null : { resolve: { external: [...OWN_MODULES.keys()] } }
      const optimizeDeps = { exclude: [PACKAGE_NAME] }
      return name === 'client'
        ? { optimizeDeps }
        : { optimizeDeps, resolve: { noExternal: [new BundledPackages(bundling)] } }
    },

    configResolved(given) {
      config = given
      // A relative base means nothing to a page that a server renders at any depth.
      const base = config.base.startsWith('.') ? '/' : config.base
      const mayMock = config.plugins.some(({ name }) => name.startsWith('vitest'))
      resolved = resolveOptions(options, {
        root: config.root,
        base,
        serving: config.command === 'serve',
        mayMock,
        mode: config.mode,
        plugins: config.plugins,
      })
      builds.clear()
      dev = undefined
    },

    configureServer(server) {
      dev = new ViteDev(new Session(resolved, undefined, bundling), server)
    },

    watchChange(file) {
      return dev?.change(file)
    },

    hotUpdate(update) {
      return dev?.hotUpdate(this.environment, update)
    },
  }
}
