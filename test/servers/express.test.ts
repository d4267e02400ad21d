import express from 'express'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { listen, type Site } from './site.js'

const FILES = {
  'app/helpers/pages_helper.ts': `export const shout = (text) => text + ' from the helper'`,
  'app/controllers/pages_controller.ts': `
    import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {
      static routes = defineRoutes({ home: '/' })
      index() {}
      given() {
        this.serverContext.locals.site = 'late'
        return this.render('index', { who: 'render' })
      }
      clash() { return this.render('index', { shout: () => 'mine' }) }
      url() { return this.helpers.homeUrl() }
      file() { return this.params.path }
      throwsNothing() { throw undefined }
    }`,
  'app/views/layouts/pages.ejs': '<%= site %>: <%- body %>',
  'app/views/pages/index.ejs': `<%= who %>, <%= shout('hi') %>, <%- include('part') %>`,
  'app/views/pages/part.ejs': `<%= whisper('HI') %>, <%= typeof locals.truncate === 'function' ? truncate('x') : truncate %>`,
  'entry.ts': `
    export { action } from 'unplugin-view-helpers/express'
    export * from './app/controllers/pages_controller.js'`,
}

describe.each(MODES)('Express in %s mode', (mode) => {
  let site: Site
  const text = async (path: string, init?: RequestInit) => (await site.get(path, init)).text()

  beforeAll(async () => {
    const { action, PagesController } = (await build(FILES, { mode, strict: true })).exports
    const app = express().set('trust proxy', 'loopback')
    Object.assign(app.locals, {
      site: 'app',
      who: 'app',
      truncate: 'a value',
      shout: () => 'the old function',
      whisper: (words) => words.toLowerCase(),
    })
    app.use((request, response, next) => {
      response.locals.who = 'res'
      if (request.query.standard) response.locals.truncate = () => 'the old function'
      next()
    })
    for (const name of ['index', 'given', 'clash', 'url', 'throwsNothing']) {
      app.get(`/${name}`, action(PagesController, name))
    }
    app.get('/files/*path', action(PagesController, 'file'))
    app.use((_request, response, next) => next(void response.status(404)), action(PagesController, 'url'))
    app.use((error, _request, response, _next) => response.status(500).send(error.message))
    site = await listen(app.listen(0, '127.0.0.1'))
  })
  afterAll(() => site.close())

  test("app.locals and res.locals reach views, layouts and partials, but for a function that the app's helper replaces", async () => {
    expect(await text('/index')).toBe('app: res, hi from the helper, hi, a value')
  })

  test('locals given to render win, and the action can still add to res.locals', async () => {
    expect(await text('/given')).toBe('late: render, hi from the helper, hi, a value')
  })

  test('a function in the locals beats a standard helper', async () => {
    expect(await text('/index?standard=1')).toBe('app: res, hi from the helper, hi, the old function')
  })

  test("a function given to render under a helper's name is still an error", async () => {
    expect(await text('/clash')).toMatch(/"shout".*\[local-shadows-helper]/)
  })

  test('URL helpers follow a trusted proxy', async () => {
    const headers = { 'x-forwarded-host': 'example.com:8443, inner', 'x-forwarded-proto': 'https' }
    expect(await text('/url', { headers })).toBe('https://example.com:8443/')
  })

  test('a wildcard parameter is one string', async () => {
    expect(await text('/files/a/b.txt')).toBe('a/b.txt')
  })

  test('a status that middleware set stays', async () => {
    expect((await site.get('/nowhere')).status).toBe(404)
  })

  test('throwing nothing is an error, not a pass to the next route', async () => {
    expect((await site.get('/throwsNothing')).status).toBe(500)
  })
})
