// The client's half of `vite build`. Its inputs are the user's, and the files that views name in literal calls:
//
//   <%= stylesheetLinkTag('app/assets/site') %>  →  app/assets/site.css  →  dist/client/assets/site-B1x9.css
import { readFileSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import type { OutputBundle, Plugin, PluginContext } from 'rollup'
import type { ResolvedConfig } from 'vite'
import { diagnose } from '../../../../compiler/diagnostics.js'
import { UNSPLIT_CSS } from '../../../../compiler/emit/assets.js'
import { quote } from '../../../../compiler/emit/imports.js'
import { PACKAGE_NAME } from '../../../../compiler/host.js'
import { assetIsNoFile } from '../../../../diagnostics/build/set-up.js'
import { realPath, statOf, withoutQuery, withSlashes } from '../../../host/paths.js'
import { SCRIPT_ID, STYLESHEET_ID } from '../../../ids.js'
import type { Session } from '../../../session.js'
import { assetsNamedByViews } from '../named-assets.js'
import { exportOfDeclarations, isClassicScript } from './classic-scripts.js'
import { manifestNameOf } from './environments.js'

const CSS_MODULE = /\.module\.\w+$/
/** The input where the user has none. Vite needs one, and would fall back on `index.html`. */
const EMPTY_INPUT = '\0view-helpers.empty-input.js'
/** Imports the stylesheets under `cssCodeSplit: false`, where Vite refuses them as inputs. */
const STYLES_INPUT = '\0view-helpers.styles-input.js'
/**
 * Makes a stylesheet that a view names another module than the one that scripts import. Shared, it would be split out
 * of a script's CSS, and its rules would no longer come in the order of the script's imports.
 */
const LINKED = '?linked'

export function clientBuild(config: ResolvedConfig, sessionOf: (context: PluginContext) => Session): Plugin {
  const build = config.environments.client?.build
  let unsplitStylesheets: string[] = []
  const namedScripts = new Set<string>()

  function emitAsset(context: PluginContext, path: string): void {
    const id = withSlashes(resolve(config.root, path))
    const name = posix.parse(path).name
    if (STYLESHEET_ID.test(path)) {
      // Without its exports, a CSS module counts as unused.
      const preserveSignature = CSS_MODULE.test(path) && 'allow-extension'
      context.emitFile({ type: 'chunk', id: id + LINKED, name, preserveSignature })
    } else if (SCRIPT_ID.test(path) && !isClassicScript(id, Object.keys(config.define ?? {}))) {
      namedScripts.add(realPath(id))
      context.emitFile({ type: 'chunk', id, name, preserveSignature: 'allow-extension' })
    } else {
      // Copied as it is. An import of it could be inlined, or parsed as JSON.
      context.addWatchFile(id)
      context.emitFile({ type: 'asset', name: posix.basename(path), originalFileName: path, source: readFileSync(id) })
    }
  }

  return {
    name: `${PACKAGE_NAME}:client-build`,

    options(options) {
      const isFallback = typeof options.input === 'string' && /[\\/]index\.html$/.test(options.input)
      const isUsers = !isFallback || build?.rollupOptions.input !== undefined
      return isUsers ? null : { ...options, input: EMPTY_INPUT }
    },

    buildStart: {
      // The session has its resolver by then.
      order: 'post',
      sequential: true,
      async handler() {
        const session = sessionOf(this)
        if (statOf(session.options.viewsDir)) this.addWatchFile(session.options.viewsDir)
        const paths = [...(await namedAssets(this, session, config))]
        unsplitStylesheets = build?.cssCodeSplit ? [] : paths.filter((path) => STYLESHEET_ID.test(path))
        if (unsplitStylesheets.length > 0) this.emitFile({ type: 'chunk', id: STYLES_INPUT })
        for (const path of paths) if (!unsplitStylesheets.includes(path)) emitAsset(this, path)
      },
    },

    resolveId: (id) => (isOwnInput(id) ? id : null),

    load(id) {
      if (!isOwnInput(id)) return null
      const stylesheets = id === STYLES_INPUT ? unsplitStylesheets : []
      const imports = stylesheets.map((path) => `import ${quote(withSlashes(resolve(config.root, path)))};`)
      // With no statement, Rollup would warn of an empty chunk.
      return [...imports, 'console.debug();'].join('\n')
    },

    transform: {
      // TypeScript has been compiled by then.
      order: 'post',
      handler(code, id) {
        const exports = namedScripts.has(id) ? exportOfDeclarations(code) : ''
        return exports ? { code: code + exports, map: null } : null
      },
    },

    generateBundle: {
      // Vite has written its manifest by then.
      order: 'post',
      handler(_options, bundle) {
        for (const [name, output] of Object.entries(bundle)) {
          if (output.type !== 'chunk' || !isOwnInput(output.facadeModuleId)) continue
          delete bundle[name]
          delete bundle[`${name}.map`]
        }
        const manifest = bundle[manifestNameOf(config)]
        if (manifest?.type === 'asset') manifest.source = correctedManifest(manifest.source, bundle, unsplitStylesheets)
      },
    },
  }
}

function isOwnInput(id: string | null): boolean {
  return id === EMPTY_INPUT || id === STYLES_INPUT
}

/** Drops the chunks that were deleted, and points each of the stylesheets at the file that holds them all. */
function correctedManifest(source: string | Uint8Array, bundle: OutputBundle, stylesheets: string[]): string {
  const manifest: Record<string, { file: string }> = JSON.parse(Buffer.from(source).toString())
  const kept = Object.entries(manifest)
    .filter(([, { file }]) => file in bundle)
    .map(([source, chunk]) => [source.endsWith(LINKED) ? withoutQuery(source) : source, chunk])
  const added = stylesheets.map((path) => [path, manifest[UNSPLIT_CSS]])
  return JSON.stringify(Object.fromEntries([...kept, ...added]), undefined, 2)
}

/** Paths from Vite's root. It warns of those that are no file. */
async function namedAssets(context: PluginContext, session: Session, config: ResolvedConfig): Promise<Set<string>> {
  const isFileIn = (folder: string, path: string): boolean => folder !== '' && !!statOf(`${folder}/${path}`)?.isFile()
  const paths = new Set<string>()
  for (const { path, source, location } of await assetsNamedByViews(session)) {
    // After a slash, the file may be a public one, or the app may serve it. Yet the dev server finds it in the root too.
    const hasSlash = source.startsWith('/')
    const isPublic = isFileIn(config.publicDir, path)
    if (isFileIn(config.root, path) && !(hasSlash && isPublic)) {
      paths.add(path)
    } else if (!hasSlash) {
      const view = readFileSync(location.file, 'utf8')
      context.warn(session.format(diagnose(location, view, assetIsNoFile(path, isPublic))))
    }
  }
  return paths
}
