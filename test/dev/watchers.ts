import {
  type Bundler,
  esbuildConfig,
  esbuildText,
  type Job,
  rolldownConfig,
  rollupConfig,
  viteConfig,
  webpackCompiler,
  webpackFailure,
} from '../support/bundlers.js'

export interface Listener {
  started(): void
  done(error?: Error): void
}
type Close = () => Promise<unknown>

function follow(watcher, { started, done }: Listener): Close {
  watcher.on('event', async (event) => {
    if (event.code === 'BUNDLE_START') started()
    if (event.code === 'BUNDLE_END' || event.code === 'ERROR') done(event.error)
    await event.result?.close()
  })
  return () => watcher.close()
}

async function watchWebpack(job: Job, bundler: 'webpack' | 'rspack', { started, done }: Listener): Promise<Close> {
  const compiler = await webpackCompiler(job, bundler)
  compiler.hooks.watchRun.tap('started', started)
  const watching = compiler.watch({ aggregateTimeout: 5 }, (error, stats) => done(error ?? webpackFailure(job, stats)))
  return () => new Promise((resolve) => watching.close(() => compiler.close(resolve)))
}

/** Starts each bundler's watch mode. */
export const WATCHERS: Record<Bundler, (job: Job, listener: Listener) => Promise<Close>> = {
  async vite(job, listener) {
    const config = viteConfig(job)
    return follow(await (await import('vite')).build({ ...config, build: { ...config.build, watch: {} } }), listener)
  },
  rollup: async (job, listener) => follow((await import('rollup')).watch(await rollupConfig(job)), listener),
  rolldown: async (job, listener) => follow((await import('rolldown')).watch(rolldownConfig(job)), listener),
  webpack: (job, listener) => watchWebpack(job, 'webpack', listener),
  rspack: (job, listener) => watchWebpack(job, 'rspack', listener),
  async esbuild(job, { started, done }) {
    const config = esbuildConfig(job)
    const report = async ({ errors }) =>
      done(errors.length > 0 ? new Error((await esbuildText(errors, 'error')).join('')) : undefined)
    const setup = (build) => {
      build.onStart(started)
      build.onEnd(report)
    }
    const context = await (await import('esbuild')).context({
      ...config,
      plugins: [...config.plugins, { name: 'report', setup }],
    })
    await context.watch()
    return () => context.dispose()
  },
}

const RUNTIME = 'unplugin-view-helpers/runtime'

/** What each bundler's config needs to leave the runtime out. */
export const RUNTIME_OUTSIDE: Record<Bundler, object> = {
  vite: { ssr: { external: [RUNTIME] } },
  rollup: { external: [RUNTIME] },
  rolldown: { external: [RUNTIME] },
  webpack: { externals: { [RUNTIME]: `module ${RUNTIME}` } },
  rspack: { externals: [RUNTIME] },
  esbuild: { external: [RUNTIME] },
}
