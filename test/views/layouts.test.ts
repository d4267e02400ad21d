import { beforeAll, describe, expect, test } from 'vitest'
import { Controller } from '../../src/runtime/controller.js'
import { build, MODES } from '../support/index.js'
import { type App, inViews } from './support.js'

const FILES = {
  'app/controllers/all.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {}`,
  'entry.ts': "export * from './app/controllers/all.js'",
  ...inViews({
    'layouts/application.ejs': "app(<%= contentFor('title') %><%- body %>)",
    'layouts/admin.ejs': "<% layout('application'); contentFor('title', 'A:') %>admin(<%= locals.name %><%- body %>)",
    'layouts/slow.ejs': "<% layout('admin'); await 0 %>slow(<%- body %>)",
    'layouts/loop.ejs': "<% layout('loop') %>",
    'shell.ejs': 'shell(<%- body %>)',
    'choose.ejs': '<% layout(chosen) %>page',
    'waits.ejs': '<% await 0; layout(chosen) %>page',
    'includes.ejs': "<%- include('choose') %>",
    'plain.ejs': 'plain',
    'box.ejs': '<div><%= locals.title %><%= body %></div>',
    'blocks.ejs': "<%= render('box', { title: '<' }, () => { %><b><% }) %><%= render('box', () => { %><i><% }) %>",
    'async-block.ejs': "<%= await renderAsync('box', {}, async () => { %><%= await 1 %><% }) %>",
    'flush.ejs': `<% contentFor('a', '1'); contentFor('a', '2', { flush: true }); contentFor('a', '3', { flush: false }) -%>
<% contentFor('b', '1'); contentFor('b', { flush: true }, () => { %><2><% }) -%>
<% contentFor('c', '1'); contentFor('c', () => { %><3><% }, { flush: true }) -%>
<% contentFor('d', '1'); contentFor('d', null, { flush: true }) -%>
<%= contentFor('a') %> <%= contentFor('b') %> <%= contentFor('c') %> <%= contentFor('d') %>`,
    'form.ejs': '<%= csrfMetaTags() %>',
    'forms.ejs': `<%- include('form', { csrfToken: 'one' }) %><%- include('form', { ...given }) %>
      <%= render('form', { csrfToken: 'three' }) %><%= render('form') %><%= csrfMetaTags() %>`,
  }),
}

describe.each(MODES)('in %s mode', (mode) => {
  let app: App
  const render = (...args) => new app.ApplicationController().render(...args)
  const renderAsync = (...args) => new app.ApplicationController().renderAsync(...args)

  beforeAll(async () => {
    const { exports, warnings } = await build(FILES, { mode })
    expect(warnings).toEqual([])
    app = exports
  })

  test.each([
    ['admin', 'app(A:admin(Annpage))'],
    ['layouts/admin', 'app(A:admin(Annpage))'],
    ['shell', 'shell(page)'],
    ['/shell.ejs', 'shell(page)'],
    [false, 'page'],
  ])('layout(%j) takes the place of the default layout', async (chosen, page) => {
    const locals = { chosen, name: 'Ann' }
    expect([render('choose', locals), render('includes', locals), await renderAsync('waits', locals)]).toEqual([
      page,
      page,
      page,
    ])
  })

  test('a layout that an option names can nest too', () => {
    expect(render('plain', {}, { layout: 'admin' })).toBe('app(A:admin(plain))')
  })

  test('a layout that awaits needs renderAsync, and a refused render leaves nothing behind', async () => {
    const controller = new app.ApplicationController()
    expect(() => controller.render('choose', { chosen: 'slow' })).toThrow('[async-view]')
    expect(controller.render('plain')).toBe('app(plain)')
    expect(await controller.renderAsync('choose', { chosen: 'slow' })).toBe('app(A:admin(slow(page)))')
  })

  test('a cycle, or a call outside a page, is an error', async () => {
    expect(() => render('choose', { chosen: 'loop' })).toThrow('[bad-layout]')
    await expect(renderAsync('waits', { chosen: 'loop' })).rejects.toThrow('[bad-layout]')
    expect(() => new app.ApplicationController().helpers.layout('admin')).toThrow('[bad-layout]')
  })

  test.each(['../../entry.ts', '__proto__', '', undefined])('the layout %j reaches no file', (chosen) => {
    expect(() => render('choose', { chosen })).toThrow('[missing-view]')
  })

  test('a local named layout is only data', () => {
    expect(render('plain', { layout: 'admin' })).toBe('app(plain)')
  })

  test('a missing view or layout suggests the nearest', () => {
    expect(() => render('plian')).toThrow('Did you mean "plain"?')
    expect(() => render('plain', {}, { layout: 'admni' })).toThrow('Did you mean "layouts/admin"?')
    expect(() => render('nothing-like-it')).toThrow(/folder\. \[missing-view\]$/)
  })

  test('a partial prints its block as body', async () => {
    expect(render('blocks')).toBe('app(<div>&lt;<b></div><div><i></div>)')
    expect(await renderAsync('async-block')).toBe('app(<div>1</div>)')
  })

  test('flush replaces what contentFor has stored', () => {
    expect(render('flush')).toBe('app(23 <2> <3> 1)')
  })

  test("a helper reads the innermost partial's local, and then the page's again", () => {
    const page = render('forms', { csrfToken: 'page', given: { csrfToken: 'two' } })
    const tokens = [...page.matchAll(/csrf-token" content="(\w+)/g)].map(([, token]) => token)
    expect(tokens).toEqual(['one', 'two', 'three', 'page', 'page'])
  })
})

test('with no plugin, render says that views need it', () => {
  class PagesController extends Controller {}
  expect(() => new PagesController().render('index')).toThrow(/"index": views need the plugin.*\[missing-view\]/)
})
