import { describe, expect, test } from 'vitest'
import { BUNDLERS, type Bundler, build, createProject, MODES } from '../support/index.js'
import { packageFiles } from '../support/packages.js'

const parent = (name: string, base: string, from: string) => `
  import { ${base} } from '${from}'
  export class ${name} extends ${base} { static { this.helper({ ${name.toLowerCase()}: () => '${name}' }) } }`

/** Each parent is reached in another way. */
function projectWithParents() {
  const store = 'node_modules/.pnpm/stored@1.0.0/node_modules/stored'
  const project = createProject({
    // Neither may have any effect.
    'babel.config.json': '{ "plugins": ["absent"] }',
    'package.json': '{ "type": "module", "sideEffects": false }',
    'tsconfig.json': '{ /* comment */ "compilerOptions": { "target": "ES2022", "paths": { "~lib/*": ["./lib/*"] } } }',
    ...packageFiles(store, parent('Stored', 'Controller', 'unplugin-view-helpers/runtime')),
    'packages/shared/package.json': '{ "name": "shared", "type": "module", "exports": "./index.ts" }',
    'packages/shared/index.ts': parent('Linked', 'Stored', 'stored'),
    'lib/mapped.ts': parent('Mapped', 'Linked', 'shared'),
    'lib/barrel/index.ts': `export * from './cycle.js'`,
    'lib/barrel/cycle.ts': `export * from './index.js'\nexport * from '../aliased.js'`,
    'lib/aliased.ts': parent('Aliased', 'Mapped', '~lib/mapped'),
    'app/helpers/home_helper.ts': `
      import { HomeController } from '../controllers/home_controller.js'
      export const path = () => HomeController.controllerPath`,
    'app/controllers/home_controller.ts': `
      import { Aliased } from '@barrel'
      export class HomeController extends Aliased {}`,
    'app/views/home/index.ejs': '<%= [stored(), linked(), mapped(), aliased(), path()] %>',
    'entry.ts': `
      import { HomeController } from './app/controllers/home_controller.js'
      export const page = new HomeController().render('index')`,
  })
  project.symlink('node_modules/stored', store)
  project.symlink('node_modules/shared', 'packages/shared')
  return project
}

/** The alias, and whatever the bundler needs to follow tsconfig paths. */
function configureFor(bundler: Bundler, root: string) {
  const alias = { '@barrel': `${root}/lib/barrel/index.ts` }
  const tsconfig = `${root}/tsconfig.json`
  const rollupAliases = { ...alias, '~lib/mapped': `${root}/lib/mapped.ts` }
  return {
    vite: (config) => Object.assign(config, { resolve: { alias, tsconfigPaths: true } }),
    rollup: (config) => config.plugins.push({ name: 'alias', resolveId: (id) => rollupAliases[id] }),
    rolldown: (config) => Object.assign(config, { tsconfig, resolve: { alias } }),
    webpack: (config) => Object.assign(config.resolve, { alias, tsconfig }),
    rspack: (config) => Object.assign(config.resolve, { alias, tsConfig: tsconfig }),
    esbuild: (config) => Object.assign(config, { alias }),
  }[bundler]
}

describe.each(BUNDLERS)('%s', (bundler) => {
  test.each(MODES)('follows aliases, tsconfig paths, barrels, workspaces and pnpm links in %s mode', async (mode) => {
    const project = projectWithParents()
    const configure = configureFor(bundler, project.root)
    const { exports, warnings } = await build(project, { bundler, mode, configure, strict: true })
    expect(exports.page).toBe('Stored,Linked,Mapped,Aliased,home')
    expect(warnings).toEqual([])
  })

  test('builds through symlinks to the root, a view and a helper', async () => {
    const project = createProject({
      'elsewhere/index.ejs': '<%= hello() %>',
      'elsewhere/greeting.ts': `export const hello = () => 'hello'`,
      'site/app/controllers/home_controller.ts': `
        import { Controller } from 'unplugin-view-helpers/runtime'
        export class HomeController extends Controller {}`,
      'entry.ts': `
        import { HomeController } from './link/app/controllers/home_controller.js'
        export const page = new HomeController().render('index')`,
    })
    project.symlink('link', 'site')
    project.symlink('site/app/views/home/index.ejs', 'elsewhere/index.ejs')
    project.symlink('site/app/helpers/home_helper.ts', 'elsewhere/greeting.ts')
    const { exports } = await build(project, { bundler, root: project.path('link'), strict: true })
    expect(exports.page).toBe('hello')
  })
})

const HOME = `
  import { Controller } from 'unplugin-view-helpers/runtime'
  export class HomeController extends Controller { static { this.helper('money') } }`
const WITH_HOME = {
  'app/helpers/money_helper.ts': `export const price = () => '$1'`,
  'app/controllers/home_controller.ts': HOME,
  'app/views/home/index.ejs': '<%= price() %>',
}

test.each(['vite', 'webpack', 'rspack', 'esbuild'] as const)('%s: a query on an id is ignored', async (bundler) => {
  const entry = `
    import { HomeController } from './app/controllers/home_controller.ts?v=1a2b'
    export const page = new HomeController().render('index')`
  expect((await build({ ...WITH_HOME, 'entry.ts': entry }, { bundler, strict: true })).exports.page).toBe('$1')
})

test('vite: ?raw still gives the text of a view or a controller', async () => {
  const entry = `
    export { default as view } from './app/views/home/index.ejs?raw'
    export { default as controller } from './app/controllers/home_controller.ts?raw'`
  const { exports } = await build({ ...WITH_HOME, 'entry.ts': entry }, { bundler: 'vite' })
  expect({ ...exports }).toEqual({ view: '<%= price() %>', controller: HOME })
})

test.each([
  ['webpack', (config) => config.module.rules.push({ test: /mail\.ejs$/, type: 'asset/source' })],
  ['rspack', (config) => config.module.rules.push({ test: /mail\.ejs$/, type: 'asset/source' })],
  ['esbuild', (config) => Object.assign(config, { loader: { '.ejs': 'text' } })],
] as const)('%s: a template outside the views folder is left to its own loader', async (bundler, configure) => {
  const files = { ...WITH_HOME, 'mail.ejs': '<%= x %>', 'entry.ts': `export { default as mail } from './mail.ejs'` }
  expect((await build(files, { bundler, configure })).exports.mail).toBe('<%= x %>')
})

test('esbuild: a controller keeps the loader that the user gave its extension', async () => {
  const entry = `${HOME}\nconst h = (tag) => tag\nexport const element = <hr />`
  const configure = (config) => Object.assign(config, { loader: { '.js': 'jsx' }, jsxFactory: 'h' })
  const { exports } = await build({ ...WITH_HOME, 'entry.js': entry }, { entry: 'entry.js', configure })
  expect([exports.element, exports.HomeController.helpers.price()]).toEqual(['hr', '$1'])
})
