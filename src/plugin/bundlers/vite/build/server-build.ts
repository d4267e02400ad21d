// The server's half of `vite build`: dist/server/server.js, in the module format of its entry.
import { cpSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import MagicString from 'magic-string'
import type { Plugin } from 'rollup'
import type { ChunkMetadata, ResolvedConfig } from 'vite'
import { quote } from '../../../../compiler/emit/imports.js'
import { PACKAGE_NAME } from '../../../../compiler/host.js'
import { isInstalled } from '../../../../compiler/read/script.js'
import { isCommonJs } from '../../../host/commonjs.js'
import { realPath, withSlashes } from '../../../host/paths.js'
import { outDirOf } from './environments.js'

/** A function, declared at the top of each chunk, that resolves a path from the output folder. */
const FROM_OUTPUT = '__pathFromOutput'
const DECLARE_FROM_OUTPUT = {
  cjs: `const ${FROM_OUTPUT} = (path) => require("node:path").resolve(__dirname, path);`,
  es: `import { resolve as __resolvePath } from "node:path";\nconst ${FROM_OUTPUT} = (path) => __resolvePath(import.meta.dirname, path);`,
}
/** A hashbang and a directive have to stay at the top of a file. */
const FILE_START = /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(['"])use strict\1;?)?/

export function serverBuild(config: ResolvedConfig, entry: string): Plugin {
  const outDir = realPath(outDirOf(config, 'ssr'))
  const format = isCommonJs(entry) ? 'cjs' : 'es'
  let usesPaths = false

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
        return [usesPaths && DECLARE_FROM_OUTPUT[format], users].filter(Boolean).join('\n')
      },
    }),

    // In a CommonJS file, `__dirname` and `__filename` go on meaning the source, so that `public` is still found.
    transform(code, id) {
      if (!/\b__(?:dir|file)name\b/.test(code) || isInstalled(id) || !isCommonJs(id, code)) return null
      usesPaths = true
      const pathOf = (path: string): string => `${FROM_OUTPUT}(${quote(withSlashes(relative(outDir, path)))})`
      const edited = new MagicString(code).appendRight(
        FILE_START.exec(code)?.[0].length ?? 0,
        `;var __dirname = ${pathOf(dirname(id))}, __filename = ${pathOf(id)};`,
      )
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
