// The client's half of `vite build`. Its inputs are the user's, and the files that views name in literal calls:
//
//   <%= stylesheetLinkTag('app/assets/site') %>  →  app/assets/site.css  →  dist/client/assets/site-B1x9.css
import { readFileSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import type { Plugin, PluginContext } from 'rollup'
import type { ResolvedConfig } from 'vite'
import { diagnose } from '../../../../compiler/diagnostics.js'
import { STYLESHEET } from '../../../../compiler/emit/assets.js'
import { PACKAGE_NAME } from '../../../../compiler/host.js'
import { assetIsNoFile } from '../../../../diagnostics/build/set-up.js'
import { filesNamedBy } from '../../../../helpers/assets/named-files.js'
import { statOf, withSlashes } from '../../../host/paths.js'
import { SCRIPT_ID } from '../../../ids.js'
import type { Session } from '../../../session.js'

/** The input where the user has none. Vite needs one, and would fall back on `index.html`. */
const EMPTY_INPUT = '\0view-helpers.empty-input.js'

export function clientBuild(config: ResolvedConfig, sessionOf: (context: PluginContext) => Session): Plugin {
  return {
    name: `${PACKAGE_NAME}:client-build`,

    options(options) {
      const isFallback = typeof options.input === 'string' && /[\\/]index\.html$/.test(options.input)
      const isUsers = !isFallback || config.environments.client?.build.rollupOptions.input !== undefined
      return isUsers ? null : { ...options, input: EMPTY_INPUT }
    },

    buildStart: {
      // The session has its resolver by then.
      order: 'post',
      sequential: true,
      async handler() {
        const session = sessionOf(this)
        if (statOf(session.options.viewsDir)) this.addWatchFile(session.options.viewsDir)
        for (const path of await namedAssets(this, session, config)) emitAsset(this, config.root, path)
      },
    },

    resolveId: (id) => (id === EMPTY_INPUT ? id : null),
    // With no statement, Rollup would warn of an empty chunk.
    load: (id) => (id === EMPTY_INPUT ? 'console.debug()' : null),

    generateBundle(_options, bundle) {
      for (const [name, output] of Object.entries(bundle)) {
        if (output.type !== 'chunk' || output.facadeModuleId !== EMPTY_INPUT) continue
        delete bundle[name]
        delete bundle[`${name}.map`]
      }
    },
  }
}

function emitAsset(context: PluginContext, root: string, path: string): void {
  const id = withSlashes(resolve(root, path))
  if (STYLESHEET.test(path) || SCRIPT_ID.test(path)) {
    context.emitFile({ type: 'chunk', id, name: posix.parse(path).name })
  } else {
    // Copied as it is. An import of it could be inlined, or parsed as JSON.
    context.addWatchFile(id)
    context.emitFile({ type: 'asset', name: posix.basename(path), originalFileName: path, source: readFileSync(id) })
  }
}

/** Paths from Vite's root. It warns of those that are no file. */
async function namedAssets(context: PluginContext, session: Session, config: ResolvedConfig): Promise<Set<string>> {
  const isFileIn = (folder: string, path: string): boolean => folder !== '' && !!statOf(`${folder}/${path}`)?.isFile()
  const paths = new Set<string>()
  for (const { helper, source, location } of (await session.compiler.views()).flatMap(({ assets }) => assets)) {
    // After a slash, the file may be a public one, or the app may serve it. Yet the dev server finds it in the root too.
    const hasSlash = /^\/(?!\/)/.test(source)
    for (const path of filesNamedBy(helper, [hasSlash ? source.slice(1) : source])) {
      const isPublic = isFileIn(config.publicDir, path)
      if (isFileIn(config.root, path) && !(hasSlash && isPublic)) {
        paths.add(path)
      } else if (!hasSlash) {
        const view = readFileSync(location.file, 'utf8')
        context.warn(session.format(diagnose(location, view, assetIsNoFile(path, isPublic))))
      }
    }
  }
  return paths
}
