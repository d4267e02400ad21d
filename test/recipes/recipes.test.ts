// Builds one app from the code blocks of docs/recipes.md, each of which names its file, and uses it with the real libraries.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import nodemailer from 'nodemailer'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { createVitest } from 'vitest/node'
import viewHelpers from '../../src/entries/vite.js'
import { listen, type Site } from '../servers/site.js'
import { build, createProject, MODES, REPOSITORY } from '../support/index.js'

const LIBRARIES = ['express', 'express-session', 'connect-flash', 'csrf-sync', 'i18next']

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
  'app/controllers/application_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {}`,
  'entry.ts': `
    import { action, useViews } from 'unplugin-view-helpers/express'
    import { EventsController } from './app/controllers/events_controller.js'
    import { FeedsController } from './app/controllers/feeds_controller.js'
    import { NotesController } from './app/controllers/notes_controller.js'
    import { events } from './app/models/events.js'
    import { app } from './server.js'
    useViews(app)
    app.get('/notes/new', action(NotesController, 'new'))
    app.post('/notes', action(NotesController, 'create'))
    app.get('/events', action(EventsController, 'index'))
    app.get('/feed', action(FeedsController, 'show'))
    app.get('/seats', (_, res) => res.render('events/seats', { event: events[0] }))
    app.use((error, _req, res, _next) => res.status(error.status ?? 500).send(error.message))
    export { app, events }
    export { MailController } from './app/controllers/mail_controller.js'`,
}

const project = createProject({ ...recipes, ...REST_OF_THE_APP }).use(...LIBRARIES, 'vitest')
const NAME = 'Rock &amp; &lt;Roll&gt;'

describe.each(MODES)('in %s mode', (mode) => {
  let built: Awaited<ReturnType<typeof build>>
  let site: Site
  beforeAll(async () => {
    vi.stubEnv('SESSION_SECRET', 'for the test')
    built = await build(project, { mode, strict: true, configure: (config) => (config.external = LIBRARIES) })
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
