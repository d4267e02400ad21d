import { pathToFileURL } from 'node:url'
import { build as esbuild } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { unplugin } from '../../src/plugin/index.js'
import { build, bundle, createProject, MODES, REPOSITORY } from '../support/index.js'
import { RUNTIME } from './app.js'

/** An application below `folder`, in which everything gives its name. */
const application = (name, folder) => ({
  [`${folder}/controllers/home_controller.ts`]: `${RUNTIME}
    const Signed = (Base) => class extends Base { static { this.helper('sign') } }
    export class HomeController extends Signed(Controller) {
      static Everything = class extends Controller { static { this.helper('all') } }
    }`,
  [`${folder}/helpers/home_helper.ts`]: `export const who = () => 'helper of ${name}'`,
  [`${folder}/helpers/sign_helper.ts`]: `export const sign = () => 'sign of ${name}'`,
  [`${folder}/views/layouts/home.ejs`]: `${name}(<%- body %>)`,
  [`${folder}/views/home/index.ejs`]: `<%- include(locals.part ?? 'part') %>, <%= who() %>, <%= sign() %>, <%= typeof linkTo %>`,
  [`${folder}/views/home/part.ejs`]: `view of ${name}`,
})

const pageOf = (name, linkTo) => `${name}(view of ${name}, helper of ${name}, sign of ${name}, ${linkTo})`

function expectSeparate({ Shop, Blog, Controller, View }) {
  expect(new Shop().render('index')).toBe(pageOf('shop', 'function'))
  expect(new Blog().render('index')).toBe(pageOf('blog', 'undefined'))
  expect(`${Shop.helpers.render('home/part')}, ${Blog.helpers.render('home/part')}`).toBe('view of shop, view of blog')
  expect(new (class extends Blog {})().render('home/part', {}, { layout: false })).toBe('view of blog')
  expect([Shop, Blog].map(({ Everything }) => Everything.helpers.who())).toEqual(['helper of shop', 'helper of blog'])
  expect('linkTo' in new Blog().helpers).toBe(false)
  expect([Shop.helpers, Blog.helpers, {}].map((each) => each instanceof View)).toEqual([true, true, false])
  expect(Blog.helpers).not.toBeInstanceOf(Shop.viewContextClass)
  expect(() => new (class extends Controller {})().render('home/part')).toThrow('[ambiguous-application]')
}

const entry = (shop, blog) => `
  export { HomeController as Shop } from '${shop}'
  export { HomeController as Blog } from '${blog}'
  export { Controller, View } from 'unplugin-view-helpers/runtime'`

const foldersIn = (folder) => ({
  controllersDir: `${folder}/controllers`,
  helpersDir: `${folder}/helpers`,
  viewsDir: `${folder}/views`,
})

describe.each(MODES)('in %s mode', (mode) => {
  const withBlog = (bundler, options) => (config) => {
    config.plugins.push(unplugin[bundler]({ dts: false, mode, standardHelpers: false, ...options }))
  }

  test.each(['esbuild', 'vite', 'webpack'])('two instances with one root keep to their own, in %s', async (bundler) => {
    const files = {
      ...application('shop', 'shop'),
      ...application('blog', 'blog'),
      'entry.ts': entry('./shop/controllers/home_controller', './blog/controllers/home_controller'),
    }
    const configure = withBlog(bundler, foldersIn('blog'))
    const { exports, warnings } = await build(files, { bundler, mode, ...foldersIn('shop'), configure })
    expectSeparate(exports)
    expect(warnings).toEqual([])
  })

  test('a parent that two applications share names the helpers of each', async () => {
    const controller = `import { Base } from '../../../base'
      export class HomeController extends Base {
        static Everything = class extends Base { static { this.helper('all') } }
      }`
    const files = {
      ...application('shop', 'shop/app'),
      ...application('blog', 'blog/app'),
      'base.ts': `${RUNTIME}export class Base extends Controller { static { this.helper('sign') } }`,
      'shop/app/controllers/home_controller.ts': controller,
      'blog/app/controllers/home_controller.ts': controller,
      'entry.ts': entry('./shop/app/controllers/home_controller', './blog/app/controllers/home_controller'),
    }
    const configure = withBlog('esbuild', { root: 'blog' })
    expectSeparate((await build(files, { mode, root: 'shop', configure })).exports)
  })

  test('two bundles that share the runtime keep to their own', async () => {
    const bundleOf = async (name, standardHelpers) => {
      const files = {
        ...application(name, 'app'),
        'manifest.json': JSON.stringify({ 'logo.svg': { file: `${name}.svg` } }),
        'entry.ts': `export * from './app/controllers/home_controller'`,
      }
      const configure = (config) => Object.assign(config, { external: ['unplugin-view-helpers/runtime'] })
      return (await bundle(files, { mode, standardHelpers, manifest: 'manifest.json', configure })).file
    }
    const wiki = `export { HomeController as Wiki } from '${await bundleOf('wiki', true)}'`
    const host = createProject({
      'host.js': `${entry(await bundleOf('shop', true), await bundleOf('blog', false))}\n${wiki}`,
    })
    const outfile = host.path('.out/host.mjs')
    const alias = {
      'unplugin-view-helpers/runtime': `${REPOSITORY}/src/entries/runtime.ts`,
      'unplugin-view-helpers/internal': `${REPOSITORY}/src/entries/internal.ts`,
      'unplugin-view-helpers/internal/helpers': `${REPOSITORY}/src/helpers/index.ts`,
      'unplugin-view-helpers/internal/specialised': `${REPOSITORY}/src/entries/specialised.ts`,
    }
    await esbuild({ entryPoints: [host.path('host.js')], bundle: true, format: 'esm', outfile, alias })
    const exports = await import(pathToFileURL(outfile).href)
    expectSeparate(exports)
    expect([exports.Shop, exports.Wiki].map((each) => each.helpers.assetPath('logo.svg'))).toEqual([
      '/shop.svg',
      '/wiki.svg',
    ])
  })
})
