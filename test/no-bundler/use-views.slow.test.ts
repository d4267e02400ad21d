// `useViews(app)` with no bundler, in a process of its own.
import { cpSync, readdirSync, writeFileSync } from 'node:fs'
import { build as esbuild } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { REPOSITORY, TSC } from '../support/project.js'
import { checkedProject, tsc } from '../typecheck/support.js'
import { appWith, command, node, PRELUDE, shownBy } from './support.js'

const PRODUCTION = { NODE_ENV: 'production' }
const VIEWS = {
  'views/index.ejs': `<%- include('parts/head') %><%= linkTo(title, '/') %>`,
  'views/parts/head.ejs': '<h1><%= title %></h1>',
}
const PAGE = '<h1>A</h1><a href="/">A</a>'
const script = (body: string, setUp = '', express = 'express') => `
  const app = require('${express}')()
  require('unplugin-view-helpers/express').useViews(app)
  app.set('views', __dirname + '/views')
  ${setUp}
  ${PRELUDE}
  const write = (file, text) => require('fs').writeFileSync(__dirname + '/' + file, text)
  ;(async () => { ${body} })()`
const SHOW_INDEX = script(`show(await render('index', { title: 'A' }))`)

test.each(['express', 'express-4'])(
  '%s renders, follows edits, and fails only the pages that are broken',
  async (name) => {
    const body = `
    for (const name of ['index', 'awaits', 'tree', 'throws', 'broken', 'spared']) show(await render(name, { title: 'A', depth: 2 }))
    write('views/parts/head.ejs', 'edited ')
    show(await render('index', { title: 'A' }))
    write('views/parts/head.ejs', '<%= await title %> ')
    show(await render('index', { title: 'A' }))
    write('views/broken.ejs', 'mended')
    write('views/added.ejs', 'added')
    show(await render('broken') + await render('added'))
    require('fs').rmSync(__dirname + '/views/added.ejs')
    show(await render('added'))`
    const project = appWith({
      ...VIEWS,
      'views/awaits.ejs': `<%= await title %><%- include(['parts', 'head'].join('/')) %>`,
      'views/tree.ejs': `(<% if (depth) { %><%- include('tree', { depth: depth - 1 }) %><% } %>)`,
      'views/throws.ejs': `one\n<%- include('parts/fault') %>`,
      'views/parts/fault.ejs': 'one\ntwo\n<%= null.name %>',
      'views/broken.ejs': 'one\n<%= 1 +* 2 %>',
      'views/spared.ejs': `<% if (!title) { %><%- include('broken') %><% } %>spared`,
      'app.js': script(body, '', name),
    })
    // Express's own `depd` makes a function from a string.
    const flags = name === 'express' ? ['--disallow-code-generation-from-strings'] : []
    const { shown, stderr } = await shownBy(project, [...flags, project.path('app.js')], {}, '/')
    expect(shown).toEqual([
      PAGE,
      'A<h1>A</h1>',
      '((()))',
      expect.stringMatching(/views\/parts\/fault\.ejs:3:\d+\)[\s\S]*views\/throws\.ejs:2:\d+\)/),
      expect.stringMatching(/views\/broken\.ejs:2:8: .*template-syntax[\s\S]*> 2 \| <%= 1/),
      'spared',
      'edited <a href="/">A</a>',
      'A <a href="/">A</a>',
      'mendedadded',
      expect.stringContaining('Failed to lookup view "added"'),
    ])
    expect(stderr).toBe('')
  },
)

test('takes a list of folders as Express and EJS do, and gives a second app its own', async () => {
  const body = `
    const byEjs = require('express')().set('views', app.get('views')).set('view engine', 'ejs')
    for (const name of ['index', 'themed', __dirname + '/theme/index.ejs'])
      show([await render(name), await new Promise((done) => byEjs.render(name, (error, html) => done(html)))])
    const admin = require('express')().set('views', __dirname + '/admin')
    require('unplugin-view-helpers/express').useViews(admin)
    admin.render('index', (error, html) => show(html))`
  const project = appWith({
    'views/index.ejs': `first <%- include('head') %> <%- include('foot') %>`,
    'views/head.ejs': 'first head',
    'theme/index.ejs': 'second',
    'theme/head.ejs': 'second head',
    'theme/foot.ejs': 'second foot',
    'theme/themed.ejs': `<%- include('head') %> <%- include('../views/head') %> <%- include(['head'][0]) %>`,
    'admin/index.ejs': 'admin',
    'app.js': script(body, `app.set('views', [__dirname + '/views', __dirname + '/theme'])`),
  })
  const pages = ['first first head second foot', 'second head first head second head', 'second']
  const expected = [...pages.map((page) => [page, page]), 'admin']
  expect((await shownBy(project, ['app.js'])).shown).toEqual(expected)
  expect((await command(project, 'build', 'views', 'theme')).code).toBe(0)
  const built = await shownBy(project, ['app.js'], PRODUCTION)
  expect(built.shown).toEqual(expected)
  expect(built.stderr.match(/has the views of .*stale-build/g)).toEqual([expect.stringContaining('own in admin')])
})

test('an ES module on Fastify has controllers, helper files and the options in package.json', async () => {
  const project = appWith({
    'package.json': JSON.stringify({ type: 'module', viewHelpers: { defaults: '0.3' } }),
    'app/views/home/index.ejs': `<%= shout(user()) %> <%= linkTo() %><script><%- include('go') %></script>`,
    'app/views/home/go.ejs': `go(<%= 'a' %>)`,
    'app/helpers/loud_helper.js': 'export const shout = (text) => text.toUpperCase()',
    'app/helpers/home_helper.js': `export const linkTo = () => 'own link'`,
    'app.js': `
      import fastify from 'fastify'
      import { action, useViews } from 'unplugin-view-helpers/fastify'
      import { Controller } from 'unplugin-view-helpers/runtime'
      class HomeController extends Controller {
        static { this.helper('loud'); this.helperMethod('user'); this.beforeAction(() => false, { only: 'secret' }) }
        user() { return 'ada' }
        index() {}
        secret() { return 'secret' }
      }
      const app = fastify()
      useViews(app, { controller: HomeController })
      for (const name of ['secret', 'index']) app.get('/' + name, action(HomeController, name))
      app.get('/view', (request, reply) => reply.view('home/index'))
      console.log((await app.inject('/secret')).statusCode)
      for (const url of ['/index', '/view']) console.log(JSON.stringify((await app.inject(url)).body))`,
  })
  const page = 'ADA own link<script>go("a")</script>'
  expect((await shownBy(project, ['app.js'])).shown).toEqual([403, page, page])
})

test('a misspelt folder or option is named', async () => {
  const project = appWith({ ...VIEWS, 'app.js': script(`show(await render('index'))`, `app.set('views', 'veiws')`) })
  expect((await shownBy(project, ['app.js'])).shown).toEqual([expect.stringMatching(/"veiws".*missing-view/)])
  project.write({ 'package.json': '{ "viewHelpers": { "default": "0.3" } }' })
  await expect(shownBy(project, ['app.js'])).rejects.toThrow(/Did you mean "defaults".*unknown-option/)
})

test('an app on ejs-mate needs no option', async () => {
  const project = appWith({
    'views/index.ejs': `<% layout('shell'); block('head', 'H') %><%- partial('row') %>`,
    'views/_row.ejs': 'row',
    'views/shell.ejs': `<%- block('head') %>[<%- body %>]`,
    'app.js': script(`show(await render('index'))`, `app.engine('ejs', require('ejs-mate'))`),
  })
  expect((await shownBy(project, ['app.js'])).shown).toEqual(['H[row]'])
})

test("a view may import a module, and a deferred block's error has the view's line", async () => {
  const deferred = (options = '') => `one\n<%= defer(async () => { %>\n<%= (await null).name %><% }${options}) %>`
  const project = appWith({
    'answer.mjs': 'export default 42',
    'views/imports.ejs': `<%= (await import('../answer.mjs')).default %>`,
    'views/fails.ejs': deferred(),
    'views/rescued.ejs': deferred(`, { rescue: () => 'two' }`),
    'app.js': script(`for (const name of ['imports', 'fails', 'rescued']) show(await render(name))`),
  })
  const { shown, stderr } = await shownBy(project, ['app.js'])
  expect(shown).toEqual(['42', expect.stringMatching(/views\/fails\.ejs:3:\d+\)/), 'one\ntwo'])
  expect(stderr).toMatch(/views\/rescued\.ejs:3:\d+\)/)
})

test('a helper that a partial replaces is replaced in the page, however that names the partial', async () => {
  const calls = { included: `include('swap')`, rendered: `render('swap')`, computed: `include(['swap'][0])` }
  const pages = Object.entries(calls).map(([name, call]) => [
    `views/${name}.ejs`,
    `<%= truncate('a') %><%- ${call} %><%= truncate('a') %>`,
  ])
  const project = appWith({
    ...Object.fromEntries(pages),
    'views/swap.ejs': `<% controller.helpers.truncate = () => 'b' %>`,
    'app.js': script(`for (const name of ${JSON.stringify(Object.keys(calls))}) show(await render(name))`),
  })
  expect((await shownBy(project, ['app.js'])).shown).toEqual(['ab', 'ab', 'ab'])
})

test.each([{}, PRODUCTION])("a helper keeps state under a built-in's name, as in a bundle: %o", async (env) => {
  const project = appWith({
    'app/views/home/index.ejs': '<%# locals: { first: string } %><%= first %> <%= grid() %>',
    'app/helpers/home_helper.mjs': `export function grid() { return (this.layout ??= 'grid') }`,
    'app/controllers/home_controller.mjs': `
      import { Controller } from 'unplugin-view-helpers/runtime'
      export class HomeController extends Controller {
        index() { return this.render('index', { first: this.helpers.grid() }) }
      }`,
    'app.js': `require('unplugin-view-helpers/express').useViews(require('express')())
      const { HomeController } = require('./app/controllers/home_controller.mjs')
      console.log(JSON.stringify(new HomeController().index()))`,
  })
  expect((await command(project, 'build')).code).toBe(0)
  expect(await shownBy(project, ['app.js'], env)).toEqual({ shown: ['grid grid'], stderr: '' })
})

test('every entry gives Node the same runtime, and none loads fetch', async () => {
  const project = appWith({
    'app.mjs': `
      import { createRequire } from 'node:module'
      import { Controller, SafeHtml } from 'unplugin-view-helpers/runtime'
      import 'unplugin-view-helpers/express'
      import 'unplugin-view-helpers/fastify'
      import 'unplugin-view-helpers/node'
      import { action } from 'unplugin-view-helpers/fetch'
      import { escapeHtml } from 'unplugin-view-helpers/internal'
      import { tagAttributes } from 'unplugin-view-helpers/internal/helpers'
      const show = (value) => console.log(JSON.stringify(value))
      show(process.moduleLoadList.some((name) => name.includes('undici')))
      show(createRequire(import.meta.url)('unplugin-view-helpers/runtime').Controller === Controller)
      show([tagAttributes({}) instanceof SafeHtml, escapeHtml(new SafeHtml('<b>'))])
      class HomeController extends Controller { index() { return 'home' } }
      show(await (await action(HomeController, 'index')(new Request('http://localhost/'))).text())`,
  })
  expect((await shownBy(project, ['app.mjs'])).shown).toEqual([false, true, [true, '<b>'], 'home'])
})

test('workers that start at once all serve, and write nothing', async () => {
  const project = appWith({ ...VIEWS, 'app.js': SHOW_INDEX })
  const before = readdirSync(project.root)
  const workers = await Promise.all([1, 2, 3].map(() => shownBy(project, ['app.js'], PRODUCTION)))
  expect(workers.map(({ shown }) => shown)).toEqual([[PAGE], [PAGE], [PAGE]])
  expect(readdirSync(project.root)).toEqual(before)
})

test('a bundle that has this package but not its compiler is told so', async () => {
  const project = appWith({
    ...VIEWS,
    'app.mjs': `
    import express from 'express'
    import { useViews } from 'unplugin-view-helpers/express'
    useViews(express())`,
  })
  const settings = { bundle: true, platform: 'node', format: 'esm', conditions: [], external: ['express'] } as const
  await esbuild({ ...settings, entryPoints: [project.path('app.mjs')], outfile: project.path('dist/app.mjs') })
  await expect(shownBy(project, ['dist/app.mjs'])).rejects.toThrow(/Add the plugin.*no-compiler/)
})

describe('under other tools', () => {
  const APP = `
    import express from 'express'
    import { useViews } from 'unplugin-view-helpers/express'
    const app: express.Express = express()
    useViews(app)`
  const TEST = `test('renders', async () => expect(await render('index', { title: 'A' })).toBe('${PAGE}'))`

  test.each(['app.ts', 'app.mts'])('tsx runs %s', async (file) => {
    const project = appWith({ ...VIEWS, [file]: `${APP}${PRELUDE}\nrender('index', { title: 'A' }).then(show)` })
    expect((await shownBy(project, [`${REPOSITORY}/node_modules/tsx/dist/cli.mjs`, file])).shown).toEqual([PAGE])
  })

  test.each(['module', 'commonjs'])(
    "under tsx, a helper has the app's own modules, in a package of type %s",
    async (type) => {
      const project = appWith({
        'package.json': JSON.stringify({ type }),
        'views/home/index.ejs': '<%= badge() %>',
        'store.ts': `export const store = { name: 'a copy' }`,
        'app/helpers/home_helper.ts': `import { raw } from 'unplugin-view-helpers/runtime'
        import { store } from '../../store.js'
        export const badge = () => raw(\`<b>\${store.name}</b>\`)`,
        'app.ts': `
        import express from 'express'
        import fastify from 'fastify'
        import { useViews } from 'unplugin-view-helpers/express'
        import * as onFastify from 'unplugin-view-helpers/fastify'
        import { action } from 'unplugin-view-helpers/fetch'
        import { Controller } from 'unplugin-view-helpers/runtime'
        import { store } from './store.js'
        store.name = 'shared'
        class HomeController extends Controller { index() {} }
        const [app, other] = [express(), fastify()]
        useViews(app, { controller: HomeController })
        onFastify.useViews(other, { controller: HomeController })${PRELUDE}
        const answer = Promise.resolve(action(HomeController, 'index')(new Request('http://localhost/')))
        Promise.all([render('home/index'), other.view('home/index'), answer.then((each) => each.text())]).then(show)`,
      })
      const { shown } = await shownBy(project, [`${REPOSITORY}/node_modules/tsx/dist/cli.mjs`, 'app.ts'])
      expect(shown).toEqual([Array(3).fill('<b>shared</b>')])
    },
  )

  test("tsc's output finds the helper files that were compiled with it", async () => {
    const project = appWith({
      'views/index.ejs': '<%= shout(title) %>',
      'app/helpers/application_helper.ts': 'export const shout = (text: string) => `${text}!`',
      'app.ts': `${APP.replace('useViews(app)', '')}
        import { Controller } from 'unplugin-view-helpers/runtime'
        useViews(app, { controller: class ApplicationController extends Controller {} })${PRELUDE}
        render('index', { title: 'A' }).then(show)`,
      'tsconfig.json': JSON.stringify({ compilerOptions: { module: 'nodenext', outDir: 'dist', noCheck: true } }),
    })
    await node(project, [TSC])
    expect((await shownBy(project, ['dist/app.js'])).shown).toEqual(['A!'])
  })

  test('tsc checks the views, by the options in package.json', () => {
    const project = checkedProject({
      'package.json': JSON.stringify({ viewHelpers: { excludeViews: ['old.ejs'] } }),
      'views/index.ejs': '<%# locals: { title: string } %>\n<%= title.lenght %>',
      'views/old.ejs': '<% ( %>',
    })
    expect(tsc(project)).toMatch(/^views\/index\.ejs\(2,11\): error TS2551.*\n$/)
  })

  test('Jest runs a CommonJS test', async () => {
    const test = `const app = require('express')(); require('unplugin-view-helpers/express').useViews(app)${PRELUDE}\n${TEST}`
    const project = appWith({ ...VIEWS, 'a.test.js': test, 'b.test.js': test })
    const args = [`${REPOSITORY}/node_modules/jest/bin/jest.js`, '--runInBand', '--config={"transform":{}}']
    expect((await node(project, args)).stderr).toMatch(/Tests: +2 passed, 2 total/)
  })

  test('Vitest runs a test with no plugin', async () => {
    const project = appWith({ ...VIEWS, 'a.test.ts': `${APP}${PRELUDE}\n${TEST}` }).use('vitest')
    const { stdout, stderr } = await node(project, [`${REPOSITORY}/node_modules/vitest/vitest.mjs`, 'run', '--globals'])
    expect(stdout, stderr).toMatch(/Tests.*1 passed/)
  })
})

describe('view-helpers build', () => {
  test('serves production with no sources and no compiler, from any folder', async () => {
    const project = appWith({ ...VIEWS, 'app.js': SHOW_INDEX })
    expect((await command(project, 'build')).stdout).toBe('Wrote 2 views to view-helpers.build.json.\n')
    const deployed = appWith({ 'app.js': SHOW_INDEX })
    cpSync(project.path('view-helpers.build.json'), deployed.path('view-helpers.build.json'))
    // Under these flags Node refuses to write a file, or to start the compiler's thread.
    const permission = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission'
    for (const each of [project, deployed]) {
      const { shown, stderr } = await shownBy(each, [permission, '--allow-fs-read=*', 'app.js'], PRODUCTION)
      expect(shown).toEqual([PAGE])
      expect(stderr).not.toContain('stale-build')
    }

    writeFileSync(deployed.path('view-helpers.build.json'), deployed.read('view-helpers.build.json').slice(0, 500))
    expect((await shownBy(deployed, ['app.js'], PRODUCTION)).shown).toEqual([
      expect.stringMatching(/damaged.*bad-build/),
    ])
  })

  test('is never used in silence once it is out of date, and a failure leaves it as it was', async () => {
    const project = appWith({ ...VIEWS, 'app.js': SHOW_INDEX })
    await command(project, 'build')
    const build = project.read('view-helpers.build.json')
    project.write({ 'views/parts/head.ejs': 'edited ' })
    const edited = await shownBy(project, ['app.js'], PRODUCTION)
    expect(edited.shown).toEqual(['edited <a href="/">A</a>'])
    expect(edited.stderr).toMatch(/before views\/parts\/head\.ejs changed.*stale-build/)

    project.write({ ...VIEWS, 'views/broken.ejs': '<% ( %>' })
    expect(await command(project, 'build')).toMatchObject({ code: 1, stdout: expect.stringContaining('broken.ejs:1:') })
    expect(project.read('view-helpers.build.json')).toBe(build)
    expect((await shownBy(project, ['app.js'], PRODUCTION)).stderr).toMatch(/views\/broken\.ejs.*stale-build/)
  })

  test('has the views behind links, and notices when they change', async () => {
    const project = appWith({
      'shared/a.ejs': `<%= linkTo('a', '/') %>`,
      'app.js': script(`show(await render('linked/a'))`, `app.set('view engine', 'ejs')`),
    })
    project.symlink('views/linked', 'shared')
    project.symlink('shared/again', 'shared')
    const page = { shown: ['<a href="/">a</a>'], stderr: '' }
    expect(await shownBy(project, ['app.js'])).toEqual(page)
    expect((await command(project, 'build')).code).toBe(0)
    expect(await shownBy(project, ['app.js'], PRODUCTION)).toEqual(page)
    project.write({ 'shared/a.ejs': 'edited' })
    const stale = { shown: ['edited'], stderr: expect.stringContaining('stale-build') }
    expect(await shownBy(project, ['app.js'], PRODUCTION)).toEqual(stale)
  })

  test('check finds the views and the options with no config', async () => {
    const viewHelpers = { excludeViews: ['old.ejs'], dts: false }
    const project = appWith({ ...VIEWS, 'views/old.ejs': '<% ( %>', 'package.json': JSON.stringify({ viewHelpers }) })
    expect((await command(project, 'check')).stdout).toContain('2 views: 0 errors')
  })
})
