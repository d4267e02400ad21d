// Builds one app from the code blocks of docs/recipes.md, each of which names its file, and uses it with the real libraries.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import nodemailer from 'nodemailer'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { createVitest } from 'vitest/node'
import viewHelpers from '../../src/entries/vite.js'
import { listen, type Site } from '../servers/site.js'
import { build, createProject, MODES, REPOSITORY } from '../support/index.js'

const LIBRARIES = [
  'express',
  'express-session',
  'connect-flash',
  'csrf-sync',
  'i18next',
  'multer',
  'marked',
  'sanitize-html',
  'zod',
]

const page = readFileSync(join(REPOSITORY, 'docs/recipes.md'), 'utf8')
const blocks = [...page.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, block]) => block)
const recipes = Object.fromEntries(blocks.map((block) => [/^(?:\/\/|<%#) (\S+)/.exec(block)[1], block]))

/** What the page leaves to its reader. */
const REST_OF_THE_APP = {
  'app/models/events.ts': `export const events = [{ id: 7, name: 'Rock & <Roll>', seats: 2, day: '2024-03-05' }]`,
  'app/views/notes/new.ejs': `<%= csrfMetaTags() %><%= formWith({ url: '/notes' }, (form) => form.textField('text')) %>`,
  'app/controllers/notes_controller.ts': `
    import { ApplicationController } from './application_controller.js'
    export class NotesController extends ApplicationController {
      new() {}
      create() {
        this.request.flash('notice', 'Saved ' + this.request.body.text)
        return this.redirectTo('/notes/new', 303)
      }
    }`,
  'app/views/errors/show.ejs': '<h1><%= title %></h1>',
  'app/views/posters/new.ejs': `<%= formWith({ scope: 'poster', url: '/posters', errors }, (form) => form.errors('image')[0]) %>`,
  'app/views/pages/list.ejs': `<%= page.rows %> <%= render('shared/pages', { page, pathFor: (page) => '/list?page=' + page }) %>`,
  'app/views/pages/text.ejs': '<%= markdown(text) %>',
  'app/controllers/pages_controller.ts': `
    import { events } from '../models/events.js'
    import { paginate } from '../models/page.js'
    import { ApplicationController, NotFound } from './application_controller.js'
    export class PagesController extends ApplicationController {
      list() { return this.render('list', { page: paginate([1, 2, 3, 4, 5], this.params.page, 2) }, { layout: false }) }
      text() { return this.render('text', { text: this.params.text }, { layout: false }) }
      seats() { return this.render('events/seats', { event: events[0] }, { layout: false }) }
      gone() { throw new NotFound() }
      broken() { throw new Error('a secret') }
    }`,
  'entry.ts': `
    import { action } from 'unplugin-view-helpers/express'
    import { ApplicationController } from './app/controllers/application_controller.js'
    import { PagesController } from './app/controllers/pages_controller.js'
    import { PostersController } from './app/controllers/posters_controller.js'
    import { EventsController } from './app/controllers/events_controller.js'
    import { FeedsController } from './app/controllers/feeds_controller.js'
    import { NotesController } from './app/controllers/notes_controller.js'
    import { events } from './app/models/events.js'
    import { app } from './server.js'
    app.get('/notes/new', action(NotesController, 'new'))
    app.post('/notes', action(NotesController, 'create'))
    app.get('/events', action(EventsController, 'index'))
    app.get('/feed', action(FeedsController, 'show'))
    for (const name of ['list', 'text', 'seats', 'gone', 'broken']) app.get('/' + name, action(PagesController, name))
    app.post('/posters', action(PostersController, 'create'))
    app.use(action(ApplicationController, 'notFound'))
    app.use((error, _req, res, _next) => res.status(error.status ?? 500).send(error.message))
    export { app, events }
    export { MailController } from './app/controllers/mail_controller.js'`,
}

const project = createProject({ ...recipes, ...REST_OF_THE_APP }).use(...LIBRARIES, 'vitest')
const NAME = 'Rock &amp; &lt;Roll&gt;'

describe.each(MODES)('in %s mode', (mode) => {
  let built: Awaited<ReturnType<typeof build>>
  let site: Site
  const uploads = createProject({})
  beforeAll(async () => {
    vi.stubEnv('SESSION_SECRET', 'for the test')
    vi.stubEnv('UPLOADS', uploads.root)
    built = await build(project, {
      mode,
      defaults: '0.3',
      strict: true,
      configure: (config) => (config.external = LIBRARIES),
    })
    site = await listen(built.exports.app.listen(0, '127.0.0.1'))
  })
  afterAll(async () => {
    vi.unstubAllEnvs()
    await site.close()
  })

  const text = async (path, headers?) => (await site.get(path, { headers })).text()
  const post = (fields, headers) => site.get('/notes', { method: 'POST', headers, body: new URLSearchParams(fields) })

  async function visitForm() {
    const response = await site.get('/notes/new')
    const html = await response.text()
    return {
      cookie: response.headers.getSetCookie()[0].split(';')[0],
      token: /name="authenticity_token" value="(\w+)"/.exec(html)[1],
      metaToken: /name="csrf-token" content="(\w+)"/.exec(html)[1],
    }
  }

  test('the app builds with no warning', () => {
    expect(built.warnings).toEqual([])
  })

  test('a flash message is shown once, escaped, to its own visitor', async () => {
    const { cookie, token } = await visitForm()
    await (await post({ authenticity_token: token, text: '<b>' }, { cookie })).text()
    expect(await text('/notes/new')).not.toContain('Saved')
    await text('/feed', { cookie })
    expect(await text('/notes/new', { cookie })).toContain('<p role="status">Saved &lt;b&gt;</p>')
    expect(await text('/notes/new', { cookie })).not.toContain('Saved')
  })

  test("a post needs its own session's token, from the form or from the meta tag", async () => {
    const [{ cookie, token, metaToken }, other] = [await visitForm(), await visitForm()]
    const responses = [
      await post({ authenticity_token: token }, { cookie }),
      await post({}, { cookie, 'x-csrf-token': metaToken }),
      await post({}, { cookie }),
      await post({ authenticity_token: other.token }, { cookie }),
    ]
    expect(responses.map(({ status }) => status)).toEqual([303, 303, 403, 403])
  })

  test.each([
    ['de-CH', `2 Plätze für ${NAME}, <time datetime="2024-03-05">5. März 2024</time>\n`],
    ['fr', `2 seats for ${NAME}, <time datetime="2024-03-05">March 5, 2024</time>\n`],
  ])('a page for %s is translated, and escaped once', async (language, expected) => {
    expect(await text('/seats', { 'accept-language': language })).toBe(expected)
  })

  test('an unknown path and a NotFound get the 404 page, and any other error is logged and gets the 500 page', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => log.mockRestore())
    for (const [path, status, title] of [
      ['/nowhere', 404, 'Not found'],
      ['/gone', 404, 'Not found'],
      ['/broken', 500, 'Something went wrong'],
    ]) {
      const response = await site.get(path)
      expect([response.status, (await response.text()).trim()]).toEqual([status, `<h1>${title}</h1>`])
    }
    expect(log.mock.calls).toMatchObject([[{ message: 'a secret' }]])
  })

  test('an upload is checked, and stored under a name of our own', async () => {
    const { cookie, token } = await visitForm()
    const upload = (type, token) => {
      const body = new FormData()
      body.set('authenticity_token', token)
      body.set('poster[image]', new File(['bytes'], '../a.png', { type }))
      return site.get('/posters', { method: 'POST', headers: { cookie }, body })
    }
    expect((await upload('image/png', 'stale')).status).toBe(403)
    expect(await (await upload('text/html', token)).text()).toContain('Choose a PNG.')
    expect((await upload('image/png', token)).status).toBe(303)
    const stored = readdirSync(uploads.root).filter((name) => name.endsWith('.png'))
    expect(stored.map((name) => [name.length, uploads.read(name)])).toEqual([[40, 'bytes']])
  })

  test('Markdown becomes markup that runs no script', async () => {
    const markdown = '*a* [b](javascript:go) <i onclick="go()">c</i><script>go()</script>'
    expect(await text(`/text?text=${encodeURIComponent(markdown)}`)).toBe('<p><em>a</em> <a>b</a> <i>c</i></p>\n')
  })

  test.each([
    ['x', '1,2 Previous\n<a rel="next" href="/list?page=2">Next</a>\n'],
    ['99', '5 <a rel="prev" href="/list?page=2">Previous</a>\nNext\n'],
  ])('page %s is brought into range', async (asked, expected) => {
    expect(await text(`/list?page=${asked}`)).toBe(expected)
  })

  test('mail has an HTML part and a plain one, with full URLs', async () => {
    const { MailController, events } = built.exports
    const transport = nodemailer.createTransport({ jsonTransport: true })
    const { message } = await new MailController().invite(transport, 'ann@example.com', events[0])
    expect(JSON.parse(message)).toMatchObject({
      html: `<p>Come to <a href="https://example.com/events/7">${NAME}</a>.</p>\n`,
      text: 'Come to Rock & <Roll>: https://example.com/events/7\n',
    })
  })

  test('htmx and Turbo get the fragment, and a whole page has the layout', async () => {
    const fragment = `<turbo-frame id="events"><p>${NAME}</p></turbo-frame>\n`
    expect(await text('/events', { 'hx-request': 'true' })).toBe(fragment)
    expect(await text('/events', { 'turbo-frame': 'events' })).toBe(fragment)
    expect(await text('/events', { 'hx-request': 'true', 'hx-boosted': 'true' })).toBe(`\n${fragment}\n`)
    const response = await site.get('/events')
    expect(await response.text()).toBe(`\n${fragment}\n`)
    expect(response.headers.get('vary')).toBe('accept-language, hx-request, hx-boosted, turbo-frame')
  })

  test('the feed starts with its declaration, and has its own type', async () => {
    const response = await site.get('/feed')
    const feed = await response.text()
    expect(response.headers.get('content-type')).toBe('application/rss+xml; charset=utf-8')
    expect(feed).toMatch(/^<\?xml .*<\/rss>\n$/s)
    expect(feed).toContain(`<item><title>${NAME}</title><link>https://example.com/events/7</link></item>`)
  })

  test("the page's test passes under Vitest", async () => {
    const options = { root: project.root, config: false as const, watch: false, reporters: [{}] }
    const vitest = await createVitest('test', options, { plugins: [viewHelpers({ mode, dts: false })] })
    onTestFinished(() => vitest.close())
    const [module] = (await vitest.start()).testModules
    expect(module.errors()).toEqual([])
    expect([...module.children.allTests()].map((each) => each.result())).toMatchObject([{ state: 'passed' }])
  })
})
