import { basename, dirname, join, relative } from 'node:path'
import * as errors from '../../diagnostics/command.js'
import { nearestName } from '../../nearest.js'
import { statOf } from '../../plugin/host/paths.js'
import { readEsbuildConfig } from './esbuild.js'
import type { ConfigReader, Configured } from './loading.js'
import { rollupReader } from './rollup.js'
import { readViteConfig } from './vite.js'
import { webpackReader } from './webpack.js'

/** In the order in which their configs are tried. */
const READERS = new Map<string, ConfigReader>([
  ['vite', readViteConfig],
  ['rolldown', rollupReader('rolldown')],
  ['rollup', rollupReader('rollup')],
  ['rspack', webpackReader('@rspack/core', 'rspack')],
  ['webpack', webpackReader('webpack', 'webpack')],
  ['vitest', readViteConfig],
  ['esbuild', readEsbuildConfig],
])
const EXTENSIONS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts']

/** A file named for esbuild is, as a rule, a script that builds as soon as it is imported, so none is looked for. */
export function configsIn(folder: string, bundler?: string): string[] {
  return [...READERS.keys()]
    .filter((name) => name !== 'esbuild' && (bundler ?? name) === name)
    .flatMap((name) => EXTENSIONS.map((extension) => join(folder, `${name}.config.${extension}`)))
    .filter((file) => statOf(file)?.isFile())
}

/** The closest folder, from this one up, that has a `package.json` or a config. Failing that, this one. */
export function projectFolder(start: string): string {
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (['package.json', 'app/controllers'].some((name) => statOf(join(folder, name)))) return folder
    if (configsIn(folder).length > 0) return folder
  }
  return start
}

export function checkBundler(name: string | undefined): void {
  if (name === undefined || READERS.has(name)) return
  const names = [...READERS.keys()]
  errors.unknownBundler(name, names, nearestName(name, names))
}

export async function readConfig(file: string, bundler: string | undefined): Promise<Configured | undefined> {
  const shown = relative(process.cwd(), file)
  if (!statOf(file)?.isFile()) errors.missingConfigFile(file)
  const words = basename(file).split(/[^a-z]+/)
  const read = READERS.get(bundler ?? words.find((word) => READERS.has(word)) ?? '')
  if (!read) errors.configOfUnknownBundler(shown)
  try {
    return await read(file)
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).trim().replace(/\.$/, '')
    return errors.configDoesNotLoad(shown, cause)
  }
}
