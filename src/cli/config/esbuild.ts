import type { BuildOptions } from 'esbuild'
import { withAliases } from '../aliases.js'
import { type Configured, findPlugin, importConfigs } from './loading.js'

/** esbuild has no config file of its own, so this is a module whose default export is the build's options. */
export async function readEsbuildConfig(file: string): Promise<Configured | undefined> {
  const found = await findPlugin(await importConfigs<BuildOptions>(file))
  if (!found) return undefined
  const { absWorkingDir: root = process.cwd(), alias = {} } = found.config
  return { options: found.options, root, withResolver: (use) => use(withAliases(alias, root, undefined)) }
}
