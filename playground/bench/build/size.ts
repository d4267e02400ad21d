// The runtime's share of a bundle with `standardHelpers: false`.
import { gzipSync } from 'node:zlib'
import { rollup } from 'rollup'
import { minify } from 'rollup-plugin-esbuild'
import viewHelpers from 'unplugin-view-helpers/rollup'
import { writeFiles } from './project.js'

const APP = {
  'app/helpers/home_helper.js': 'export const shout = (text) => text.toUpperCase()',
  'app/controllers/home_controller.js': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class HomeController extends Controller {
      static { this.helperMethod('user') }
      user() { return 'Ada' }
    }`,
  'app/views/layouts/home.ejs': '<main><%- body %></main>',
  'app/views/home/index.ejs': `<%= shout(user()) %><%- include('row', { title }) %>`,
  'app/views/home/row.ejs': '<%= title %>',
}

/** Bytes, minified and gzipped, of the package's modules that a small app needs, and of the whole bundle. */
export async function measureSize(root: string): Promise<{ runtime: number; bundle: number }> {
  writeFiles(root, APP)
  const input = `${root}/app/controllers/home_controller.js`
  const build = await rollup({ input, plugins: [viewHelpers({ root, standardHelpers: false, dts: false }), minify()] })
  const whole = await build.generate({ format: 'es' })
  const split = await build.generate({ format: 'es', manualChunks: (id) => (id.startsWith(root) ? null : 'runtime') })
  const runtime = split.output.find(({ name }) => name === 'runtime')
  if (runtime?.type !== 'chunk') throw new Error('The bundle holds no runtime.')
  const sizeOf = (code: string): number => gzipSync(code, { level: 9 }).length
  return { runtime: sizeOf(runtime.code), bundle: sizeOf(whole.output[0].code) }
}
