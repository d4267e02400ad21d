import express from 'express'
import fastify from 'fastify'
import { Hono } from 'hono'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { ENCODINGS, multipart, PARSERS } from './form-site.js'
import { listen, type Site } from './site.js'

const FILES = {
  'app/routes.ts': `
    import { defineRoutes, resource, resources } from 'unplugin-view-helpers/runtime'
    export const routes = defineRoutes({
      root: '/',
      ...resources('tickets', { member: { close: 'post' }, collection: { search: 'get', import: 'post' } },
        resources('line_items', { only: ['create', 'destroy'] })),
      ...resource('session', { only: ['create', 'destroy'] }),
    })`,
  'app/controllers/echo_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class EchoController extends Controller {
      echo() { return [this.request.method, this.actionName, ...Object.entries(this.params).flat()].join(' ') }
      index = this.echo; new = this.echo; show = this.echo; edit = this.echo; create = this.echo; update = this.echo
      destroy = this.echo; close = this.echo; search = this.echo
      async import() {
        let length = 0
        const { request } = this
        for await (const chunk of request instanceof Request ? request.body : (request.raw ?? request)) length += chunk.length
        return 'read ' + length
      }
    }`,
  'entry.ts': `
    export * as express from 'unplugin-view-helpers/express'
    export * as fastify from 'unplugin-view-helpers/fastify'
    export * as fetch from 'unplugin-view-helpers/fetch'
    export * from './app/controllers/echo_controller.js'
    export * from './app/routes.js'`,
}

describe.each(MODES)('%s mode', (mode) => {
  let app: Awaited<ReturnType<typeof build>>['exports']
  let code: string
  let controllers: object
  beforeAll(async () => {
    ;({ exports: app, code } = await build(FILES, { mode }))
    controllers = { tickets: app.EchoController, lineItems: app.EchoController, sessions: app.EchoController }
  })

  describe.each(Object.keys(PARSERS))('%s', (name) => {
    const { adapter, serve } = PARSERS[name]
    let site: Site
    const answer = async (method: string, path: string, body?: BodyInit) => {
      const response = await site.get(path, { method, body })
      const text = await response.text()
      return response.ok ? text : response.status
    }
    beforeAll(async () => {
      site = await serve((router) => app[adapter].useRoutes(router, app.routes, controllers))
    })
    afterAll(() => site.close())

    test('each route reaches its action', async () => {
      for (const [method, path, expected] of [
        ['GET', '/tickets', 'GET index'],
        ['GET', '/tickets/new', 'GET new'],
        ['GET', '/tickets/search', 'GET search'],
        ['GET', '/tickets/7', 'GET show id 7'],
        ['GET', '/tickets/7/edit', 'GET edit id 7'],
        ['POST', '/tickets', 'POST create'],
        ['POST', '/tickets/7/close', 'POST close id 7'],
        ['PATCH', '/tickets/7', 'PATCH update id 7'],
        ['PUT', '/tickets/7', 'PUT update id 7'],
        ['DELETE', '/tickets/7/line_items/2', 'DELETE destroy ticketId 7 id 2'],
        ['HEAD', '/tickets/7', ''],
        ['POST', '/tickets/7', 404],
        ['GET', '/session', 404],
        ['GET', '/', 404],
      ]) {
        expect(await answer(method, path), `${method} ${path}`).toBe(expected)
      }
    })

    test.each(Object.keys(ENCODINGS))("a POST's _method is honoured, %s", async (encoding) => {
      for (const [path, fields, expected] of [
        ['/tickets/7', '_method=patch&a=1', 'PATCH update id 7'],
        ['/tickets/7', 'a=1&_method=PuT', 'PUT update id 7'],
        ['/tickets/7', '_method=patch&_method=DELETE', 'DELETE destroy id 7'],
        ['/session', '_method=delete', 'DELETE destroy'],
        ['/session', 'a[_method]=delete&x_method=delete&b=_method%3Ddelete', 'POST create'],
        ['/session', '_method=get', 'POST create'],
        ['/session', '_method[a]=delete', 'POST create'],
        ['/session', '_method=patch', 404],
        ['/tickets', '_method=delete', 404],
      ]) {
        expect(await answer('POST', path, ENCODINGS[encoding](fields)), fields).toBe(expected)
      }
      expect(await answer('PUT', '/tickets/7', ENCODINGS[encoding]('_method=delete'))).toBe('PUT update id 7')
    })

    test('also after a large file, and never from inside one', async () => {
      const part = 'Content-Disposition: form-data; name="_method"\r\n\r\ndelete\r\n'
      const large = new File(['x'.repeat(300_000)], 'a.txt')
      expect(
        await answer(
          'POST',
          '/session',
          multipart([
            ['a', large],
            ['_method', 'delete'],
          ]),
        ),
      ).toBe('DELETE destroy')
      expect(await answer('POST', '/session', multipart([['a', new File([part], 'a.txt')]]))).toBe('POST create')
      expect(await answer('POST', '/session', multipart([['a', part]]))).toBe('POST create')
    })

    if (/no parser|^Hono$/.test(name)) {
      test.each([10, 200_000, 3_000_000])('the action can still read a body of %i bytes itself', async (length) => {
        const body = new URLSearchParams({ a: 'x'.repeat(length - 2) })
        expect(await answer('POST', '/tickets/import', body)).toBe(`read ${length}`)
      })

      test('or leave it unread', async () => {
        const body = new URLSearchParams({ _method: 'delete', a: 'x'.repeat(3_000_000) })
        for (let count = 0; count < 2; count++) expect(await answer('POST', '/session', body)).toBe('DELETE destroy')
      })
    }
  })

  test("an Express router can be mounted, and the app's later routes are still reached", async () => {
    const router = express.Router()
    app.express.useRoutes(router, app.routes, controllers)
    router.post('/tickets/:id', (_request, response) => response.send('mine'))
    const site = await listen(express().use('/desk', router).listen(0, '127.0.0.1'))
    const post = async (body: string) =>
      (await site.get('/desk/tickets/7', { method: 'POST', body: new URLSearchParams(body) })).text()
    expect([await post('_method=put'), await post('a=1')]).toEqual(['PUT update id 7', 'mine'])
    await site.close()
  })

  test("Fastify's inject works, and the app may add its own parser afterwards", async () => {
    const server = fastify()
    app.fastify.useRoutes(server, app.routes, controllers)
    const type = 'application/x-www-form-urlencoded'
    server.register(
      Object.assign(async () => server.addContentTypeParser(type, async () => ({})), {
        [Symbol.for('skip-override')]: true,
      }),
    )
    const { body } = await server.inject({
      method: 'POST',
      url: '/session',
      body: '_method=delete',
      headers: { 'content-type': type },
    })
    expect(body).toBe('DELETE destroy')
  })

  test.each([
    ['express', express, fastify],
    ['fastify', fastify, express],
    ['fetch', () => new Hono(), express],
  ])('/%s refuses at start-up what could never work', (adapter, newApp, otherApp) => {
    const use = (changes: object, router = newApp()) => app[adapter].useRoutes(router, app.routes, changes)
    const { sessions, ...others } = controllers
    expect(() => use({ ...others, session: sessions })).toThrow(
      /DELETE \/session needs the controller "sessions".*Rename "session"/,
    )
    expect(() => use({ ...others, sessions: undefined })).toThrow('[not-a-controller]')
    class Empty extends Object.getPrototypeOf(sessions) {}
    expect(() => use({ ...others, sessions: Empty })).toThrow('[missing-action]')
    expect(() => use(controllers, otherApp())).toThrow('[bad-route]')
  })

  test('a bundle that does not call readForm does not have it', () => {
    expect(code).not.toContain('~standard')
  })
})
