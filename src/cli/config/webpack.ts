import type { Compiler, Configuration } from 'webpack'
import { resolverOf } from '../../plugin/bundlers/webpack/plugin.js'
import { type ConfigReader, findPlugin, importBundler, importConfigs } from './loading.js'

type CreateCompiler = (config: Configuration) => Compiler

/** For webpack and Rspack. `factory` is the export of the package that makes a compiler. */
export function webpackReader(packageName: string, factory: string): ConfigReader {
  return async (file) => {
    const found = await findPlugin(await importConfigs<Configuration>(file, {}, { mode: 'production', env: {} }))
    if (!found) return undefined
    const { context = process.cwd(), resolve = {}, target } = found.config
    const bundler = await importBundler<Record<string, CreateCompiler>>(packageName, file)
    // With no plugins and never run, it only fills in the defaults of `resolve`.
    const create = (bundler[factory] ?? bundler.default?.[factory]) as CreateCompiler
    const compiler = create({ mode: 'production', context, resolve, target })
    return { options: found.options, root: context, withResolver: (use) => use(resolverOf(compiler)) }
  }
}
