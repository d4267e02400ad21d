// What the helpers need of the view that they are called on: its routes, its CSRF hook, its blocks and its page.
import { beforeAll, describe, expect, test } from 'vitest'
import { build, bundle, MODES } from '../support/index.js'

const project = {
  'app/controllers/controllers.ts': `
    import { Controller, defineRoutes, override } from 'unplugin-view-helpers/runtime'
    export class EventsController extends Controller {
      static routes = defineRoutes({ events: '/events', event: '/events/:id' })
      static { this.helperMethod('csrfToken') }
      token = 'secret'
      protected csrfToken() { return this.token }
    }
    export class LoudController extends EventsController {
      static {
        this.helper(() => ({
          truncate: () => 'mine',
          linkTo: override((inherited) => function (text, url) { return inherited.call(this, text.toUpperCase(), url) }),
        }))
      }
    }
    export class ClearedController extends LoudController {
      static { this.clearHelpers() }
    }`,
  'app/views/events/form.ejs': `<%= formWith({ model, scope: 'event' }, (form) => { %><%= form.textField('title') %><% }) %>`,
  'app/views/events/later.ejs': `<%= await formWith({ url: '/', method: 'get' }, async (form) => { %><%= await 1 %><%= form.fileField('f') %><% }) %>`,
  'app/views/events/blocks.ejs': `<%= linkTo('/a', { id: 'a' }, () => { %><%= contentTag('b', () => { %><%= '<' %><% }) %><% }) %>`,
  'app/views/events/own.ejs': `<%= truncate('theirs') %> <%= linkTo('home', '/') %>`,
  'app/views/events/row.ejs': `<%= cycle('a', 'b', 'c') %>`,
  'app/views/events/rows.ejs': `<%= cycle('a', 'b', 'c') %><%- include('row') %><%= render('events/row') %><%= cycle('a', 'b', 'c') %>`,
  'app/views/events/slow.ejs': `<% for (let i = 0; i < 4; i++) { await pause() %><%= cycle('a', 'b', 'c') %><% } %>`,
  'entry.ts': `export * from './app/controllers/controllers'`,
}

describe.each(MODES)('in %s mode', (mode) => {
  let app: Awaited<ReturnType<typeof build>>['exports']
  beforeAll(async () => {
    app = (await build(project, { mode, strict: true })).exports
  })
  const render = (name, locals?) => new app.EventsController().render(name, locals)
  const hidden = (name, value) => `<input type="hidden" name="${name}" value="${value}" autocomplete="off" />`

  test("a form finds its record's route, and carries the controller's token", () => {
    expect(render('form', { model: { id: 7, title: 'Gig' } })).toBe(
      `<form action="/events/7" accept-charset="UTF-8" method="post">${hidden('_method', 'patch')}${hidden('authenticity_token', 'secret')}` +
        '<input type="text" value="Gig" name="event[title]" id="event_title" /></form>',
    )
    expect(render('form', { model: {} })).toContain(
      `action="/events" accept-charset="UTF-8" method="post">${hidden('authenticity_token', 'secret')}`,
    )
  })

  test("a form's block may await", async () => {
    expect(await new app.EventsController().renderAsync('later')).toBe(
      '<form enctype="multipart/form-data" action="/" accept-charset="UTF-8" method="get">1<input type="file" name="f" id="f" /></form>',
    )
  })

  test('blocks nest', () => {
    expect(render('blocks')).toBe('<a id="a" href="/a"><b>&lt;</b></a>')
  })

  test("an app's helper wins or overrides, and clearHelpers leaves the standard one", () => {
    expect(render('own')).toBe('theirs <a href="/">home</a>')
    expect(new app.LoudController().render('own')).toBe('mine <a href="/">HOME</a>')
    expect(new app.ClearedController().render('own')).toBe('theirs <a href="/">home</a>')
  })

  test('a cycle runs through partials, and starts afresh on each page', () => {
    const controller = new app.EventsController()
    expect([controller.render('rows'), controller.render('rows')]).toEqual(['abca', 'abca'])
  })

  test('pages that are rendered at once have their own cycles, on one controller too', async () => {
    const shared = new app.EventsController()
    const pause = () => new Promise(setImmediate)
    const pages = Array.from({ length: 20 }, (_, index) =>
      (index % 2 ? shared : new app.EventsController()).renderAsync('slow', { pause }),
    )
    expect(new Set(await Promise.all(pages))).toEqual(new Set(['abca']))
  })

  test('the view that all requests share has the helpers, and a cycle only within a partial', () => {
    expect([1, 2].map(() => `${app.EventsController.helpers.render('events/rows')}`)).toEqual(['abca', 'abca'])
    expect(app.EventsController.helpers.numberToCurrency(2)).toBe('$2.00')
    expect(() => app.EventsController.helpers.cycle(1, 2)).toThrow('[cycle-without-controller]')
  })

  test('standardHelpers: false leaves them out of the bundle', async () => {
    const files = {
      'app/controllers/a.ts': project['app/controllers/controllers.ts'],
      'entry.ts': `export * from './app/controllers/a'`,
    }
    const mentions = async (standardHelpers) =>
      (await bundle(files, { mode, standardHelpers })).code.includes('Quadrillion')
    expect([await mentions(true), await mentions(false)]).toEqual([true, false])
  })
})
