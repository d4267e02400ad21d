import { join } from 'node:path'
import type { PluginContext } from 'rollup'
import type { Environment, Plugin, ResolvedConfig } from 'vite'
import { PACKAGE_NAME } from '../../../compiler/host.js'
import { Bundling } from '../../externals/bundling.js'
import { OWN_MODULES } from '../../externals/own-modules.js'
import { GENERATED_ID } from '../../ids.js'
import { type Options, type ResolvedOptions, resolveOptions } from '../../options.js'
import { Session } from '../../session.js'
import { RollupBuild } from '../rollup/build.js'
import { type Driver, rollupCacheHook, rollupHooks } from '../rollup/hooks.js'
import { assetUrlsOf } from './asset-urls.js'
import { clientBuild } from './build/client-build.js'
import { manifestNameOf, outDirOf, serverConfig } from './build/environments.js'
import { serverBuild } from './build/server-build.js'
import { ViteDev } from './dev-server.js'
import { commonJsPlugin } from './serve/commonjs-transform.js'
import { PublicFolder } from './serve/public-folder.js'
import { scriptStyles } from './serve/script-styles.js'
import { noteStylesheets, serverStylesheets } from './server-stylesheets.js'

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
  /** By environment, since on a restart the old server is closed after the new one is made. */
  const devByEnvironment = new WeakMap<Environment, ViteDev>()
  /** The files of the stylesheets that browsers get. */
  const clientStylesheets = new Set<string>()
  let dev: ViteDev | undefined
  let config: ResolvedConfig
  let publicFolder: PublicFolder
  let resolved: ResolvedOptions

  function driverOf(context: PluginContext): Driver {
    if (dev) return dev
    const { environment } = context as PluginContext & { environment: Environment }
    const build = builds.get(environment.name) ?? createBuild(environment.config.consumer === 'client')
    builds.set(environment.name, build)
    return build
  }

  function createBuild(isForBrowser: boolean): RollupBuild {
    // What a production build adds to a helper file would bring the runtime into a script that imports it.
    const production = resolved.production && !isForBrowser
    return new RollupBuild(new Session({ ...resolved, production }, undefined, bundling), isForBrowser)
  }

  const hooks = rollupHooks(bundling, driverOf, (path) => path)
  const resolveId: typeof hooks.resolveId = {
    ...hooks.resolveId,
    handler(specifier, ...rest) {
      // The dev server asks again by URL, which starts at its root.
      const byUrl = GENERATED_ID.test(specifier) && dev?.session.generatedId(config.root + specifier, undefined)
      return hooks.resolveId.handler.call(this, byUrl || specifier, ...rest)
    },
  }

  /** The hooks that run in each environment. Vite's types for them are Rolldown's or Rollup's, by its version. */
  const compiling: Plugin = {
    ...({ ...hooks, ...rollupCacheHook(driverOf), resolveId } as unknown as Plugin),
    watchChange: (file, { event }) => dev?.change(file, event === 'update'),
    hotUpdate(update) {
      return dev?.hotUpdate(this.environment, update)
    },
    closeBundle() {
      return devByEnvironment.get(this.environment)?.close()
    },
  }

  /** What the `server` option adds to an environment. */
  function pluginsForServer(environment: string, entry: string): unknown[] {
    const sessionOf = (context: PluginContext): Session => driverOf(context).session
    if (config.command === 'serve') {
      if (environment === 'client') return [scriptStyles(config, sessionOf), noteStylesheets(clientStylesheets)]
      return [
        publicFolder.plugin,
        commonJsPlugin(bundling, entry),
        serverStylesheets(config, sessionOf, clientStylesheets),
      ]
    }
    if (environment === 'client') return [clientBuild(config, sessionOf), noteStylesheets(clientStylesheets)]
    if (environment !== 'ssr') return []
    return [serverBuild(config, entry, sessionOf), serverStylesheets(config, sessionOf, clientStylesheets)]
  }

  return {
    ...compiling,
    enforce: 'pre',

    config(user) {
      return options.server === undefined ? null : serverConfig(user)
    },

    configEnvironment(name, environment) {
      bundling.readExternals(environment.resolve?.external)
      if (bundling.runtimeIsExternal) {
        return name === 'client' ? null : { resolve: { external: [...OWN_MODULES.keys()] } }
      }
      const optimizeDeps = { exclude: [PACKAGE_NAME] }
      return name === 'client'
        ? { optimizeDeps }
        : { optimizeDeps, resolve: { noExternal: [new BundledPackages(bundling)] } }
    },

    configResolved(given) {
      config = given
      publicFolder = new PublicFolder(config)
      resolved = resolveOptions(options, {
        root: config.root,
        assets: assetUrlsOf(config),
        clientManifest: join(outDirOf(config, 'client'), manifestNameOf(config)),
        serving: config.command === 'serve',
        mayMock: config.plugins.some(({ name }) => name.startsWith('vitest')),
        mode: config.mode,
        plugins: config.plugins,
      })
      builds.clear()
      dev = undefined
    },

    applyToEnvironment({ name }) {
      const { server } = resolved
      return server === undefined ? true : [compiling, ...(pluginsForServer(name, server) as Plugin[])]
    },

    configureServer(server) {
      const started = new ViteDev(new Session(resolved, undefined, bundling), server)
      dev = started
      devByEnvironment.set(server.environments.ssr, started)
      const entry = resolved.server
      return entry === undefined || resolved.mayMock ? undefined : () => started.serve(entry, publicFolder)
    },
  }
}
