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

type Done = (error?: Error) => void
type Close = () => Promise<unknown>

function follow(watcher, done: Done): Close {
  watcher.on('event', async (event) => {
    if (event.code === 'BUNDLE_END' || event.code === 'ERROR') done(event.error)
    await event.result?.close()
  })
  return () => watcher.close()
}

async function watchWebpack(job: Job, bundler: 'webpack' | 'rspack', done: Done): Promise<Close> {
  const compiler = await webpackCompiler(job, bundler)
  const watching = compiler.watch({ aggregateTimeout: 5 }, (error, stats) => done(error ?? webpackFailure(job, stats)))
  return () => new Promise((resolve) => watching.close(() => compiler.close(resolve)))
}

/** Starts each bundler's watch mode. `done` is called after every build. */
export const WATCHERS: Record<Bundler, (job: Job, done: Done) => Promise<Close>> = {
  async vite(job, done) {
    const config = viteConfig(job)
    return follow(await (await import('vite')).build({ ...config, build: { ...config.build, watch: {} } }), done)
  },
  rollup: async (job, done) => follow((await import('rollup')).watch(await rollupConfig(job)), done),
  rolldown: async (job, done) => follow((await import('rolldown')).watch(rolldownConfig(job)), done),
  webpack: (job, done) => watchWebpack(job, 'webpack', done),
  rspack: (job, done) => watchWebpack(job, 'rspack', done),
  async esbuild(job, done) {
    const config = esbuildConfig(job)
    const report = async ({ errors }) =>
      done(errors.length > 0 ? new Error((await esbuildText(errors, 'error')).join('')) : undefined)
    const context = await (await import('esbuild')).context({
      ...config,
      plugins: [...config.plugins, { name: 'report', setup: (build) => build.onEnd(report) }],
    })
    await context.watch()
    return () => context.dispose()
  },
}
