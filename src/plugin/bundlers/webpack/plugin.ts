import { createHash } from 'node:crypto'
import { dirname, join, normalize, relative, resolve } from 'node:path'
import type { TransformResult, UnpluginBuildContext, UnpluginOptions } from 'unplugin'
import type { Compiler, LoaderContext } from 'webpack'
import { type Output, PACKAGE_NAME } from '../../../compiler/host.js'
import { isInside } from '../../../compiler/paths.js'
import { OWN_FOLDER, ownFile, ownModuleFile, ownVersion } from '../../externals/own-modules.js'
import type { Resolve } from '../../host/file-host.js'
import { realPath, statOf, withoutQuery, withSlashes } from '../../host/paths.js'
import { SCRIPT_ID, VIEW_ID } from '../../ids.js'
import { type Options, resolveOptions } from '../../options.js'
import { errorsOf, Session, warningsOf } from '../../session.js'
import { withoutBundled } from './externals.js'
import { codeForNextLoader } from './loaders.js'

type Loader = LoaderContext<unknown>

const PLACEHOLDER = ownFile('plugin/bundlers/webpack/placeholder')

/** For webpack and for Rspack, which has the same interface wherever this file touches it. */
export function webpackPlugin(options: Options, compiler: Compiler): UnpluginOptions {
  const { context = process.cwd(), mode, plugins } = compiler.options
  const session = new Session(resolveOptions(options, { root: context, mode, plugins }))
  const { root } = session.options

  /** A generated module is the placeholder file, with its own path as the query. */
  const requestFor = (id: string): string =>
    `${normalize(PLACEHOLDER)}?${encodeURIComponent(relative(context, id)).replaceAll('!', '%21')}`
  const idOf = (resource: string): string =>
    isPlaceholder(resource) ? resolve(context, decodeURIComponent(resource.slice(resource.indexOf('?') + 1))) : resource

  function deliver(context: UnpluginBuildContext, output: Output | undefined, source?: string): TransformResult {
    if (!output) return null
    const native = context.getNativeBuildContext?.() as { loaderContext: Loader }
    const loader = native.loaderContext
    // These two decide what an import means.
    for (const file of [...output.files, `${root}/tsconfig.json`, `${root}/package.json`]) {
      if (statOf(file)) loader.addDependency(normalize(file))
      else loader.addMissingDependency(normalize(file))
    }
    for (const folder of output.folders) {
      if (statOf(folder)) loader.addContextDependency(normalize(folder))
      else loader.addMissingDependency(normalize(folder))
    }
    // The cure for a diagnostic may be a file that nobody could name yet.
    if (output.diagnostics.length > 0) loader.cacheable(false)
    for (const warning of session.unreported(warningsOf(output)))
      loader.emitWarning(plainError(session.format(warning)))
    const errors = errorsOf(output)
    if (errors.length > 0) throw plainError(session.formatAll(errors))
    return output.code === source ? null : { code: codeForNextLoader(loader, output), map: output.map }
  }

  function setUp(): void {
    const { module, externals } = compiler.options
    module.rules.push({ include: normalize(PLACEHOLDER), sideEffects: true })
    // Otherwise only a minifier would drop the resolver from a bundle that has no use for it.
    const optional = [ownFile('entries/internal'), `${OWN_FOLDER}/runtime/resolver`]
    module.rules.push({ include: optional.map((path) => normalize(path)), sideEffects: false })
    compiler.options.externals = withoutBundled(session.bundling, externals) as typeof externals
    versionCache(compiler, session)

    const start = async (): Promise<void> => {
      session.host.bundlerResolve = resolverOf(compiler)
      touchFolders(compiler, session.folders, session.refresh())
      await session.prepare()
    }
    compiler.hooks.run.tapPromise(PACKAGE_NAME, start)
    compiler.hooks.watchRun.tapPromise(PACKAGE_NAME, start)

    // The watcher of a folder can miss a change in a subfolder that is new.
    compiler.hooks.afterCompile.tap(PACKAGE_NAME, ({ fileDependencies }) => {
      for (const file of session.sources) fileDependencies.add(normalize(file))
    })

    compiler.hooks.normalModuleFactory.tap(PACKAGE_NAME, (factory) => {
      factory.hooks.beforeResolve.tap(PACKAGE_NAME, (data) => {
        const own = session.bundling.runtimeIsExternal ? undefined : ownModuleFile(data.request, session.options)
        const generated = session.generatedId(data.request, join(data.context, 'importer'))
        if (own) data.request = normalize(own)
        else if (generated) data.request = requestFor(generated)
      })
    })
  }

  return {
    // webpack finds a loader's options by this name.
    name: session.options.instances ? `${PACKAGE_NAME}-${session.options.instances.index + 1}` : PACKAGE_NAME,
    enforce: 'pre',
    webpack: setUp,
    rspack: setUp,
    // Whatever this lets through is taken for JavaScript, so other people's `.ejs` files must not pass.
    loadInclude: (id) => isPlaceholder(id) || (VIEW_ID.test(id) && session.isView(realPath(withoutQuery(id)))),
    async load(id) {
      return deliver(this, await session.load(idOf(id)))
    },
    transform: {
      filter: { id: SCRIPT_ID },
      async handler(code, id) {
        return deliver(this, await session.transform(id, code), code)
      },
    },
  }
}

function isPlaceholder(resource: string): boolean {
  return withSlashes(withoutQuery(resource)) === PLACEHOLDER
}

/** The compiler's resolver, since a warm cache runs no loader that could lend its own. */
export function resolverOf(compiler: Compiler): Resolve {
  const resolver = compiler.resolverFactory.get('normal', { dependencyType: 'esm' })
  return (specifier, importer) =>
    new Promise((resolve) => {
      resolver.resolve({}, normalize(dirname(importer)), specifier, {}, (_error, file) => resolve(file || undefined))
    })
}

/** Tells a watching compiler of the folders that hold these changes, which its watcher may not have got to yet. */
function touchFolders(compiler: Compiler, folders: string[], changes: string[]): void {
  if (!compiler.modifiedFiles) return
  const touched = folders.filter((folder) => changes.some((file) => isInside(folder, file))).map(normalize)
  compiler.modifiedFiles = new Set([...compiler.modifiedFiles, ...touched])
  for (const folder of touched) compiler.contextTimestamps?.delete(folder)
}

/** A persistent cache knows nothing of a plugin's options or version. */
function versionCache(compiler: Compiler, session: Session): void {
  const { cache, experiments, resolve } = compiler.options
  const inputs = JSON.stringify([ownVersion(), session.options, resolve.alias])
  const digest = createHash('sha256').update(inputs).digest('hex').slice(0, 16)
  // Rspack 1 has it among its experiments.
  for (const each of [cache, (experiments as { cache?: unknown }).cache] as { type?: string; version?: string }[]) {
    if (each?.type === 'filesystem' || each?.type === 'persistent') each.version = `${each.version ?? ''}|${digest}`
  }
}

/** An error that is shown as its text alone: the plugin's own stack would only bury it. */
function plainError(text: string): Error {
  return Object.assign(new Error(text), { stack: '', hideStack: true })
}
