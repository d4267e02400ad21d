// The server's half of `vite build`: dist/server/server.js, in the module format of its entry.
import { cpSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import type { Plugin, PluginContext } from 'rollup'
import type { ChunkMetadata, ResolvedConfig } from 'vite'
import { diagnose, locate } from '../../../../compiler/diagnostics.js'
import { quote } from '../../../../compiler/emit/imports.js'
import { PACKAGE_NAME } from '../../../../compiler/host.js'
import { computedRequire, developmentBuild } from '../../../../diagnostics/build/set-up.js'
import type { Problem } from '../../../../diagnostics/catalogue.js'
import { isCommonJs } from '../../../host/commonjs.js'
import { realPath, withSlashes } from '../../../host/paths.js'
import type { Session } from '../../../session.js'
import { isAppScript, type Place, withModuleVariables } from '../module-variables.js'
import { outDirOf } from './environments.js'

/** `../client`, or `'..', 'client'`. Such a file was written for its place in the build. */
const PATH_TO_CLIENT = /\.\.(?:\/|['"],\s*['"])client\b/

/** What the edits of `withModuleVariables` call, for the top of each chunk. */
function declarations(format: 'cjs' | 'es'): string[] {
  const [ownFile, ownFolder] =
    format === 'cjs' ? ['__filename', '__dirname'] : ['import.meta.filename', 'import.meta.dirname']
  const builtin = (name: string): string => `process.getBuiltinModule("node:${name}")`
  return [
    `const __sourcePath = (path) => ${builtin('path')}.resolve(${ownFolder}, path);`,
    `const __sourceUrl = (path) => ${builtin('url')}.pathToFileURL(__sourcePath(path)).href;`,
    `const __sourceRequire = (path) => ${builtin('module')}.createRequire(__sourcePath(path));`,
    format === 'cjs'
      ? 'const __isMain = () => require.main === module;'
      : `const __isMain = () => !!process.argv[1] && __sourceRequire(${ownFile}).resolve(process.argv[1]) === ${ownFile};`,
  ]
}

export function serverBuild(
  config: ResolvedConfig,
  entry: string,
  sessionOf: (context: PluginContext) => Session,
): Plugin {
  const outDir = realPath(outDirOf(config, 'ssr'))
  const format = isCommonJs(entry) ? 'cjs' : 'es'
  let needsDeclarations = false

  function placeOf(file: string, code: string): Place {
    const call = (name: string) => (path: string) => `${name}(${quote(withSlashes(relative(outDir, path)))})`
    return {
      path: call('__sourcePath'),
      require: call('__sourceRequire'),
      bundlesRequires: true,
      url: PATH_TO_CLIENT.test(code) ? undefined : call('__sourceUrl'),
      isMain: file === entry ? '__isMain()' : undefined,
    }
  }

  function warn(context: PluginContext, file: string, text: string, offset: number, problem: Problem): void {
    context.warn(sessionOf(context).format(diagnose(locate(file, text, offset), text, problem)))
  }

  return {
    name: `${PACKAGE_NAME}:server-build`,

    // The inputs and the file names at the top level of Vite's configuration are the client's.
    options: (options) => ({ ...options, input: { server: entry } }),

    outputOptions: ({ intro, ...options }) => ({
      ...options,
      format,
      exports: 'auto',
      entryFileNames: '[name].js',
      chunkFileNames: '[name]-[hash].js',
      async intro(chunk) {
        const users = typeof intro === 'function' ? await intro(chunk) : intro
        return [...(needsDeclarations ? declarations(format) : []), users ?? ''].join('\n')
      },
    }),

    transform(code, id) {
      if (!isAppScript(id)) return null
      if (!config.isProduction && code.includes('import.meta.env.')) {
        const source = readFileSync(id, 'utf8')
        const offset = source.search(/import\.meta\.env\.(?:PROD|DEV)\b/)
        if (offset !== -1) warn(this, id, source, offset, developmentBuild(String(process.env.NODE_ENV)))
      }
      // A worker has no files.
      const changed = config.ssr.target === 'node' && withModuleVariables(id, code, placeOf(id, code))
      if (!changed) return null
      needsDeclarations = true
      for (const offset of changed.computedRequires) warn(this, id, code, offset, computedRequire())
      return { code: changed.edited.toString(), map: changed.edited.generateMap({ hires: 'boundary' }) }
    },

    // `server.js` then runs whatever the project's own package.json says, and wherever the folder is copied to.
    generateBundle() {
      const type = format === 'cjs' ? 'commonjs' : 'module'
      this.emitFile({ type: 'asset', fileName: 'package.json', source: `${JSON.stringify({ type })}\n` })
    },

    // `import logo from './logo.svg'` gives the server a URL that browsers will ask for. WebAssembly it runs itself.
    writeBundle(_options, bundle) {
      for (const output of Object.values(bundle)) {
        const { viteMetadata } = output as { viteMetadata?: ChunkMetadata }
        for (const file of viteMetadata?.importedAssets ?? []) {
          if (!file.endsWith('.wasm')) cpSync(join(outDir, file), join(outDirOf(config, 'client'), file))
        }
      }
    },
  }
}
