import { OWN_MODULES } from '../../src/plugin/externals/own-modules.js'

/** The files of an ES module package in `folder`. */
export function packageFiles(folder: string, code: string, manifest = {}) {
  const name = folder.split('node_modules/').at(-1)
  return {
    [`${folder}/package.json`]: JSON.stringify({
      name,
      version: '1.0.0',
      type: 'module',
      exports: './index.js',
      ...manifest,
    }),
    [`${folder}/index.js`]: code,
  }
}

/** An installed copy of this package that must never load: a bundle that left an entry external would find it. */
export const SECOND_COPY = packageFiles('node_modules/unplugin-view-helpers', `throw new Error('a second copy')`, {
  exports: Object.fromEntries([...OWN_MODULES.keys()].map((name) => [name.replace(/^[^/]+/, '.'), './index.js'])),
})

/** A parent controller and a mixin in one package, safe HTML in another, and a package that has no part in this. */
export const INSTALLED = {
  ...SECOND_COPY,
  'package.json': JSON.stringify({ type: 'module', dependencies: { '@acme/base': '1', badges: '1', plain: '1' } }),
  ...packageFiles(
    'node_modules/@acme/base',
    `import { Controller } from 'unplugin-view-helpers/runtime'
    import * as Brand from './brand.js'
    export class BaseController extends Controller { static { this.helper(Brand) } }
    export const Signed = (Base) => class extends Base {
      static { this.helperMethod('user') }
      user() { return 'ann' }
    }`,
  ),
  'node_modules/@acme/base/brand.js': `export const brand = () => 'acme'`,
  ...packageFiles(
    'node_modules/badges',
    `import { raw } from 'unplugin-view-helpers/runtime'\nexport const badge = () => raw('<b>')`,
    { peerDependencies: { 'unplugin-view-helpers': '*' } },
  ),
  ...packageFiles('node_modules/plain', `export const plain = () => 'left outside'`),
  'app/views/home/index.ejs': '<%= brand() %> <%= user() %> <%= badge() %> <%= plain() %>',
  'app/controllers/home_controller.ts': `
    import { BaseController, Signed } from '@acme/base'
    import * as Badges from 'badges'
    import * as Plain from 'plain'
    export class HomeController extends Signed(BaseController) { static { this.helper(Badges, Plain) } }`,
  'entry.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    import { HomeController } from './app/controllers/home_controller.js'
    export const page = () => new HomeController() instanceof Controller && new HomeController().render('index')`,
}

export const INSTALLED_PAGE = 'acme ann <b> left outside'
