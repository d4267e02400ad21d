import type * as Vite from 'vite'
import { type Configured, findPlugin, importBundler } from './loading.js'

/** Reads the config as `vite build --ssr` does. */
export async function readViteConfig(configFile: string): Promise<Configured | undefined> {
  const vite = await importBundler<typeof Vite>('vite', configFile)
  const inline: Vite.InlineConfig = { configFile, logLevel: 'silent', build: { ssr: true } }
  const config = await vite.resolveConfig(inline, 'build', 'production', 'production')
  const found = await findPlugin([config])
  if (!found) return undefined
  const resolve = config.createResolver()
  return {
    options: found.options,
    root: config.root,
    withResolver: (use) => use((specifier, importer) => resolve(specifier, importer, false, true)),
  }
}
