// The same apps on the real engines and on useViews give the same bytes.
import fastifyView from '@fastify/view'
import fastify from 'fastify'
import { beforeAll, describe, expect, test } from 'vitest'
import { MODES } from '../../support/index.js'
import { listen } from '../site.js'
import { buildViews, requireHere } from './views-app.js'

const VIEWS = {
  'index.ejs':
    '<%= site %>|<%= who %>|<%= title %>|<%= shout("a") %>|<%= truncate("b") %>|<%- include("parts/foot") %>',
  'parts/foot.ejs': '<i><%= locals.title %></i>',
  'plain.ejs': 'plain <%= typeof layout === "string" ? layout : "" %>',
  'shop/index.ejs': 'shop <%= typeof settings %>',
  'both.ejs': 'file',
  'both/index.ejs': 'folder',
  'a/page.ejs': 'a page',
  'admin/index.ejs': 'admin <%- include("../parts/foot") %>',
  'throws.ejs': '<% throw Object.assign(new Error("no"), { status: 418 }) %>',
  'old.ejs': '<% var n = 1 %><% include bit %>',
  'bit.ejs': 'n=<%= n %>',
  'other.txt': 'text',
  'layouts/application.ejs': 'never <%- body %>',

  'layout.ejs': '<main><%- body %></main>',
  'full.ejs': `<%- locals.meta %><%- locals.style %>[<%- body %>]<%- defineContent('side') %>{<%- defineContent('none') %>}<%- locals.script %><%= title %>`,
  'sections.ejs': `<meta a><style>b</style>one<script>c()</script>\n<%- contentFor('side') %>\ntwo <%= title %>`,
  'flash.ejs': '<%- messages() %>',
  'flash-template.ejs': '(<%- messages("parts/messages", locals) %>)',
  'parts/messages.ejs': '<% for (const text of messages.info) { %><%= text %> <%= site %><% } %>',

  'mate/page.ejs': `<% layout('mate/inner') -%>
<% block('head').append('<b>') %><% block('head', '<c>'); block('head').prepend('<a>') %><% block('foot').append(1); block('foot').replace(2) -%>
<% title = 'Assigned' %><%- partial('row') %><%- partial('parts/plain.ejs') %><%- partial('../shop') %><%- include('sets') %>`,
  'mate/_row.ejs': `underscore <%= title %> <% block('head', '<d>') %>`,
  'mate/row.ejs': 'not this one',
  'mate/sets.ejs': `<% block('head', '<e>') %>`,
  'parts/plain.ejs': ' plain partial ',
  'mate/inner.ejs': `<% layout('/layouts/outer.ejs') %><inner><%- body %></inner>`,
  'layouts/outer.ejs': `<%- block('head') %>|<%= block('foot').toString() %>|<%- block('none') %>|<%- partial('beside') %>|<%= title %>|<%- body %>`,
  'layouts/beside.ejs': 'beside the layout',
  'mate/none.ejs': '<% layout(false) %>bare',
  'mate/default.ejs': '<% layout(true) %>default',
  'mate/lost.ejs': `<%- partial('nowhere') %>`,
}

const describeError = (error) => (/^Failed to lookup/.test(error.message) ? error.message : `${error.status}`)

/** The status, content type and text of each path. */
async function answersOf(server, paths: string[]) {
  const site = await listen(server)
  const answers = {}
  for (const path of paths) {
    const response = await site.get(path)
    answers[path] = [response.status, response.headers.get('content-type'), await response.text()]
  }
  await site.close()
  return answers
}

describe.each(MODES)('%s mode', (mode) => {
  let built: Awaited<ReturnType<typeof buildViews>>
  beforeAll(async () => {
    built = await buildViews(VIEWS, mode)
  })

  describe.each(['express', 'express-4'])('%s', (version) => {
    const express = requireHere(version)

    /** Serves the routes with an engine and then with useViews, expects the same of both, and gives the texts. */
    async function compare(engine, routes: Record<string, unknown>, { prepare = () => {}, options } = {}) {
      const answers = []
      for (const install of [(app) => app.engine('ejs', engine), (app) => built.useViews(app, options)]) {
        const app = express().set('views', built.folder).set('view engine', 'ejs')
        Object.assign(app.locals, { site: '<Site>', who: 'app', shout: (text) => `${text}!`, truncate: () => 'mine' })
        app.use((_request, response, next) => next(void Object.assign(response.locals, { who: 'res' })))
        prepare(app)
        for (const [path, route] of Object.entries(routes)) {
          app.get(path, Array.isArray(route) ? (_, response) => response.render(route[0], { ...route[1] }) : route)
        }
        app.use((error, _request, response, _next) => response.status(500).send(describeError(error)))
        // Last, since an app may well call it after its routes.
        install(app)
        answers.push(await answersOf(app.listen(0, '127.0.0.1'), Object.keys(routes)))
      }
      expect(answers[1]).toEqual(answers[0])
      return Object.values(answers[1]).map(([, , text]) => text)
    }

    const ejs = requireHere('ejs').renderFile

    test.each(['ejs', 'ejs-2'])('names, locals and errors are those of %s', async (name) => {
      const texts = await compare(requireHere(name).renderFile, {
        '/': ['index', { title: 'Café' }],
        '/folder': ['shop'],
        '/file': ['both'],
        '/dotted': ['./a/page.ejs'],
        '/around': ['a/../a//page'],
        '/index': ['shop.ejs'],
        '/absolute': [built.project.path('views/a/page.ejs')],
        '/missing': ['nothing'],
        '/rooted': ['/a/page'],
        '/throws': ['throws'],
        '/layout': ['plain', { layout: 'layout' }],
        '/typed': (_, response) => response.status(404).type('txt').render('both'),
      })
      expect(texts.slice(0, 3)).toEqual(['&lt;Site&gt;|res|Café|a!|mine|<i>Café</i>', 'shop object', 'file'])
    })

    test("EJS 2's include shares its scope", async () => {
      expect(await compare(requireHere('ejs-2').renderFile, { '/': ['old'] })).toEqual(['n=1'])
    })

    test.each([true, false])("callbacks come when Express's own would, with the view cache %s", async (isCached) => {
      const timed = (render) => (request, response) => {
        let hasReturned = false
        render(request, response, (error, html) => response.json([hasReturned, error?.status, html]))
        hasReturned = true
      }
      const routes = {
        '/res': timed((_, response, done) => response.render('index', { title: 1 }, done)),
        '/again': timed((_, response, done) => response.render('index', { title: 2 }, done)),
        '/app': timed(({ app }, _, done) => app.render('index', { title: 'Mail' }, done)),
        '/short': timed(({ app }, _, done) => app.render('both', done)),
        '/fails': timed((_, response, done) => response.render('throws', done)),
      }
      const texts = await compare(ejs, routes, { prepare: (app) => app.set('view cache', isCached) })
      expect(texts[2]).toMatch('|app|Mail|')
    })

    test('several roots, roots below the views folder, and other engines', async () => {
      const prepare = (app) => {
        app.set('views', [`${built.folder}/admin`, built.folder])
        app.engine('txt', (_file, { who }, done) => done(null, `text for ${who}`))
      }
      const routes = {
        '/': ['index', { title: 'T' }],
        '/second': ['both'],
        '/up': ['../a/page'],
        '/text': ['other.txt'],
      }
      expect(await compare(ejs, routes, { prepare })).toEqual(['admin <i>T</i>', 'file', 'a page', 'text for res'])
    })

    test('a mounted app finds its views from its own root', async () => {
      const admin = () =>
        express()
          .set('views', `${built.folder}/admin`)
          .use((_, response) => response.render('index'))
      const prepare = (app) => app.use('/admin', express().use(admin()))
      expect(await compare(ejs, { '/admin': () => {} }, { prepare })).toEqual(['admin <i></i>'])
    })

    test('express-ejs-layouts works on top', async () => {
      const extracting = { layout: 'full', extractScripts: true, extractStyles: true, extractMetas: true }
      const routes = {
        '/': ['a/page'],
        '/none': ['a/page', { layout: false }],
        '/sections': ['sections', { title: 'T', layout: 'full' }],
        '/extracted': ['sections', { title: 'T', ...extracting }],
        '/missing': ['a/page', { layout: 'nothing' }],
      }
      const texts = await compare(ejs, routes, { prepare: (app) => app.use(requireHere('express-ejs-layouts')) })
      expect(texts[3]).toBe('<meta a><style>b</style>[one]two T{}<script>c()</script>T')
    })

    const withMessages = (app) =>
      app.use((request, response, next) => {
        request.flash = () => ({ info: ['Saved'] })
        response.locals.messages = requireHere('express-messages')(request, response)
        next()
      })

    test('express-messages works on top', async () => {
      expect(await compare(ejs, { '/': ['flash'] }, { prepare: withMessages })).toEqual([
        expect.stringContaining('Saved'),
      ])
    })

    // Under Express 5 and EJS it prints nothing, since it can't wait for the callback.
    if (version === 'express-4') {
      test('express-messages renders its template within the page', async () => {
        const texts = await compare(ejs, { '/': ['flash-template'] }, { prepare: withMessages })
        expect(texts).toEqual(['(Saved &lt;Site&gt;)'])
      })
    }

    const mate = { options: { compat: 'ejs-mate' } }

    test("ejs-mate's layout, block and partial", async () => {
      const routes = {
        '/': ['mate/page', { title: 'Given', layout: 'data' }],
        '/again': ['mate/page', { title: 'Given' }],
        '/plain': ['a/page'],
        '/default': ['mate/default'],
        '/lost': ['mate/lost'],
      }
      const [page] = await compare(requireHere('ejs-mate'), routes, mate)
      expect(page).toMatch(/^<a>\n<b>\n<c>\n<d>\n<e>\|2\|\|beside the layout\|Assigned\|<inner>underscore Assigned/)
    })

    test("ejs-mate's default layout", async () => {
      const routes = {
        '/': ['a/page'],
        '/off': ['a/page', { _layoutFile: false }],
        '/named': ['a/page', { _layoutFile: 'layouts/outer', title: 'T' }],
        '/none': ['mate/none'],
      }
      const prepare = (app) => Object.assign(app.locals, { _layoutFile: 'layout' })
      const texts = await compare(requireHere('ejs-mate'), routes, { ...mate, prepare })
      expect([texts[0], texts[1], texts[3]]).toEqual(['<main>a page</main>', 'a page', 'bare'])
    })
  })

  describe('Fastify', () => {
    async function compare(options: object, routes: Record<string, unknown>) {
      const answers = []
      const engine = { ejs: requireHere('ejs') }
      const installs = [
        (app) => app.register(fastifyView, { engine, root: built.folder, ...options }),
        (app) => built.useFastifyViews(app, options),
      ]
      for (const install of installs) {
        const app = fastify()
        await install(app)
        app.addHook('preHandler', async (request, reply) => {
          if (request.url === '/replaced') reply.locals = { who: 'replaced' }
          else reply.locals.who = 'reply'
        })
        app.setErrorHandler((error, _request, reply) => reply.code(500).type('text/plain').send(`${error.status}`))
        // In a plugin, which inherits the decorators.
        app.register(async (plugin) => {
          for (const [path, route] of Object.entries(routes)) {
            plugin.get(path, Array.isArray(route) ? (_, reply) => reply.view(...route) : route)
          }
        })
        await app.listen({ port: 0, host: '127.0.0.1' })
        answers.push(await answersOf(app.server, Object.keys(routes)))
      }
      expect(answers[1]).toEqual(answers[0])
      return Object.values(answers[1]).map(([, , text]) => text)
    }

    const defaultContext = { site: 'Site', who: 'default', shout: (text) => `${text}!`, truncate: () => 'mine' }

    test('names, locals, layouts and errors are those of @fastify/view', async () => {
      const texts = await compare(
        { defaultContext },
        {
          '/': ['index', { title: 'Café' }],
          '/replaced': ['index.ejs', { title: 1 }],
          '/rooted': ['/a/page.ejs'],
          '/dotted': ['./a/page'],
          '/folder': ['shop'],
          '/missing': ['nothing'],
          '/nameless': [],
          '/throws': ['throws'],
          '/layout': ['a/page', {}, { layout: 'layout.ejs' }],
          '/data': ['plain', { layout: 'layout' }],
          '/unreturned': (_, reply) => void reply.code(404).type('text/csv').view('both'),
          '/async': async (_, reply) => (await reply.viewAsync('both')).toUpperCase(),
          '/rejects': (_, reply) => reply.viewAsync('throws'),
          '/app': ({ server }) => server.view('index', { title: 'Mail' }),
          '/callback': ({ server }, reply) => void server.view('both', {}, (error, html) => reply.send([error, html])),
        },
      )
      expect(texts[0]).toBe('Site|reply|Café|a!|mine|<i>Café</i>')
    })

    test('other names for the decorators', async () => {
      const routes = { '/': (_, reply) => reply.render('both'), '/async': (_, reply) => reply.renderAsync('both') }
      expect(await compare({ propertyName: 'render' }, routes)).toEqual(['file', 'file'])
    })

    test('a layout for every page', async () => {
      const routes = { '/': ['a/page'], '/both': ['a/page', {}, { layout: 'layout' }] }
      expect((await compare({ layout: 'layout' }, routes))[0]).toBe('<main>a page</main>')
    })

    test.each([
      ['views/admin', 'index', 'admin <i></i>'],
      ['.', '/views/a/page.ejs', 'a page'],
    ])('the root %s', async (root, name, text) => {
      expect(await compare({ root: built.project.path(root) }, { '/': [name] })).toEqual([text])
    })
  })
})
