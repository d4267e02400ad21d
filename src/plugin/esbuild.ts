import { readFile } from 'node:fs/promises'
import { dirname, extname } from 'node:path'
import type { Loader, OnLoadResult, PartialMessage, PluginBuild } from 'esbuild'
import type { Diagnostic } from '../compiler/diagnostics.js'
import type { Output } from '../compiler/host.js'
import { type Options, resolveOptions } from './options.js'
import { OWN_MODULES } from './own-modules.js'
import { errorsOf, GENERATED_ID, SCRIPT_ID, Session, VIEW_ID, warningsOf } from './session.js'

export function setUpEsbuild(build: PluginBuild, options: Options): void {
  const root = build.initialOptions.absWorkingDir ?? process.cwd()
  const session = new Session(resolveOptions(options, { root }), async (specifier, importer) => {
    const found = await build.resolve(specifier, { importer, resolveDir: dirname(importer), kind: 'import-statement' })
    return found.path
  })
  const message = (diagnostic: Diagnostic): PartialMessage => ({ text: session.format(diagnostic) })
  const deliver = (output: Output | undefined, loader: Loader): OnLoadResult | undefined =>
    output && {
      contents: output.code,
      loader,
      errors: session.unseen(errorsOf(output)).map(message),
      warnings: session.unseen(warningsOf(output)).map(message),
    }
  build.onStart(() => void session.refresh())
  build.onResolve({ filter: /^unplugin-view-helpers\// }, ({ path }) => ({ path: OWN_MODULES.get(path) }))
  build.onResolve({ filter: GENERATED_ID }, ({ path, importer }) => ({ path: session.generatedId(path, importer) }))
  for (const filter of [VIEW_ID, GENERATED_ID]) {
    build.onLoad({ filter, namespace: 'file' }, async ({ path }) => deliver(await session.load(path), 'js'))
  }
  build.onLoad({ filter: SCRIPT_ID, namespace: 'file' }, async ({ path }) =>
    deliver(
      await session.transform(path, await readFile(path, 'utf8')),
      extname(path).replace(/^\.[cm]?/, '') as Loader,
    ),
  )
}
