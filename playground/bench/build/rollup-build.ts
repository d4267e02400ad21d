// One Rollup build. The clock starts before the plugins are imported.
import { fileURLToPath } from 'node:url'
import type { Plugin } from 'rollup'

export interface BuildJob {
  root: string
  entry: string
  withPlugin: boolean
}

export interface BuildResult {
  milliseconds: number
  bytes: number
  peakMegabytes: number
}

const RUNTIME = 'unplugin-view-helpers/runtime'
/** The entry that a bundler gets. Node's has more in it. */
const RUNTIME_FILE = fileURLToPath(new URL('../entries/runtime.js', import.meta.resolve(RUNTIME)))

async function pluginsFor({ root, entry, withPlugin }: BuildJob): Promise<Plugin[]> {
  const own: Plugin = withPlugin
    ? (await import('unplugin-view-helpers/rollup')).default({ root })
    : { name: 'runtime', resolveId: (id) => (id === RUNTIME ? RUNTIME_FILE : null) }
  return entry.endsWith('.ts') ? [own, (await import('rollup-plugin-esbuild')).default({ target: 'es2022' })] : [own]
}

export async function timeBuild(job: BuildJob): Promise<BuildResult> {
  const start = performance.now()
  const { rollup } = await import('rollup')
  const bundle = await rollup({
    input: job.entry,
    plugins: await pluginsFor(job),
    // In the shape with no views, every action names one that is absent.
    onwarn: (warning, warn) => warning.pluginCode !== 'missing-view' && warn(warning),
  })
  const { output } = await bundle.generate({ format: 'es' })
  return {
    milliseconds: performance.now() - start,
    bytes: Buffer.byteLength(output[0].code),
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
  }
}
