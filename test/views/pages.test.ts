import { beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { type App, inViews } from './support.js'

const CARD = `import { html } from 'unplugin-view-helpers/runtime'
  export const card = (title, body) => html\`<div title="\${title}">\${body()}</div>\`
  export const twice = (body) => html\`\${body(1)}\${body(2)}\`
  export const never = () => 'nothing'
  export const slots = ({ head, foot }) => html\`\${foot()}|\${head()}\`
  export function tabs(fill) {
    const all = []
    const bar = { tab: (body) => all.push(html\`{\${body(bar)}}\`) }
    fill(bar)
    return html\`\${all}\`
  }
  export const list = (bodies) => html\`\${bodies.map((body) => html\`{\${body?.()}}\`)}\`
  export const rescue = (body) => { try { return body() } catch { return 'rescued' } }
  export function boxed(body, ...args) { return html\`[\${this.capture(body, ...args)}]\` }
  export function avatar(user) { return this.render('shared/avatar', { user }) }
  export function side(text) { return this.render('side', { text }) }
  export function pageTitle(text) { this.contentFor('title', text) }
  export function shout(text) { return this.loud(text) + '!' }
  export const loud = (text) => text.toUpperCase()
  export const excerpt = () => 'helper'`

/** Each is rendered with no layout, with the locals `{ name: '<n>', xs: [1, 2] }`. */
const BLOCKS = [
  ["a<%= card('<t>', () => { %><b><%= name %></b><% }) %>z", 'a<div title="&lt;t&gt;"><b>&lt;n&gt;</b></div>z'],
  ["<%- card('t', function () { %><b><% }); %>", '<div title="t"><b></div>'],
  [
    "<%= card('a', () => { -%>\n<%= card('b', () => { %>c<% }) -%>\n<% }) %>",
    '<div title="a"><div title="b">c</div></div>',
  ],
  ['<%= twice((n) => { %><i><%= n %><% }) %>', '<i>1<i>2'],
  ['<%= never(() => { %>hidden<% }) %>', 'nothing'],
  ["a<% card('t', () => { %>dropped<% }) %>z", 'az'],
  ['<%= boxed(() => { %><% xs.forEach((x) => { %><%= x %>,<% }) %><% }) %>', '[1,2,]'],
  ['<% xs.forEach((x) => { %><%= boxed(() => { %><%= x %><% }) %><% }) %>', '[1][2]'],
  ['<%= boxed((a, b) => { %><%= a + b %><% }, 1, 2) %>', '[3]'],
  ["<%= boxed(() => { %><%- include('/shared/avatar', { user: name }) %><% }) %>", '[<img alt="&lt;n&gt;">undefined]'],
  ['<%= boxed(() => name) %>', '[&lt;n&gt;]'],
  ['<%= boxed(() => { %>a<% if (name) return %>b<% }) %>', '[a]'],
  ['<% const row = () => { %><tr><% } %><%= boxed(row) %><% row() %>', '[<tr>]<tr>'],
  ['<% function row(x) { %><%= x %>;<% } %><%= boxed(() => { row(1); row(2) }) %>', '[1;2;]'],
  ['<%= slots({ head: () => { %><h><% }, foot() { %><f><% } }) %>', '<f>|<h>'],
  ['<% const parts = { head: () => { %><h><% }, foot() { %><f><% } } %><%= slots(parts) %>', '<f>|<h>'],
  ['<% const all = []; for (const x of xs) all.push(() => { %><%= x %><% }) %><%= list(all) %>', '{1}{2}'],
  ['<% let a, b; if (name) a = () => { %>a<% }; else b = () => { %>b<% } %><%= list([a, b]) %>', '{a}{}'],
  ['<% const parts = { row() { %>r<% } }; Object.keys(parts); String(parts); parts.row() %>', 'r'],
  ['<%= tabs((bar) => { %><% bar.tab(() => { %><a><% }) %><% bar.tab(() => { %><b><% }) %><% }) %>', '{<a>}{<b>}'],
  ['<%= tabs((bar) => { bar.tab((inner) => { %>a<% inner.tab(() => { %>b<% }) }) }) %>', '{b}{a}'],
  ['<%= boxed((rows) => { rows.some((row) => { %><%= row %><% }) }, xs) %>', '[12]'],
  ['a<%= rescue(() => { %>lost<%= nope %><% }) %>z', 'arescuedz'],
  ['<% const text = capture(() => { %><b><% }) %>a<%= text %><%= text %>', 'a<b><b>'],
  ["<%- xs.map((x) => { %><%= x %>;<% }).join('|') %>", '1;|2;'],
  ["<%= render('shared/frame', { content: () => { %><b><% } }) %>", '(<b>)'],
  ["<%- include('/shared/frame', { content: () => { %><b><% } }) %>", '(<b>)'],
]

const FILES = {
  'app/helpers/application_helper.ts': CARD,
  'app/controllers/all.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {
      static { this.helperAttr('count') }
      count = 1
    }
    export class EventsController extends ApplicationController {
      static { this.helperMethod('inner') }
      inner() { return this.render('titled', { title: 'inner' }, { layout: 'head' }) }
    }
    export class TalksController extends EventsController {}
    export class UsersController extends ApplicationController {}
    export class PrintController extends ApplicationController { static layout = 'print' }
    export class LeafletController extends PrintController {}
    export class BareController extends ApplicationController { static layout = false }
    export class AloneController extends Controller {}`,
  ...inViews({
    'layouts/application.ejs': 'app(<%- body %>)',
    'layouts/events.html.ejs': 'events(<%- body %><%= locals.name %>)',
    'layouts/print.ejs': 'print(<%- body %>)',
    'layouts/head.ejs': "<%= contentFor('title') ?? 'Untitled' %>|<%= contentFor('head') %>|<%- body %>",
    'application/index.ejs': 'application',
    'application/side.ejs': 'application <%= text %>',
    'events/index.ejs': 'events',
    'events/side.ejs': 'events <%= text %>',
    'talks/show.ejs': 'talks',
    'index.ejs': 'top',
    'shared/avatar.ejs': '<img alt="<%= user %>"><%= typeof secret %>',
    'shared/frame.ejs': '(<%= content() %>)',
    'shared/styles.ejs': "<% contentFor('head', () => { %><link><% }) %>",
    'application/partials.ejs': "<%= avatar('<a>') %>|<%= side('x') %>",
    'application/titled.ejs': '<% pageTitle(title) %>page',
    'application/content.ejs':
      "<% contentFor('head', () => { %><meta><% }) %>a<%- include('/shared/styles') %><%= contentFor('head', '<') %>",
    'events/nested.ejs': "<% pageTitle('outer') %><%= inner() %>",
    'application/names.ejs': '<%= excerpt %> <%= excerpt() %> <%= ["a"].map(shout) %> <%= count++ %> <%= count %>',
    'application/optional.ejs':
      "<%= typeof raw !== 'undefined' ? raw : 'none' %> <%= typeof raw %> <% if (typeof capture === 'undefined') capture = 1 %><%= capture %>",
    'application/detects.ejs': "<%= typeof raw !== 'undefined' && raw('<') %> <%= typeof loud !== 'undefined' %>",
    'shared/stores.ejs': "<% contentFor('a', value); await 0 %><%= contentFor('a') %>",
    'application/value.ejs': '<%= value %>',
    ...Object.fromEntries(BLOCKS.map(([template], index) => [`blocks/${index}.ejs`, template])),
  }),
  'entry.ts': `export * from './app/controllers/all.js'
    export { html, raw } from 'unplugin-view-helpers/runtime'`,
}

describe.each(MODES)('in %s mode', (mode) => {
  let app: App
  const render = (controller, ...args) => new app[`${controller}Controller`]().render(...args)

  beforeAll(async () => {
    const { exports, warnings } = await build(FILES, { mode, strict: true })
    expect(warnings).toEqual([expect.stringMatching(/blocks\/5\.ejs.*\[dropped-markup\]/)])
    app = exports
  })

  test.each([
    ['Events', 'index', 'events(events)'],
    ['Talks', 'index', 'events(events)'],
    ['Talks', 'show', 'events(talks)'],
    ['Users', 'index', 'app(application)'],
    ['Users', 'talks/show', 'app(talks)'],
    ['Users', '/index', 'app(top)'],
    ['Users', 'index.ejs', 'app(application)'],
    ['Leaflet', 'index', 'print(application)'],
    ['Bare', 'index', 'application'],
    ['Alone', 'index', 'top'],
  ])('%s finds %s and its layout', (controller, name, page) => {
    expect(render(controller, name)).toBe(page)
  })

  test('a missing view or layout names the places that were tried', () => {
    expect(() => render('Events', 'show')).toThrow('"events/show" or "application/show" or "show"')
    expect(() => render('Events', 'index', {}, { layout: 'nope' })).toThrow(/"layouts\/nope".*\[missing-view\]/)
  })

  test('the layout option beats the class, and a layout sees the locals', () => {
    expect(render('Print', 'index', {}, { layout: false })).toBe('application')
    expect(render('Bare', 'index', { name: '<' }, { layout: 'events' })).toBe('events(application&lt;)')
    expect(render('Bare', 'index', { body: 'local' }, { layout: 'layouts/print' })).toBe('print(application)')
  })

  test.each(BLOCKS.map(([template, page], index) => ({ template, page, index })))('$template', ({ index, page }) => {
    expect(render('Bare', `blocks/${index}`, { name: '<n>', xs: [1, 2] })).toBe(page)
  })

  test("a helper's partial is found through the controller, has no layout and sees only its own locals", () => {
    expect(render('Talks', 'partials', { secret: 1 })).toBe('events(<img alt="&lt;a&gt;">undefined|events x)')
    expect(`${app.UsersController.helpers.avatar('b')}`).toBe('<img alt="b">undefined')
  })

  test('contentFor gathers from the page, its partials and its helpers, for one page', () => {
    const controller = new app.UsersController()
    const page = (name, locals?) => controller.render(name, locals, { layout: 'head' })
    expect(page('content')).toBe('Untitled|<meta><link>&lt;|a')
    expect(page('titled', { title: '<T>' })).toBe('&lt;T&gt;||page')
    expect(page('titled', { title: undefined })).toBe('Untitled||page')
    controller.helpers.contentFor('title', 'From the action')
    expect(page('index')).toBe('From the action||application')
  })

  test("partials that a class's static helpers render keep their content apart", async () => {
    const pages = [1, 2].map((value) => app.UsersController.helpers.renderAsync('shared/stores', { value }))
    expect((await Promise.all(pages)).map(String)).toEqual(['1', '2'])
    expect(app.UsersController.helpers.contentFor('a')).toBeUndefined()
  })

  test('a page that is rendered inside another keeps its content apart', () => {
    expect(render('Events', 'nested', {}, { layout: 'head' })).toBe('outer||inner||page')
  })

  test('a name is the local where it is read and the helper where it is called', () => {
    expect(render('Bare', 'names', { excerpt: 'local' })).toBe('local helper A! 1 2')
    expect(render('Bare', 'names', { excerpt: 'local', count: 5 })).toBe('local helper A! 5 6')
  })

  test("a function under a helper's name is refused", () => {
    expect(() => render('Bare', 'index', { loud() {} })).toThrow(/"loud".*\[local-shadows-helper\]/)
  })

  test("a test for an optional local does not find the package's own helper of that name", () => {
    expect(render('Bare', 'optional')).toBe('none function 1')
    expect(render('Bare', 'optional', { raw: 'r', capture: 2 })).toBe('r string 2')
    expect(render('Bare', 'detects')).toBe('< true')
  })

  test('markup goes into JSON as its text', () => {
    expect(JSON.stringify({ row: app.raw('<b>') })).toBe('{"row":"<b>"}')
  })

  test('only raw and html make markup', () => {
    const print = (value) => render('Bare', 'value', { value })
    expect(print(app.html`<b>${'<'}${[app.raw('<i>'), '&', null]}`)).toBe('<b>&lt;<i>&amp;')
    expect(print(JSON.parse(JSON.stringify(app.raw('<b>'))))).not.toContain('<')
    expect(print(JSON.parse('{"__proto__":{"markup":"<b>"},"markup":"<b>"}'))).toBe('[object Object]')
  })
})
