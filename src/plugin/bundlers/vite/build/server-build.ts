// The server's half of `vite build`: dist/server/server.js, in the module format of its entry.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'rollup'
import type { ChunkMetadata, ResolvedConfig } from 'vite'
import { PACKAGE_NAME } from '../../../../compiler/host.js'
import { isInstalled } from '../../../../compiler/read/script.js'
import { isCommonJs } from '../../../host/commonjs.js'
import { realPath } from '../../../host/paths.js'
import { DECLARATIONS, withModuleVariables } from './commonjs-variables.js'
import { outDirOf } from './environments.js'

export function serverBuild(config: ResolvedConfig, entry: string): Plugin {
  const outDir = realPath(outDirOf(config, 'ssr'))
  const format = isCommonJs(entry) ? 'cjs' : 'es'
  let needsDeclarations = false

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
        return [...(needsDeclarations ? DECLARATIONS[format] : []), users ?? ''].join('\n')
      },
    }),

    transform(code, id) {
      if (id.startsWith('\0') || isInstalled(id) || !isCommonJs(id, code)) return null
      const edited = withModuleVariables(id, code, outDir, id === entry)
      if (!edited.hasChanged()) return null
      needsDeclarations = true
      return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) }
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
