import { createRequire } from 'node:module'
import { unplugin } from '../../src/plugin/index.js'
import type { Options } from '../../src/plugin/options.js'

export const BUNDLERS = ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild'] as const
export type Bundler = (typeof BUNDLERS)[number]

export interface Job {
  root: string
  entry: string
  outDir: string
  options: Options
  minify?: boolean
  sourcemap?: boolean
  /** Changes the bundler's own configuration, in place. */
  configure?: (config: any) => void
  warn(text: string): void
}

export const BUNDLE_NAME = 'bundle.mjs'

const require = createRequire(import.meta.url)

function configured<Config>(job: Job, config: Config) {
  job.configure?.(config)
  return config
}

const ignore = () => {}

export function viteLogger(warn: (text: string) => void, error: (text: string) => void = ignore) {
  return {
    info: ignore,
    clearScreen: ignore,
    error,
    warn,
    warnOnce: warn,
    hasErrorLogged: () => false,
    hasWarned: false,
  }
}

export function viteConfig(job: Job) {
  return configured(job, {
    root: job.root,
    configFile: false as const,
    logLevel: 'warn' as const,
    customLogger: viteLogger(job.warn),
    plugins: [unplugin.vite(job.options)],
    build: {
      ssr: job.entry,
      outDir: job.outDir,
      minify: job.minify ?? false,
      sourcemap: job.sourcemap,
      rolldownOptions: { checks: { pluginTimings: false }, output: { entryFileNames: BUNDLE_NAME } },
    },
  })
}

function rollupLike(job: Job) {
  return {
    input: job.entry,
    onwarn: ({ code, message }) => void (code === 'CIRCULAR_DEPENDENCY' || job.warn(message)),
    output: { dir: job.outDir, entryFileNames: BUNDLE_NAME, sourcemap: job.sourcemap },
  }
}

export async function rollupConfig(job: Job) {
  const { default: typescript, minify } = await import('rollup-plugin-esbuild')
  return configured(job, {
    ...rollupLike(job),
    external: [/^node:/],
    // TypeScript comes first on purpose: the plugin must see the source wherever it is listed.
    plugins: [
      typescript({ target: 'es2022', include: /\.(?:[cm]?ts|[jt]sx)$/ }),
      unplugin.rollup({ root: job.root, ...job.options }),
      job.minify && minify(),
    ],
  })
}

export function rolldownConfig(job: Job) {
  const { output, ...input } = rollupLike(job)
  return configured(job, {
    ...input,
    cwd: job.root,
    platform: 'node' as const,
    checks: { pluginTimings: false },
    plugins: [unplugin.rolldown(job.options)],
    output: { ...output, minify: job.minify },
  })
}

export function webpackConfig(job: Job, bundler: 'webpack' | 'rspack') {
  const typescript =
    bundler === 'webpack'
      ? { loader: require.resolve('esbuild-loader'), options: { target: 'es2022' } }
      : { loader: 'builtin:swc-loader', options: { detectSyntax: 'auto', jsc: { target: 'es2022' } } }
  return configured(job, {
    mode: 'production' as const,
    context: job.root,
    entry: job.entry,
    target: 'node20',
    devtool: job.sourcemap ? 'source-map' : false,
    experiments: bundler === 'webpack' ? { outputModule: true } : {},
    output: { path: job.outDir, filename: BUNDLE_NAME, module: true, library: { type: 'module' } },
    optimization: { minimize: job.minify ?? false },
    resolve: { extensions: ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs'], extensionAlias: { '.js': ['.js', '.ts'] } },
    module: { rules: [{ test: /\.(?:[cm]?ts|[jt]sx)$/, ...typescript }] },
    plugins: [unplugin[bundler](job.options)],
  })
}

export function esbuildConfig(job: Job) {
  return configured(job, {
    absWorkingDir: job.root,
    entryPoints: [job.entry],
    outfile: `${job.outDir}/${BUNDLE_NAME}`,
    bundle: true,
    format: 'esm' as const,
    platform: 'node' as const,
    target: 'node20',
    logLevel: 'silent' as const,
    minify: job.minify,
    sourcemap: job.sourcemap,
    plugins: [unplugin.esbuild(job.options)],
  })
}

export async function webpackCompiler(job: Job, bundler: 'webpack' | 'rspack') {
  const create = bundler === 'webpack' ? (await import('webpack')).default : (await import('@rspack/core')).rspack
  return create(webpackConfig(job, bundler))
}

/** Passes on the warnings of a webpack or Rspack build, and returns its errors as one. */
export function webpackFailure(job: Job, stats) {
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
  for (const { message } of warnings) job.warn(message)
  return errors.length > 0 ? new Error(errors.map(({ message }) => message).join('\n\n')) : undefined
}

async function runWebpack(job: Job, bundler: 'webpack' | 'rspack') {
  const compiler = await webpackCompiler(job, bundler)
  await new Promise<void>((resolve, reject) => {
    compiler.run((error, stats) => {
      const failure = error ?? webpackFailure(job, stats)
      compiler.close(() => (failure ? reject(failure) : resolve()))
    })
  })
}

async function runRollupLike(create, { output, ...input }) {
  const bundle = await create(input)
  try {
    await bundle.write(output)
  } finally {
    await bundle.close()
  }
}

export async function esbuildText(messages, kind: 'error' | 'warning') {
  return (await import('esbuild')).formatMessages(messages, { kind })
}

export const RUNNERS: Record<Bundler, (job: Job) => Promise<unknown>> = {
  vite: async (job) => (await import('vite')).build(viteConfig(job)),
  rollup: async (job) => runRollupLike((await import('rollup')).rollup, await rollupConfig(job)),
  rolldown: async (job) => runRollupLike((await import('rolldown')).rolldown, rolldownConfig(job)),
  webpack: (job) => runWebpack(job, 'webpack'),
  rspack: (job) => runWebpack(job, 'rspack'),
  async esbuild(job) {
    const { warnings } = await (await import('esbuild')).build(esbuildConfig(job)).catch(async (error) => {
      throw error.errors ? new Error((await esbuildText(error.errors, 'error')).join('')) : error
    })
    for (const text of await esbuildText(warnings, 'warning')) job.warn(text)
  },
}
