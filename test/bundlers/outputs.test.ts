import { describe, expect, test } from 'vitest'
import { BUNDLERS, type Bundler, build, bundle, createProject, MODES, runNode } from '../support/index.js'
import { FIXTURE, FIXTURE_OUTPUT, ODD_NAMES, ODD_NAMES_PAGE } from './fixture.js'

const asCommonJs = (config) => {
  config.experiments = {}
  config.output = { path: config.output.path, filename: config.output.filename }
}
const COMMONJS: Record<Bundler, (config) => unknown> = {
  vite: (config) => Object.assign(config.build.rolldownOptions.output, { format: 'cjs' }),
  rollup: (config) => Object.assign(config.output, { format: 'cjs' }),
  rolldown: (config) => Object.assign(config.output, { format: 'cjs' }),
  webpack: asCommonJs,
  rspack: asCommonJs,
  esbuild: (config) => Object.assign(config, { format: 'cjs', target: 'es2020' }),
}

const controller = (name: string) => `
  import { Controller } from 'unplugin-view-helpers/runtime'
  export class ${name} extends Controller { static { this.helper('money') } }`

describe.each(BUNDLERS)('%s', (bundler) => {
  test('builds a CommonJS bundle of a project that is not "type": "module"', async () => {
    const { code } = await bundle({ ...FIXTURE, 'package.json': '{}' }, { bundler, configure: COMMONJS[bundler] })
    expect(await runNode(createProject({ 'server.cjs': code }).path('server.cjs'))).toBe(FIXTURE_OUTPUT)
  })

  test.each(MODES)('loads controllers on demand in %s mode', async (mode) => {
    const files = {
      'app/helpers/money_helper.ts': `export const price = () => '$1'`,
      'app/controllers/shop_controller.ts': controller('ShopController'),
      'app/controllers/cart_controller.ts': controller('CartController'),
      'app/views/shop/index.ejs': 'shop <%= price() %>',
      'app/views/cart/index.ejs': 'cart <%= price() %>',
      'entry.ts': `
        export const pages = async () => [
          new (await import('./app/controllers/shop_controller.js')).ShopController().render('index'),
          new (await import('./app/controllers/cart_controller.js')).CartController().render('index'),
        ]`,
    }
    expect(await (await build(files, { bundler, mode })).exports.pages()).toEqual(['shop $1', 'cart $1'])
  })

  test('takes file names as data', async () => {
    const { exports } = await build(ODD_NAMES, { bundler })
    expect(exports.page()).toBe(ODD_NAMES_PAGE)
  })

  test('gives the same bundle from any folder, with no path of the machine in it', async () => {
    const [one, other] = [createProject(FIXTURE), createProject(FIXTURE)]
    const { code } = await bundle(one, { bundler, minify: true })
    expect(code).not.toContain(one.root)
    expect((await bundle(other, { bundler, minify: true })).code).toBe(code)
  })

  test('writes the types whole, with controllers that the entry never imports', async () => {
    const { project } = await bundle({ ...FIXTURE, 'entry.ts': 'export const one = 1' }, { bundler, dts: undefined })
    expect(project.read('view-helpers.d.ts')).toContain('api_keys_helper')
  })
})

test("vite: a build for the browser that holds no controller does not need the server's manifest", async () => {
  const files = { ...FIXTURE, 'entry.ts': `console.log('in the browser')` }
  const configure = ({ build }) => {
    build.rolldownOptions.input = build.ssr
    build.ssr = false
  }
  const { code } = await bundle(files, { bundler: 'vite', manifest: 'dist/not-built-yet.json', configure })
  expect(code.trim()).toMatch(/console\.log\(.in the browser.\)/)
  expect(code).not.toContain('Controller')
})
