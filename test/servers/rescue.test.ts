import { Hono } from 'hono'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { FRAMEWORKS, routesOf, type Site } from './site.js'

const FILES = {
  'app/errors.ts': `
    export class NotFound extends Error {}
    export class Gone extends NotFound {}
    export class Denied extends Error {}`,
  'app/controllers/application_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    import { Denied, Gone, NotFound } from '../errors.js'
    export class ApplicationController extends Controller {
      static {
        this.rescueFrom(Gone, () => 'an earlier match')
        this.rescueFrom(NotFound, 'notFound')
        this.rescueFrom(Denied, () => "the parent's")
        this.rescueFrom([RangeError, URIError], 'ownView')
        this.rescueFrom(EvalError, () => { throw new NotFound('in a handler') })
        this.rescueFrom(SyntaxError, () => {})
        this.beforeAction('guard')
      }
      protected guard() {
        this.response.headers.set('x-guard', '1')
        if (this.params.guard) throw new NotFound('in a guard')
      }
      protected async notFound(error) {
        this.response.status = 404
        return this.render('missing', { message: error.message, name: this.actionName })
      }
      private ownView() { this.response.status = 400 }
    }`,
  'app/controllers/notes_controller.ts': `
    import { Denied, Gone, NotFound } from '../errors.js'
    import { ApplicationController } from './application_controller.js'
    export class NotesController extends ApplicationController {
      static {
        this.rescueFrom(Denied, function () { this.redirectTo('/login') })
        this.helper(() => ({ fail() { throw new NotFound('in a view') } }))
      }
      throws() { throw new NotFound('at once') }
      async rejects() { await null; throw new Gone('later') }
      view() {}
      cause() { throw new Error('outer', { cause: new NotFound('inner') }) }
      halfDone() {
        this.response.headers.set('content-type', 'text/csv')
        this.redirectTo('/next')
        throw new NotFound('half done')
      }
      denied() { throw new Denied() }
      range() { throw new URIError() }
      other() { const error = new Error('other'); error.cause = error; throw error }
      twice() { throw new EvalError() }
      unanswered() { throw new SyntaxError() }
    }`,
  'app/controllers/pages_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {
      early = this.actionName
      name() { return this.early }
      locals() {}
      notFound() { this.response.status = 404; return 'No page' + JSON.stringify(this.params) }
    }`,
  'app/controllers/legacy_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class LazyController extends Controller {
      static { this.rescueFrom ??= 'my static' }
      show() { this.actionName ??= 'my default'; return this.actionName + ', ' + LazyController.rescueFrom }
    }
    export class BaseController extends Controller {
      show() { return this.actionName ?? 'none' }
    }
    export class WithController extends BaseController { actionName = 'my field' }
    export class TestingController extends Controller {
      static { this.beforeAction((c) => { if (c.params.name) c.actionName = c.params.name }) }
      show() {
        if (this.renderStream) return this.renderStream()
        return [this.actionName ?? 'unset', typeof this.readForm].join()
      }
    }
    export class NewController extends Controller {
      // Unlike the one above (see this.readForm), it only calls it.
      async show() { return (this.actionName ?? 'none') + (await this.readForm(this.schema)).data }
      schema = { '~standard': { validate: () => ({ value: 1 }) } }
    }
    export class WithoutController extends BaseController {}

    export const made = []
    const install = (controller) => { controller['in' + 'stalled'] = () => '' }
    export class FieldsController extends Controller {
      user = this.request.user
      field = () => ''
      constructor() { super(); made.push(1); this.assigned = () => '' }
      index() { const edit = 1; return this.render('show', { edit }) }
    }
    export class InstalledController extends Controller {
      constructor() { super(); install(this) }
    }
    export class NeedyController extends InstalledController { user = this.request.user }
    export class MergedController extends Controller {
      constructor() { super(); Object.assign(this, this.request.actions) }
    }`,
  'app/views/show.ejs': '',
  'app/views/locals.d.ts': 'export interface Locals { user?: string }',
  'app/views/missing.ejs': '<%= name %>: <%= message %>',
  'app/views/ownView.ejs': 'Its own view',
  'app/views/notes/view.ejs': 'before <%= fail() %>',
  'app/views/pages/locals.ejs': '<%= locals.user %> <%= typeof locals.secret %>',
  'entry.ts': `
    export * as express from 'unplugin-view-helpers/express'
    export * as fastify from 'unplugin-view-helpers/fastify'
    export * as fetch from 'unplugin-view-helpers/fetch'
    export * from './app/controllers/legacy_controller.js'
    export * from './app/controllers/notes_controller.js'
    export * from './app/controllers/pages_controller.js'`,
}

describe.each(MODES)('%s mode', (mode) => {
  let app: Awaited<ReturnType<typeof build>>['exports']
  beforeAll(async () => {
    app = (await build(FILES, { mode, minify: true })).exports
  })

  describe.each(Object.keys(FRAMEWORKS))('%s', (framework) => {
    const { adapter, serve } = FRAMEWORKS[framework]
    let site: Site
    beforeAll(async () => {
      site = await serve(routesOf(app[adapter].action, app.NotesController))
    })
    afterAll(() => site.close())

    test.each([
      ['/throws', 404, 'throws: at once'],
      ['/throws?guard=1', 404, 'throws: in a guard'],
      ['/rejects', 404, 'rejects: later'],
      ['/view', 404, 'view: in a view'],
      ['/cause', 404, 'cause: inner'],
      ['/denied', 302, ''],
      ['/range', 400, 'Its own view'],
      ['/other', 500, 'handled: other'],
      ['/twice', 500, 'handled: in a handler'],
      ['/unanswered', 500, 'handled: bad-callback'],
    ])('rescueFrom: %s answers %i', async (path, status, body) => {
      const response = await site.get(path)
      expect([response.status, await response.text()]).toEqual([status, body])
    })

    test("a handler's page has the callbacks' headers, and not the failed action's", async () => {
      const { status, headers } = await site.get('/halfDone')
      const sent = ['x-guard', 'content-type', 'location'].map((name) => headers.get(name))
      expect([status, ...sent]).toEqual([404, '1', 'text/html; charset=utf-8', null])
    })
  })

  const textOf = async (handler) => (await handler(new Request('http://a.test/'))).text()

  test.each([[[]], [['name']], [[Error]], [[Error, TypeError]], [[undefined, 'name']], [[Error, { with: 'name' }]]])(
    'rescueFrom(%o) is refused when a route is added',
    (args) => {
      class Broken extends app.PagesController {}
      Broken.rescueFrom(...args)
      expect(() => app.fetch.action(Broken, 'name')).toThrow('[bad-callback]')
    },
  )

  test('a field initialiser can read actionName', async () => {
    expect(await textOf(app.fetch.action(app.PagesController, 'name'))).toBe('name')
  })

  test("an app's own members of the new names keep their meaning, also where it tests for them", async () => {
    const handlers = ['Lazy', 'Without', 'With', 'Testing', 'New'].map((name) =>
      app.fetch.action(app[`${name}Controller`], 'show'),
    )
    expect(await Promise.all(handlers.map(textOf))).toEqual([
      'my default, my static',
      'none',
      'my field',
      'unset,undefined',
      'show1',
    ])
  })

  test('an action that does not exist fails at start-up, and one that is no method does not', () => {
    const { action } = app.fetch
    for (const name of ['field', 'assigned']) action(app.FieldsController, name)
    action(app.InstalledController, 'installed')
    action(app.NeedyController, 'installed')
    action(app.MergedController, 'anything')
    expect(app.made).toEqual([])
    expect(() => action(app.FieldsController, 'indx')).toThrow(/Did you mean "index".*\[missing-action]/)
    for (const name of ['show', 'edit']) expect(() => action(app.FieldsController, name)).toThrow('[missing-action]')
    expect(() => action(app.InstalledController, 'index')).toThrow('[missing-action]')
  })

  test("views see those of Hono's variables that locals.d.ts declares", async () => {
    const hono = new Hono()
      .use((context, next) => {
        context.set('user', 'Ann')
        context.set('secret', 'x')
        return next()
      })
      .get('/', app.fetch.action(app.PagesController, 'locals'))
    expect(await (await hono.request('/')).text()).toBe('Ann undefined')
  })

  test("an action can be Hono's page for an unknown path", async () => {
    const response = await new Hono().notFound(app.fetch.action(app.PagesController, 'notFound')).request('/no?q=1')
    expect([response.status, await response.text()]).toEqual([404, 'No page{"q":"1"}'])
  })
})
