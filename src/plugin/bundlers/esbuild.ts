import { readFileSync } from 'node:fs'
import { dirname, extname, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Loader, OnLoadResult, OnResolveArgs, OnResolveResult, PartialMessage, PluginBuild } from 'esbuild'
import { type Diagnostic, logCodeOf } from '../../compiler/diagnostics.js'
import { type Output, PACKAGE_NAME } from '../../compiler/host.js'
import { ownModuleFile } from '../externals/own-modules.js'
import { isCommonJs } from '../host/commonjs.js'
import { FileHost } from '../host/file-host.js'
import { foldersFrom } from '../host/folder-listing.js'
import { statOf } from '../host/paths.js'
import { GENERATED_ID, PACKAGE_ID, SCRIPT_ID, VIEW_ID } from '../ids.js'
import { type Options, resolveOptions } from '../options.js'
import { errorsOf, Session, warningsOf } from '../session.js'
import { withInlineMap } from './inline-map.js'

/** Marks the plugin's own calls to `build.resolve`, which come back through its hooks. */
const OWN_CALL = Symbol('own call')

export function setUpEsbuild(build: PluginBuild, options: Options): void {
  const root = build.initialOptions.absWorkingDir ?? process.cwd()
  const { plugins = [] } = build.initialOptions
  const resolved = resolveOptions(options, { root, plugins })
  // A production build rewrites helper files too, which would keep them from a plugin that comes later.
  const isLast = plugins.at(-1)?.name === PACKAGE_NAME
  const session = new Session(
    { ...resolved, production: resolved.production && isLast },
    new FileHost(async (specifier, importer) => {
      const from = { importer, namespace: 'file', resolveDir: dirname(importer) }
      return (await build.resolve(specifier, { ...from, kind: 'import-statement', pluginData: OWN_CALL })).path
    }),
  )
  const { bundling } = session
  bundling.readExternals(build.initialOptions.external)
  /** esbuild keeps one list of what to watch for the whole build. */
  const watched = new Set<string>()
  const unwatched = (paths: string[]): string[] => paths.filter((path) => !watched.has(path) && watched.add(path))

  async function resolvePackage({ path, ...from }: OnResolveArgs): Promise<OnResolveResult | undefined> {
    const own = ownModuleFile(path, session.options)
    if (own) return bundling.runtimeIsExternal ? { path, external: true } : { path: resolve(own) }
    if (from.pluginData === OWN_CALL || !bundling.requires(path, from.resolveDir)) return undefined
    const { external } = await build.resolve(path, { ...from, pluginData: OWN_CALL })
    if (!external) return undefined
    const isUnhoisted = bundling.isUnhoisted(path, from.resolveDir)
    const isRequired = isUnhoisted && from.kind === 'require-call'
    const file = session.host.resolveLikeNode(path, from.importer, isRequired ? 'require' : 'import')
    if (file === undefined) return undefined
    // In an ES bundle, a `require` of anything external would throw.
    if (isUnhoisted && build.initialOptions.format === 'esm' && isCommonJs(file)) {
      return { path: pathToFileURL(file).href, external: true }
    }
    return { path: resolve(file) }
  }

  function deliver(output: Output | undefined, loader: Loader, source?: string): OnLoadResult | undefined {
    // Any result, even one with no contents, keeps the file from the plugins that come later.
    if (!output || (output.code === source && output.diagnostics.length === 0)) return undefined
    const errors = errorsOf(output)
    const report = {
      errors: session.unreported(errors).map(messageOf),
      warnings: session.unreported(warningsOf(output)).map(messageOf),
      // To watch a folder is only to watch the list of its entries.
      watchFiles: unwatched(watched.size === 0 ? [...session.sources, ...output.files] : output.files),
      watchDirs: unwatched([...session.folders, ...output.folders]).flatMap(foldersFrom),
    }
    // Where its errors were shown for another module, the build fails all the same.
    if (errors.length > 0) return { ...report, contents: '', loader: 'js' }
    if (output.code === source) return report
    return { ...report, contents: build.initialOptions.sourcemap ? withInlineMap(output) : output.code, loader }
  }

  function messageOf(diagnostic: Diagnostic): PartialMessage {
    const { file, line, column } = diagnostic
    const lineText = (statOf(file)?.isFile() ? readFileSync(file, 'utf8') : '').split(/\r\n?|\n/, line)[line - 1] ?? ''
    const bytesBefore = Buffer.byteLength(lineText.slice(0, column - 1))
    const location = { file: relative(root, file), line, column: bytesBefore, lineText }
    return { id: logCodeOf(diagnostic), text: session.format(diagnostic), location }
  }

  function loaderFor(file: string): Loader {
    const extension = extname(file)
    return build.initialOptions.loader?.[extension] ?? (extension.replace(/^\.[cm]?/, '') as Loader)
  }

  build.onStart(async () => {
    session.refresh()
    watched.clear()
    await session.prepare()
  })
  build.onResolve({ filter: GENERATED_ID }, ({ path, importer }) => {
    const id = session.generatedId(path, importer)
    return id === undefined ? undefined : { path: resolve(id), sideEffects: true }
  })
  build.onResolve({ filter: PACKAGE_ID }, resolvePackage)
  for (const filter of [VIEW_ID, GENERATED_ID]) {
    build.onLoad({ filter, namespace: 'file' }, async ({ path, suffix }) =>
      deliver(await session.load(path + suffix), 'js'),
    )
  }
  build.onLoad({ filter: SCRIPT_ID, namespace: 'file' }, async ({ path, suffix }) => {
    if (!statOf(path)?.isFile()) return undefined
    const source = readFileSync(path, 'utf8')
    return deliver(await session.transform(path + suffix, source), loaderFor(path), source)
  })
}
