import { beforeAll, describe, expect, test } from 'vitest'
import { build, createCompiler, MODES } from '../support/index.js'
import { type App, inViews } from './support.js'

const APP = {
  'app/helpers/application_helper.ts': `
    export const formatTime = (n) => 't' + n
    export function owner() { return this.controller.id }
    export function sidebar() { return 'side' }
    export const _ = Object.assign(() => 'chain', { map: (xs, f) => xs.map(f), VERSION: '4' })
    export function moment() { return 'now' }
    moment.utc = () => 'utc'
    export const version = Object.assign(() => 1, { toString: () => 'v1' })
    export class Model { static table = 'models' }
    export const shorten = function (text) { return this.truncate(text, { length: 4 }) }`,
  'app/controllers/all.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {
      static { this.helperMethod('isAdmin', 'currentUser'); this.helperAttr('callback', 'count') }
      id = 'id'
      count = 0
      callback = () => 'called'
      isAdmin() { return false }
      currentUser() { return { name: 'Ann' } }
    }`,
  'entry.ts': "export * from './app/controllers/all.js'",
}

const UNCALLED = [
  '<% if (isAdmin) { %>panel<% } %>',
  '<% if (!isAdmin) { %>guest<% } %>',
  "<%= isAdmin ? 'a' : 'b' %>",
  "<%= isAdmin && 'panel' %>",
  '<% if (false || (isAdmin)) { %>panel<% } %>',
  '<% if (isAdmin === true) { %>panel<% } %>',
  '<% if (currentUser != null) { %>hello<% } %>',
  '<% if (await isAdmin) { %>panel<% } %>',
  '<% while (isAdmin) break %>',
  '<% switch (isAdmin) { default: } %>',
  '<% const admin = isAdmin; if (admin) { %>panel<% } %>',
  '<% let admin = isAdmin; if (count > 0) admin = false; if (admin) { %>panel<% } %>',
  '<% let admin; admin = isAdmin; if (admin) { %>panel<% } %>',
  '<% const user = currentUser; if (user) { %><%= user.name %><% } %>',
  '<% function panel(title, isShown) { if (isShown) { %>panel<% } } panel("a", isAdmin) %>',
  '<% const greet = ({ name }) => name %><%= greet(currentUser) %>',
  '<% if (isAdmin) { %>panel<% } %><%= isAdmin() %>',
  '<%= currentUser %>',
  '<%- currentUser ?? "" %>',
  '<%= "Hi " + currentUser %>',
  '<%= `${currentUser}` %>',
  '<%- JSON.stringify(currentUser) %>',
  '<%= currentUser.name %>',
  '<%= currentUser?.email %>',
  '<%= currentUser["na" + "me"] %>',
  '<% const { name } = currentUser %><%= name %>',
  '<%= formatTime.length %>',
  '<%= formatTime.result %>',
  '<%= excerpt %>',
  '<%= tag.name %>',
  '<%= (excerpt || "").trim() %>',
]

/** These only the run time can tell. */
const UNCALLED_LATE = [
  "<%- include('/parts/admin', { isAdmin }) %>",
  '<% excerpt = excerpt || "none" %><% if (cycle) { %>a<% } %>',
  '<%= truncate(excerpt) %>',
  '<%= formatTime(currentUser) %>',
  '<%= moment.name %>',
  '<%= _.nothing %>',
]

const STILL_RIGHT = [
  ['<%= [1, 2].map(formatTime) %> <%= [1].map(owner) %>', 't1,t2 id'],
  ['<%= _.map([1], formatTime) %> <%= _.VERSION %> <%= _["VER" + "SION"] %> <%= moment.utc() %>', 't1 4 4 utc'],
  ['<%= formatTime.call(null, 1) %> <%= owner.apply() %> <%= formatTime.bind(null, 2)() %>', 't1 id t2'],
  ['<% const f = formatTime || String %><%= f(1) %> <%= (formatTime ?? String)(2) %>', 't1 t2'],
  ['<% let f; f = formatTime; if (f) { %><%= f(1) %><% } %>', 't1'],
  [
    '<% const show = (f, n) => (f ? f(n) : n) %><%= show(formatTime, 1) %> <%= show(...[formatTime, 2], isAdmin) %>',
    't1 t2',
  ],
  ['<% const lib = _; function use(x) { return x && x.VERSION } if (lib) { %><%= lib.VERSION + use(_) %><% } %>', '44'],
  ['<% const { map } = _ %><%= map([1], formatTime) %>', 't1'],
  ['<%= typeof isAdmin %> <%= formatTime === String %>', 'function false'],
  ['<%= version %> <%= Model.name %> <%= Model.table %>', 'v1 Model models'],
  ['<% if (callback) { %>set<% } %> <%= callback.name %>', 'set callback'],
  ['<%= typeof currentPage === typeof undefined %> <%= formatTime(version) %>', 'true tv1'],
  ["<%= typeof excerpt !== 'undefined' && excerpt %>|<%= locals.excerpt %>", 'false|'],
]

const GUARDS = [
  '<% if (sidebar) { %><%= sidebar() %><% } %>',
  '<%= sidebar && sidebar() %>',
  '<%= sidebar && capture(sidebar) %>',
  "<%= sidebar ? sidebar() : '' %>",
  '<% if (!sidebar) return %><%= sidebar() %>',
]

const numbered = (folder: string, templates: string[], prefix = '') =>
  Object.fromEntries(templates.map((template, index) => [`${folder}/${index}.ejs`, prefix + template]))

const VIEWS = {
  ...numbered('uncalled', [...UNCALLED, ...UNCALLED_LATE]),
  ...numbered(
    'right',
    STILL_RIGHT.map(([template]) => template),
  ),
  ...numbered(
    'declared',
    STILL_RIGHT.map(([template]) => template),
    '<%# locals: {} %>',
  ),
  ...numbered('guards', GUARDS),
  'parts/admin.ejs': '<% if (isAdmin) { %>panel<% } %>',
  'data.ejs': '<% if (isAdmin) { %><%= currentUser.name %> <%= excerpt %><% } %>',
  'nullable/page.ejs': "<%- include('part', { user: null }) %>",
  'nullable/part.ejs': '<%= user?.name %>',
  'nullable/method.ejs': '<%= users.filter(Boolean) %>',
  'shadow/calls.ejs': "<%= truncate('abcdef', { length: 5 }) %> <%= shorten('abcdef') %>",
  'shadow/members.ejs': "<%= render('data') %> <%= contentFor('a') %> <%= capture(1) %> <%= layout('x') %>",
  'shadow/include.ejs':
    "<%- include('calls') %>|<%- include('calls', { truncate: () => 'given' }) %>|<%- include('calls') %>",
  'shadow/block.ejs': '<% capture(() => { %>written<% }) %>',
  'shadow/passed.ejs': "<%- include('cycles', { cycle }) %>",
  'shadow/cycles.ejs': '<%= cycle(1, 2) %><%= cycle(1, 2) %>',
  'layouts/titled.ejs': "<%= title %>|<%= typeof own %>|<%- body %>|<%- include('/assign/title') %>",
  'assign/loop.ejs': "<% for (fruit of fruits) { %><%- include('one') %><%- include('o' + 'ne', { n: 1 }) %><% } %>",
  'assign/one.ejs': '(<%= fruit %><%= locals.fruit %>)',
  'assign/page.ejs': "<% title = 'page' %><%- include('own') %><%= typeof own %> <%= title %>",
  'assign/own.ejs': "<% own = 1; title += '!' %><%- include('title') %>,",
  'assign/title.ejs': '<%= title %>',
  'assign/plain.ejs': "<%- include('sets') %>",
  'assign/sets.ejs': '<% own = 1 %>',
  'assign/builtin.ejs': "<% for (tag of [{ name: 'a' }]) { %><%- include('tag') %><% } %>",
  'assign/tag.ejs': '<%= tag.name %>',
  'assign/function.ejs': "<% twice = (n) => n * 2 %><%- include('twice') %>",
  'assign/twice.ejs': '<%= twice(2) %>',
  'assign/shadow.ejs': "<% truncate = () => 'mine' %><%- include('/shadow/calls') %>",
  'assign/declared.ejs': "<% for (n of [1, 2]) { %><%- include('required') %><%- include('optional') %><% } %>",
  'assign/required.ejs': '<%# locals: { n: number } %>r<%= n %>',
  'assign/optional.ejs': '<%# locals: { n?: number } %>o<%= n %><%= Object.keys(locals).length %>',
  'layouts/declared.ejs': '<%# locals: { title?: string } %><%= title %>',
  'assign/slow.ejs': "<% title = id; await pause(); layout(id % 2 ? 'titled' : false) %><%- include('title') %>",
}

describe.each(MODES)('in %s mode', (mode) => {
  let app: App
  let warnings: string[]
  const render = (name, ...rest) => new app.ApplicationController().render(name, ...rest)
  const renderAsync = (name, ...rest) => new app.ApplicationController().renderAsync(name, ...rest)

  beforeAll(async () => {
    ;({ exports: app, warnings } = await build({ ...APP, ...inViews(VIEWS) }, { mode }))
  })

  describe('a helper that is not called', () => {
    test.each([...UNCALLED, ...UNCALLED_LATE].map((template, index) => ({ template, index })))(
      'throws in $template',
      async ({ index }) => {
        await expect(renderAsync(`uncalled/${index}`)).rejects.toMatchObject({ code: 'uncalled-helper' })
      },
    )

    test('fails the build where the view declares its locals', async () => {
      const files = inViews(numbered('uncalled', UNCALLED, '<%# locals: {} %>'))
      const found = await createCompiler({ ...APP, ...files }, { mode }).compiler.check()
      const failed = found.filter(({ code, severity }) => code === 'uncalled-helper' && severity === 'error')
      const indexes = failed.map(({ file }) => Number(/(\d+)\.ejs$/.exec(file)?.[1]))
      expect(UNCALLED.filter((_, index) => !indexes.includes(index))).toEqual([])
      expect(failed.find(({ file }) => file.endsWith('/0.ejs'))).toMatchObject({ line: 1, column: 25 })
    })

    test('has a remedy that fits it', () => {
      expect(() => render('uncalled/0')).toThrow('Write isAdmin(), or expose a getter with helperAttr')
      expect(() => render(`uncalled/${UNCALLED.indexOf('<%= excerpt %>')}`)).toThrow('meant as a local')
    })

    test.each(STILL_RIGHT.map(([template, page], index) => ({ template, page, index })))(
      'is no mistake in $template',
      ({ index, page }) => {
        expect([render(`right/${index}`), render(`declared/${index}`)]).toEqual([page, page])
      },
    )

    test('only warns where its test guards a call', () => {
      expect(GUARDS.map((_, index) => render(`guards/${index}`))).toEqual(GUARDS.map(() => 'side'))
      const warned = warnings.filter((text) => text.includes('[uncalled-helper]') && !text.includes('views/uncalled/'))
      expect(warned.map((text) => /views\/(\w+)/.exec(text)?.[1])).toEqual(GUARDS.map(() => 'guards'))
    })

    test('is not meant where a local has the name', () => {
      expect(render('data', { isAdmin: true, currentUser: { name: 'Bo' }, excerpt: 'e' })).toBe('Bo e')
    })
  })

  test("a local that an include passes as null hides its includer's", () => {
    expect(render('nullable/page', { user: { name: 'Ann' } })).toBe('')
  })

  test('the error for a method that a local lacks names the local', () => {
    expect(() => render('nullable/method', { users: {} })).toThrow(/users.*\.filter is not a function/)
  })

  describe('a function among the locals', () => {
    test('beats a standard helper in the view, but not in other helpers', () => {
      expect(render('shadow/calls', { truncate: () => '<mine>' })).toBe('&lt;mine&gt; a...')
      expect(render('shadow/calls', { truncate: 'data' })).toBe('ab... a...')
    })

    test("beats the view's own methods", () => {
      const locals = Object.fromEntries(['render', 'contentFor', 'capture', 'layout'].map((name) => [name, () => name]))
      expect(render('shadow/members', locals)).toBe('render contentFor capture layout')
      expect(render('shadow/block', { capture: (write) => write() })).toBe('written')
    })

    test('beats it only in the include that is given it', () => {
      expect(render('shadow/include')).toBe('ab... a...|given a...|ab... a...')
    })

    test('may be the helper itself', () => {
      expect([render('shadow/passed'), render('shadow/passed', { truncate() {} })]).toEqual(['12', '12'])
    })

    test("is an error against the app's own helper", () => {
      expect(() => render('shadow/calls', { shorten() {} })).toThrow('[local-shadows-helper]')
    })
  })

  describe('a name that is assigned and not declared', () => {
    test('is seen by includes, and is no local', () => {
      expect(render('assign/loop', { fruits: ['fig', 'yam'] })).toBe('(fig)(fig)(yam)(yam)')
      expect([render('assign/builtin'), render('assign/function')]).toEqual(['a', '4'])
    })

    test("is seen by the layout, while an include's stays its own", () => {
      expect(render('assign/page', {}, { layout: 'titled' })).toBe('page|undefined|page!,undefined page|page')
      expect(render('assign/plain', { title: 't' }, { layout: 'titled' })).toBe('t|undefined||t')
    })

    test('fills a declared local that was not passed', () => {
      expect([render('assign/declared'), render('assign/page', {}, { layout: 'declared' })]).toEqual([
        'r1o10r2o20',
        'page',
      ])
      expect(warnings.filter((text) => text.includes('[missing-local]'))).toEqual([])
    })

    test('beats a built-in helper in an include, where it is a function', () => {
      expect(render('assign/shadow')).toBe('mine a...')
    })

    test('replaces a local of that name for the layout', () => {
      const locals = { title: 'default' }
      expect(render('assign/page', locals, { layout: 'titled' })).toMatch(/^page\|/)
      expect(locals).toEqual({ title: 'default' })
    })

    test('is shared by no other render, and nor is a layout', async () => {
      const controller = new app.ApplicationController()
      const ids = Array.from({ length: 200 }, (_, id) => id)
      const pause = () => new Promise((resolve) => setTimeout(resolve))
      const pages = await Promise.all(ids.map((id) => controller.renderAsync('assign/slow', { id, pause })))
      expect(pages).toEqual(ids.map((id) => (id % 2 ? `${id}|undefined|${id}|${id}` : `${id}`)))
      expect(() => controller.render('assign/title')).toThrow('[undefined-name]')
    })
  })
})
