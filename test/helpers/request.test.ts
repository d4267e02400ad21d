// What the helpers read from a real request: its URL, and the token and nonce that the app gives.
import express from 'express'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { FRAMEWORKS, listen, routesOf } from '../servers/site.js'
import { build, MODES } from '../support/index.js'

const project = {
  'app/views/pages/nav.ejs': `<%= linkToUnlessCurrent('Nav', '/nav') %> <%= currentPage('/nav?page=2') %>`,
  'app/views/pages/tags.ejs': `<%= javascriptIncludeTag('a.js') %><%= stylesheetLinkTag('a.css', { nonce: true }) -%>
<%= preloadLinkTag('a.js') %><%= jsonScriptTag(1) %><%= preloadLinkTag('a.png') %><%= stylesheetLinkTag('b', { nonce: false }) %>`,
  'app/views/pages/form.ejs': `<%= formWith({ url: '/form' }, (form) => form.checkBox('live', { checked: live })) %>`,
  'app/controllers/controllers.ts': `
    import { Controller, isChecked } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {
      static controllerPath = 'pages'
      nav() {}
      tags() {}
      form() {
        const { body } = this.request
        return body ? String(isChecked(body.live)) : this.render('form', { live: this.params.live === 'true' })
      }
    }
    export class MethodController extends PagesController {
      static { this.helperMethod('cspNonce') }
      cspNonce() { return this.params.nonce }
    }
    export class FieldController extends PagesController {
      static { this.helperAttr('cspNonce') }
      cspNonce = this.params.nonce
    }`,
  'entry.ts': `
    export * from './app/controllers/controllers'
    export { action as express } from 'unplugin-view-helpers/express'
    export { action as fastify } from 'unplugin-view-helpers/fastify'
    export { action as fetch } from 'unplugin-view-helpers/fetch'`,
}

async function textsFrom(serving) {
  const site = await serving
  onTestFinished(() => site.close())
  return async (path: string, init?: RequestInit) => (await site.get(path, init)).text()
}

describe.each(MODES)('in %s mode', (mode) => {
  let app
  beforeAll(async () => {
    app = (await build(project, { mode, strict: true })).exports
  })

  test.each(Object.entries(FRAMEWORKS))('the current page is known under %s', async (_, { adapter, serve }) => {
    const text = await textsFrom(serve(routesOf(app[adapter], app.PagesController)))
    expect(await text('/nav')).toBe('Nav false')
    expect(await text('/nav?page=2')).toBe('Nav true')
    expect(await text('/nav', { method: 'POST' })).toBe('<a href="/nav">Nav</a> false')
  })

  function serveExpress(Controller, action: string, localsOf = (_request) => ({})) {
    const server = express().use(express.urlencoded({ extended: true }), (request, response, next) => {
      Object.assign(response.locals, localsOf(request))
      next()
    })
    return textsFrom(listen(server.all(`/${action}`, app.express(Controller, action)).listen(0, '127.0.0.1')))
  }

  test.each([
    ['MethodController', undefined],
    ['FieldController', undefined],
    ['PagesController', ({ query }) => ({ cspNonce: query.nonce })],
  ])('scripts and styles have the nonce of their own request: %s', async (controller, localsOf) => {
    const text = await serveExpress(app[controller], 'tags', localsOf)
    for (const nonce of [undefined, 'one', 'two', undefined]) {
      const tags = (await text(nonce ? `/tags?nonce=${nonce}` : '/tags')).match(/<\w[^>]*>/g)
      const nonces = tags.map((tag) => / nonce="(.*?)"/.exec(tag)?.[1])
      expect(nonces).toEqual([nonce, nonce, nonce, nonce, undefined, undefined])
    }
  })

  test.each(['true', 'false'])(
    'a form has the token in res.locals, and its checkbox reads back as %s',
    async (live) => {
      const text = await serveExpress(app.PagesController, 'form', () => ({ csrfToken: 't', csrfParam: '_csrf' }))
      const inputs = (await text(`/form?live=${live}`)).match(/<input[^>]*(?:hidden|checked)[^>]*>/g)
      const body = new URLSearchParams(inputs.map((tag) => [/name="(.*?)"/.exec(tag)[1], /value="(.*?)"/.exec(tag)[1]]))
      expect(body.get('_csrf')).toBe('t')
      expect(await text('/form', { method: 'POST', body })).toBe(live)
    },
  )
})
