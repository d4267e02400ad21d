// A render keeps a plan for each controller class, and makes no view object until one is needed. Neither may show.
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { build, createCompiler, MODES } from '../support/index.js'
import { type App, buildViews, compileText, inViews } from './support.js'

const FILES = {
  'app/helpers/application_helper.ts': `
    export const label = () => 'first'
    export const sidebar = () => 'side'
    export const card = (block) => '[' + block() + ']'
    export function page() { return this.currentPage ?? 1 }
    export function turn() { this.currentPage = this.page() + 1 }
    export function grid() { this.layout ??= 'grid'; return this.layout }`,
  'app/controllers/all.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {
      static { this.helperMethod('user', 'store', 'inner') }
      user() { return 'ann' }
      store() { this.helpers.contentFor('title', 'stored') }
      inner() { return this.render('page', {}, { layout: false }) }
    }
    export class GetterController extends ApplicationController {
      static { this.helper({ get label() { this.id ??= this.controller.id; return () => this.id } }) }
    }
    export class FreshController extends ApplicationController {
      get user() { return () => 'fresh' }
    }
    export class OwnViewController extends ApplicationController {
      get helpers() { return Object.assign(super.helpers, JSON.parse('{}'), globalThis.extraHelpers) }
    }`,
  ...inViews({
    'label.ejs': '<%= label() %> <%= user() %> <%= pluralize(2, "cat") %>',
    'mixed.ejs': '<%= page() %> <%= label() %> <%= user() %>',
    'stores.ejs': '<% store() %>page',
    'nested.ejs': '<%- inner() %>/<% store() %>',
    'page.ejs': '<%= page() %>',
    'throws.ejs': '<%= missing %>',
    'callback.ejs': '<%= label() %> <% swap() %><%= label() %>',
    'state.ejs': "<%= page() %><% turn() %><%= page() %> <%= grid() %><% layout('titled') %>",
    'layouts/titled.ejs': "<%= contentFor('title') %>:<%- body %>",
    'relative.ejs': "<%= render('./side') %>",
    '\u00e9\u00e9.ejs': 'accents',
    'side.ejs': '<%= sidebar() %>',
    'deep.ejs': "<%- include('side') %>",
    'tests/include.ejs': "<% if (sidebar) { %><%- include('/deep') %><% } %>",
    'tests/render.ejs': "<%= sidebar && render('side') %>",
    'tests/typeof.ejs': "<% if (typeof sidebar !== 'undefined' && sidebar) { %>side<% } %>",
    'tests/variable.ejs': '<% const has = !!sidebar %><% if (has) { %><%= sidebar() %><% } %>',
    'tests/twice.ejs': "<%= sidebar ? 'si' : '' %><% if (sidebar) { %><%= sidebar().slice(2) %><% } %>",
    'tests/passed.ejs': '<% if (sidebar) { %><%= card(sidebar).slice(1, -1) %><% } %>',
    'wrong/include.ejs': "<% if (sidebar) { %><%- include('/label') %><% } %>",
    'newer.ejs': "<%= typeof relativeTime %> <%= typeof relativeTime === 'function' ? relativeTime(1) : 'none' %>",
    'shorthand.ejs': '<%- JSON.stringify({ imageUrl }) %>',
    'tokens.ejs': "<%= tokenList('a') %>",
  }),
  'entry.ts': "export * from './app/controllers/all.js'",
}

describe.each(MODES)('in %s mode', (mode) => {
  let app: App
  let warnings: string[]
  const render = (...args) => new app.ApplicationController().render(...args)

  beforeAll(async () => {
    ;({ exports: app, warnings } = await build(FILES, { mode }))
  })

  test('a stub on a prototype is seen by the next render, and so is its removal', () => {
    const { prototype } = app.ApplicationController.viewContextClass
    expect(render('label')).toBe('first ann 2 cats')
    const stubs = [
      vi.spyOn(prototype, 'label').mockReturnValue('<a>'),
      vi.spyOn(app.ApplicationController.prototype, 'user').mockReturnValue('b'),
      vi.spyOn(prototype, 'pluralize').mockReturnValue('c'),
    ]
    expect(render('label')).toBe('&lt;a&gt; b c')
    for (const stub of stubs) stub.mockRestore()
    expect(render('label')).toBe('first ann 2 cats')
  })

  test("a view that a class or an instance makes in its own way is the page's", () => {
    vi.stubGlobal('extraHelpers', { label: () => 'own' })
    expect(new app.OwnViewController().render('label')).toBe('own ann 2 cats')
    vi.unstubAllGlobals()
    const controller = new app.ApplicationController()
    const value = Object.assign(new app.ApplicationController.viewContextClass(controller), { label: () => 'fake' })
    expect(Object.defineProperty(controller, 'helpers', { value }).render('label')).toBe('fake ann 2 cats')
  })

  test("a getter under a helper's name sees its own controller", () => {
    const pages = ['a', 'b'].map((id) => Object.assign(new app.GetterController(), { id }).render('label'))
    expect(pages).toEqual(['a ann 2 cats', 'b ann 2 cats'])
    expect(Object.assign(new app.GetterController(), { id: 'c' }).render('mixed')).toBe('1 c ann')
  })

  test('a getter that gives a new function each time replaces nothing', () => {
    const warn = vi.spyOn(console, 'warn')
    expect([new app.FreshController().render('mixed'), warn.mock.calls]).toEqual(['1 first fresh', []])
    warn.mockRestore()
  })

  test('a copy of a controller has its own view, and a frozen controller keeps one', () => {
    const original = new app.ApplicationController()
    expect(original.helpers.controller).toBe(original)
    const copy = Object.assign(new app.ApplicationController(), original)
    expect(copy.helpers.controller).toBe(copy)
    const frozen = Object.freeze(new app.ApplicationController())
    expect(frozen.helpers).toBe(frozen.helpers)
    expect(frozen.render('stores', {}, { layout: 'titled' })).toBe('stored:page')
  })

  test('a helperMethod that is the first to ask for the view gets that of the running page', () => {
    expect(render('stores', {}, { layout: 'titled' })).toBe('stored:page')
    expect(render('nested', {}, { layout: 'titled' })).toBe('stored:1/')
  })

  test('a render that throws is over', () => {
    const controller = new app.ApplicationController()
    expect(() => controller.render('throws')).toThrow('[undefined-name]')
    expect(() => controller.helpers.render('state')).toThrow('[bad-layout]')
  })

  test('a helper that unseen code replaces during a render is called, or there is a warning', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const controller = new app.ApplicationController()
    const swap = () => Object.assign(controller.helpers, { label: () => 'second' })
    const outcome = [controller.render('callback', { swap }), warn.mock.calls.flat()]
    warn.mockRestore()
    const warning = expect.stringMatching(/"label" was replaced.*\[replaced-helper\]/)
    expect(outcome).toEqual(mode === 'runtime' ? ['first second', []] : ['first first', [warning]])
  })

  test("a helper's state under a built-in's name is its own, and views can still call the built-in", () => {
    expect(render('state')).toBe(':12 grid')
  })

  test('a newer built-in name does not answer a test for it, nor beat a global', () => {
    expect([render('newer'), render('tokens')]).toEqual(['undefined none', 'a'])
    expect(render('shorthand', { imageUrl: 'u' })).toBe('{"imageUrl":"u"}')
    expect(() => render('shorthand')).toThrow('[uncalled-helper]')
    vi.stubGlobal('relativeTime', () => 'mine')
    vi.stubGlobal('tokenList', () => '<mine>')
    const pages = [render('newer'), render('tokens')]
    vi.unstubAllGlobals()
    expect(pages).toEqual(['function mine', '&lt;mine&gt;'])
  })

  test.each(['include', 'render', 'typeof', 'variable', 'twice', 'passed'])(
    'a test of whether there is a helper gives the page: %s',
    (name) => expect(render(`tests/${name}`)).toBe('side'),
  )

  test('render takes no relative name, and the build says so', () => {
    expect(() => render('relative')).toThrow('[missing-view]')
    expect(warnings.filter((text) => text.includes('[missing-view]'))).toEqual([
      expect.stringContaining('relative.ejs'),
    ])
  })

  test("the spellings of a view's name that a visitor can think of do not make the plan grow", () => {
    const names = ['\u00e9\u00e9', 'e\u0301\u00e9', '\u00e9e\u0301', 'e\u0301e\u0301']
    expect(names.map((name) => render(name))).toEqual(names.map(() => 'accents'))
    expect(() => render('nothing')).toThrow('[missing-view]')
    const { prototype } = app.ApplicationController
    const [{ pages }] = Object.getOwnPropertySymbols(prototype).map((key) => prototype[key])
    expect([...names, 'nothing'].filter((name) => name in pages)).toEqual([names[0]])
  })

  test("under defaults 0.3 every controller has the application's layout", async () => {
    const views = { 'page.ejs': 'page', 'layouts/application.ejs': '[<%- body %>]' }
    const [before, after] = [await buildViews(views, { mode }), await buildViews(views, { mode, defaults: '0.3' })]
    expect([before.render('page'), after.render('page')]).toEqual(['page', '[page]'])
  })

  test('a test that guards no call of the helper still throws', () => {
    expect(() => render('wrong/include')).toThrow('[uncalled-helper]')
  })
})

test('a compiled page whose helpers have no use for the view makes none', async () => {
  const { ApplicationController } = (await build(FILES)).exports
  new ApplicationController().render('side')
  const getter = vi.spyOn(ApplicationController.prototype, 'helpers', 'get')
  expect(new ApplicationController().render('side')).toBe('side')
  expect(getter).not.toHaveBeenCalled()
})

test("state under the name of a built-in that the app's helpers also call is a warning", async () => {
  const helper = `export function page() { return this.currentPage ??= 1 }
    export function isHome() { return this.currentPage('/') }`
  const { compiler } = createCompiler({ ...FILES, 'app/helpers/pages_helper.ts': helper })
  const found = (await compiler.check()).filter(({ file }) => file.endsWith('pages_helper.ts'))
  expect(found).toMatchObject([{ code: 'uncalled-helper', severity: 'warning', line: 1 }])
})

test('text between a switch and its first case is told the remedy', () => {
  for (const gap of ['%>\n<%', '-%>\n<%', '%><%']) {
    const [{ remedy }] = compileText(`<% switch (n) { ${gap} case 1: %>a<% } %>`).diagnostics
    expect(remedy).toContain('Keep the first case in the tag of its switch')
  }
})

test('comments count against the limit of tags', () => {
  expect(compileText('<%# a %>'.repeat(300_000)).diagnostics).toMatchObject([{ code: 'template-too-large' }])
})
