// What useViews adds to an engine, and what it refuses.
import express from 'express'
import fastify from 'fastify'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { MODES } from '../../support/index.js'
import { listen } from '../site.js'
import { buildViews, requireHere } from './views-app.js'

const CROWD = 200

const VIEWS = {
  'index.ejs': 'main <%= locals.title %>',
  'standard.ejs': `<%= linkTo('Home', '/') %> <%= currentPage('/shop/standard') %> <%= typeof shout %>`,
  'helpers.ejs': `<%= shout('hi') %> <%= currentUser() %> <%= homeUrl() %> <%= count() %>`,
  'wrapped.ejs': `<% layout('frame') %><% contentFor('title', 'T') %>in`,
  'layouts/frame.ejs': `<%= contentFor('title') %>[<%- body %>]`,
  'layouts/application.ejs': 'never <%- body %>',
  'layout.ejs': '<%- body %> <%= count() %>',
  'private/keys.ejs': 'private',
  'flash.ejs': '(<%- messages("index", { title: "nested" }) %>)',
  'crowd.ejs': `<% if (user.endsWith('0')) layout('layouts/crowd'); mine = user; block('b').append(user); await gather() -%>
<%= mine %> <%= currentUser() %> <%= cycle('odd', 'even') %> <%= block('b') %>`,
  'waits.ejs': `<%= await 'late' %>`,
  'hasty.ejs': `<%- partial('waits') %>`,
  'layouts/crowd.ejs': '<%= mine %>/<%= block("b") %>[<%- body %>]',
}

const OTHERS = {
  'secret.ejs': 'secret',
  'secret.txt': 'secret',
  'panel/views/index.ejs': 'the panel',
  'app/helpers/application_helper.ts': `export const shout = (text) => text.toUpperCase()`,
  'app/controllers/application_controller.ts': `
    import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {
      static routes = defineRoutes({ home: '/' })
      static { this.helperMethod('currentUser', 'count') }
      user = this.request?.headers['x-user']
      calls = 0
      currentUser() { return this.user }
      count() { return ++this.calls }
    }`,
  'entry.ts': `
    export * from './app/controllers/application_controller.js'`,
}

async function serving(server) {
  const site = await listen(server)
  onTestFinished(() => site.close())
  return { ...site, text: async (path: string, init?: RequestInit) => (await site.get(path, init)).text() }
}

const describeError = (error) => `error: ${error.code ?? error.message.split(' "')[0]}`

describe.each(MODES)('%s mode', (mode) => {
  let built: Awaited<ReturnType<typeof buildViews>>
  beforeAll(async () => {
    built = await buildViews(VIEWS, mode, OTHERS)
  })

  /** No engine, and no `views` or `view engine` setting. `/shop/:name` renders a view with what `localsOf` gives. */
  function serveExpress(version: string, options, localsOf, shared) {
    const framework = requireHere(version)
    const app = framework()
    built.useViews(app, options)
    Object.assign(app.locals, shared)
    const shop = framework.Router().get('/:name', (request, response) => {
      response.render(request.params.name, localsOf(request))
    })
    app.use('/shop', shop)
    app.use((error, _request, response, _next) => response.status(500).send(describeError(error)))
    return serving(app.listen(0, '127.0.0.1'))
  }

  const FRAMEWORKS = {
    'Express 5': (...args) => serveExpress('express', ...args),
    'Express 4': (...args) => serveExpress('express-4', ...args),
    async Fastify(options, localsOf, shared) {
      const app = fastify({ routerOptions: { maxParamLength: 1000 } })
      built.useFastifyViews(app, { ...options, defaultContext: shared })
      app.get('/shop/:name', (request, reply) => reply.view(request.params.name, localsOf(request)))
      app.setErrorHandler((error, _request, reply) => reply.code(500).send(describeError(error)))
      await app.listen({ port: 0, host: '127.0.0.1' })
      return serving(app.server)
    },
  }

  describe.each(Object.keys(FRAMEWORKS))('%s', (framework) => {
    const serve = (options = {}, localsOf = (_request) => ({}), shared = {}) =>
      FRAMEWORKS[framework](options, localsOf, shared)

    test('views have the standard helpers, which see the request, and layout()', async () => {
      const site = await serve()
      expect(await site.text('/shop/standard')).toBe('<a href="/">Home</a> true undefined')
      expect(await site.text('/shop/wrapped')).toBe('T[in]')
    })

    test("a controller gives its helpers, which replace the app's shared functions, and no layout", async () => {
      const site = await serve({ controller: built.ApplicationController }, undefined, { shout: () => 'old' })
      expect(await site.text('/shop/helpers', { headers: { 'x-user': 'Ann' } })).toBe(`HI Ann ${site.origin}/ 1`)
    })

    test("a function given to one render under a helper's name is an error", async () => {
      const site = await serve({ controller: built.ApplicationController }, () => ({ shout: () => 'mine' }))
      expect(await site.text('/shop/helpers')).toBe('error: local-shadows-helper')
    })

    test('200 overlapping requests share no layout, block or variable', async () => {
      const waiting = []
      // Nobody goes on until everybody has arrived, and then in the opposite order.
      const gather = () =>
        new Promise((resolve) => {
          if (waiting.unshift(resolve) === CROWD) for (const release of waiting) release()
        })
      const options = { controller: built.ApplicationController, compat: 'ejs-mate' }
      const site = await serve(options, ({ headers }) => ({ user: headers['x-user'], gather }))
      const users = Array.from({ length: CROWD }, (_, index) => `user${index}`)
      const pages = await Promise.all(users.map((user) => site.text('/shop/crowd', { headers: { 'x-user': user } })))
      const pageOf = (user) => `${user} ${user} odd ${user}`
      expect(pages).toEqual(
        users.map((user) => (user.endsWith('0') ? `${user}/${user}[${pageOf(user)}]` : pageOf(user))),
      )
    })

    test("ejs-mate's partial never prints a promise", async () => {
      expect(await (await serve({ compat: 'ejs-mate' })).text('/shop/hasty')).toBe('error: unawaited-promise')
    })

    test('a computed name reaches only compiled views', async () => {
      const site = await serve()
      const outside = ['secret.ejs', 'secret.txt', 'entry.ts'].flatMap((file) => [
        `../${file}`,
        built.project.path(file),
      ])
      for (const name of [...outside, '../secret', 'a.fs', 'index\0', '__proto__', 'constructor']) {
        const text = await site.text(`/shop/${encodeURIComponent(name)}`)
        expect(text, name).toMatch(/^error: (missing-view|Failed to lookup view)$/)
      }
    })

    test.each([undefined, 'ejs-mate'])("a visitor's keys are only data, with compat %s", async (compat) => {
      const secret = built.project.path('secret.ejs')
      const options = { delimiter: '?', outputFunctionName: 'x;throw 1;y', client: true, escapeFunction: 'throw 1' }
      const data = {
        ...JSON.parse('{ "__proto__": { "layout": "private/keys" }, "constructor": 1 }'),
        ...options,
        title: '<b>',
        settings: { views: built.project.root, 'view engine': 'txt', 'view options': options },
        layout: 'private/keys',
        filename: secret,
        root: built.project.root,
        locals: { _layoutFile: 'private/keys' },
        cache: true,
        async: true,
      }
      expect(await (await serve({ compat }, () => ({ ...data }))).text('/shop/index')).toBe('main &lt;b&gt;')
    })

    test.each(['private/keys', 'layouts/../private/keys', '../secret'])(
      "a render's _layoutFile can't be %s, though the app's may be any view",
      async (_layoutFile) => {
        const site = await serve({ compat: 'ejs-mate' }, ({ query }) => ({ ...query }), { _layoutFile: 'index' })
        expect(await site.text(`/shop/layout?_layoutFile=${_layoutFile}`)).toBe('error: bad-views-option')
        expect(await site.text('/shop/index')).toBe('main ')
      },
    )

    test.each([
      [{ controler: class {} }, 'no option "controler"'],
      [{ compat: 'ejs-locals' }, '"ejs-locals" for "compat"'],
      [{ controller: class Plain {} }, '[not-a-controller]'],
    ])('the options %j are refused', async (options, message) => {
      await expect(async () => serve(options)).rejects.toThrow(message)
    })
  })

  test('Fastify can register it as a plugin', async () => {
    const app = fastify().register(built.useFastifyViews, { layout: 'layouts/application' })
    app.get('/', (_request, reply) => reply.view('index'))
    expect((await app.inject('/')).body).toBe('never main ')
  })

  test('anything but an app of its framework is refused', () => {
    for (const given of [undefined, express.Router(), fastify()]) {
      expect(() => built.useViews(given)).toThrow('needs the Express app')
    }
    expect(() => built.useFastifyViews(express())).toThrow('needs the Fastify app')
  })

  describe('Express', () => {
    const rendering = (app, name: string) => app.use((_request, response) => response.render(name))
    const textOf = async (app, path = '/') => (await serving(app.listen(0, '127.0.0.1'))).text(path)

    test("a page and its express-ejs-layouts layout share the request's controller", async () => {
      const app = express().use(requireHere('express-ejs-layouts'))
      built.useViews(app, { controller: built.ApplicationController })
      expect(await textOf(rendering(app, 'helpers'))).toMatch(/ 1 2$/)
    })

    test('express-messages can render a template under Express 5 too', async () => {
      const app = express().use((request, response, next) => {
        response.locals.messages = requireHere('express-messages')({ flash: () => ({ info: [request.url] }) }, response)
        next()
      })
      built.useViews(app)
      expect(await textOf(rendering(app, 'flash'))).toBe('(main nested)')
    })

    test('a mounted app gets the compiled views, and may have its own controller', async () => {
      const [app, own] = [express(), express()]
      built.useViews(app)
      built.useViews(own, { controller: built.ApplicationController })
      app.use('/plain', rendering(express(), 'wrapped')).use('/own', rendering(own, 'helpers'))
      expect([await textOf(app, '/plain'), await textOf(app, '/own')]).toEqual(['T[in]', expect.stringMatching(/^HI/)])
    })

    test.each([false, true])("a mounted app's own folder is left to its engine (useViews: %s)", async (callsIt) => {
      const app = express().set('views', built.folder)
      const panel = express().set('views', built.project.path('panel/views')).set('view engine', 'ejs')
      built.useViews(app)
      if (callsIt) built.useViews(panel)
      expect(await textOf(app.use(rendering(panel, 'index')))).toBe('the panel')
    })

    test.each([{ delimiter: '?' }, { rmWhitespace: true }])('%j is an error, and not another page', async (options) => {
      const app = express().set('view options', options)
      built.useViews(app)
      // Through the callback: thrown, it would end the process of an app that renders in a callback of its own.
      const page = new Promise((resolve, reject) =>
        app.render('index', (error, html) => (error ? reject(error) : resolve(html))),
      )
      await expect(page).rejects.toThrow(/"view options".*\[bad-views-option]/)
    })
  })
})
