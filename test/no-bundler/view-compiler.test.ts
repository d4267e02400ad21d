// With no build, a view is compiled with only the views that it reaches. That must change no code and invent no fault.
import { describe, expect, test } from 'vitest'
import { ViewCompiler } from '../../src/plugin/unbundled/view-compiler.js'
import { ViewFolders } from '../../src/plugin/unbundled/view-folders.js'
import { createProject } from '../support/index.js'
import { REPOSITORY } from '../support/project.js'

const SAFER = { defaults: '0.3' }

function compilerOf(views: Record<string, string>, options = {}, files = {}) {
  const inFolder = Object.entries(views).map(([name, text]) => [`views/${name}.ejs`, text])
  const project = createProject({ ...Object.fromEntries(inFolder), ...files })
  const compiler = new ViewCompiler(new ViewFolders(project.root, [project.path('views')]), options)
  return {
    project,
    compiler,
    compile: (name: string) => compiler.views([`views/${name}.ejs`]),
    warnings: () =>
      compiler.takeWarnings().map((text) => /^views\/(\S+)\.ejs.*\[([\w-]+)]/.exec(text).slice(1).join(' ')),
    read: () =>
      compiler.session.compiler
        .filesRead()
        .flatMap((file) => /views\/(.*)\.ejs$/.exec(file)?.[1] ?? [])
        .sort(),
  }
}

const errorsIn = (modules) => Object.entries(modules).flatMap(([id, { error }]) => (error ? `${id} ${error.code}` : []))

describe.each(['0.2', '0.3'])('under the defaults of %s', (defaults) => {
  test('reads a page, what it includes or renders, and the layouts', async () => {
    const { compiler, compile, read } = compilerOf(
      {
        index: `<%- include('head') %><%= render('row') %><script><%- include('code') %></script>`,
        head: `<%- include('menu') %>`,
        menu: '<%= user %>',
        row: '<%= linkTo("a", "/") %>',
        code: 'go(<%= user %>)',
        'layouts/application': '<%- body %>',
        other: `<%- include('head') %>`,
      },
      { defaults },
    )
    expect((await compiler.application()).views).toHaveLength(7)
    expect(read()).toEqual([])
    expect(errorsIn(await compile('index'))).toEqual([])
    expect(read()).toEqual(['code', 'head', 'index', 'layouts/application', 'menu', 'row'])
  })

  test("gives each of the playground's views the code that a build gives it", async () => {
    const root = `${REPOSITORY}/playground`
    const newCompiler = () => new ViewCompiler(new ViewFolders(root, [`${root}/app/views`]), { defaults })
    const built = await newCompiler().views()
    const compiler = newCompiler()
    const { views } = await compiler.application()
    expect(errorsIn(built)).toEqual([])
    expect(views.length).toBeGreaterThan(10)
    for (const [, id] of views) expect((await compiler.views([id]))[id], id).toEqual(built[id])
  })
})

test('a fault that only one page gives a partial spares the other pages', async () => {
  const { compile } = compilerOf(
    {
      value: '<%= a %>',
      good: `<p><%- include('value') %></p>`,
      bad: `<% if (a) { %><a href="<% } %><%- include('value') %>`,
    },
    SAFER,
  )
  expect(errorsIn(await compile('bad'))).toContainEqual(expect.stringContaining('unknown-context'))
  expect(errorsIn(await compile('good'))).toEqual([])
})

test('assumes nothing of the renders and the halves that it has not read', async () => {
  const { compile, warnings } = compilerOf(
    {
      list: `<%= render('row', { a: 1 }) %><%- include('row') %>`,
      row: `<%= b %><% if (b) { %><%= render('row', { a: 1 }) %><% } %>`,
      other: `<%= render('row', { b: 1 }) %>`,
      header: '<main>',
      footer: '</main>',
    },
    SAFER,
  )
  for (const name of ['row', 'list', 'header']) expect(errorsIn(await compile(name))).toEqual([])
  expect(warnings()).toEqual([])
})

test("warns of a page's HTML, once", async () => {
  const views = { a: `<%- include('menu') %>`, b: `<%- include('menu') %>`, menu: '<nav>' }
  const { compiler, compile, warnings } = compilerOf(views, SAFER)
  await compile('a')
  expect(warnings()).toEqual(['menu bad-html'])
  expect(compiler.refresh()).toBe(false)
  await compile('b')
  expect(warnings()).toEqual([])
})

test('warns of content that no view reads, and only then', async () => {
  const views = { index: `<% contentFor('haed', 'a') %>`, 'layouts/site': `<%= contentFor('head') %><%- body %>` }
  const misspelt = compilerOf(views)
  await misspelt.compile('index')
  expect(misspelt.warnings()).toEqual(['index dropped-markup'])
  const meant = compilerOf({ ...views, other: `<%= contentFor('haed') %>` })
  await meant.compile('index')
  expect(meant.warnings()).toEqual([])
})

test.each([
  [`app.engine('ejs', require('ejs-mate'))`, []],
  ['', ['index needs-compat']],
])("asks for ejs-mate's functions unless the app has them: %s", async (script, expected) => {
  const { compile, warnings } = compilerOf({ index: `<%- partial('row') %>` }, {}, { 'app.js': script })
  await compile('index')
  expect(warnings()).toEqual(expected)
})

describe('a view that declares its locals', () => {
  const VIEW = { index: '<%# locals: { title: string } %><%= shout(title) %> <%= user() %>' }
  const HELPER = { 'app/helpers/application_helper.js': 'export const shout = (text) => text' }
  const CONTROLLER = `import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller { static { this.helperMethod('user') } user() {} }`

  test("has the app's helpers, and no others", async () => {
    const files = { ...HELPER, 'app/controllers/application_controller.js': CONTROLLER }
    const { compile, warnings } = compilerOf({ ...VIEW, slip: VIEW.index.replace('shout', 'shuot') }, {}, files)
    expect(errorsIn(await compile('index'))).toEqual([])
    expect(errorsIn(await compile('slip'))).toEqual(['views/slip.ejs unknown-name'])
    expect(warnings()).toEqual([])
  })

  test.each(['app.js', 'dist/app/controllers/application_controller.js'])(
    'gets only warnings where the controller is in %s',
    async (file) => {
      const options = { controllersDir: 'src/controllers', helpersDir: 'src/helpers' }
      const { compile, warnings } = compilerOf(VIEW, options, { ...HELPER, [file]: CONTROLLER })
      expect(errorsIn(await compile('index'))).toEqual([])
      expect(warnings()).toEqual(['index unknown-name', 'index unknown-name'])
    },
  )
})

test("an app's own folders of plain handlers and functions are no fault, and no edit", async () => {
  const { compiler, compile, warnings } = compilerOf(
    { index: 'page' },
    {},
    {
      'app/controllers/users.js': `const db = require('#db')\nimport missing from './missing.js'\nexports.list = () => db`,
      'app/helpers/page_helper.js': `export * from './missing.js'\nexport const render = () => {}`,
      'app/controllers/admin/users.js': `const BaseController = require('#base')
        module.exports = class UsersController extends BaseController {}`,
      'app/helpers/PageHelper.js': 'export const = (',
    },
  )
  expect((await compiler.application()).module).not.toHaveProperty('error')
  expect(errorsIn(await compile('index'))).toEqual([])
  expect(warnings()).toEqual([])
  expect(compiler.refresh()).toBe(false)
})

test('warns of a controller in a subfolder, unless it sets its path', async () => {
  const controller = (name: string, body = '') =>
    `import { Controller } from 'unplugin-view-helpers/runtime'\nexport class ${name}Controller extends Controller {${body}}`
  const { compiler } = compilerOf(
    { index: '' },
    {},
    {
      'app/controllers/events_controller.js': controller('Events'),
      'app/controllers/admin/events_controller.js': controller('Events'),
      'app/controllers/admin/users_controller.js': controller('Users', `static controllerPath = 'admin/users'`),
    },
  )
  await compiler.application()
  expect(compiler.takeWarnings()).toEqual([
    expect.stringMatching(
      /^app\/controllers\/admin\/events_controller\.js:2:14: .*unknown-namespace.*= 'admin\/events'/s,
    ),
  ])
})
