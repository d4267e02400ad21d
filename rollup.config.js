// Joins the compiled runtime into a few files for Node, which takes half a millisecond to load each of its 200 modules.
// Bundlers still get the separate modules, so that they can leave out those that an app does not use.
import { relative, resolve, sep } from 'node:path'
import { transform } from 'esbuild'

const dist = resolve('dist')
const dir = resolve(dist, 'for-node')

/** Every entry that reaches the runtime is here, or a process could have two of `Controller`. */
const ENTRIES = {
  runtime: 'entries/no-bundler/runtime.js',
  express: 'entries/no-bundler/express.js',
  fastify: 'entries/no-bundler/fastify.js',
  fetch: 'entries/fetch.js',
  node: 'entries/node.js',
  internal: 'entries/internal.js',
  helpers: 'helpers/index.js',
  specialised: 'helpers/specialised/index.js',
}

const keepModuleUrls = {
  name: 'keep-module-urls',
  resolveImportMeta(property, { moduleId }) {
    const path = relative(dir, moduleId).replaceAll(sep, '/')
    return property === 'url' ? `new URL(${JSON.stringify(path)}, import.meta.url).href` : null
  },
}

/** They are a third of the text. Names and lines stay, for stack traces. */
const dropComments = { name: 'drop-comments', renderChunk: async (code) => (await transform(code)).code }

export default {
  input: Object.fromEntries(Object.entries(ENTRIES).map(([name, file]) => [name, resolve(dist, file)])),
  external: /^node:/,
  plugins: [keepModuleUrls, dropComments],
  output: {
    dir,
    chunkFileNames: '[name].chunk.js',
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    // An entry may set the runtime up as it loads. No other module does.
    manualChunks: (id) => (id.startsWith(resolve(dist, 'entries')) ? undefined : 'shared'),
  },
}
