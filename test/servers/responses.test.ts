import { once } from 'node:events'
import { createServer, get } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { build, MODES } from '../support/index.js'
import { FRAMEWORKS, listen, routesOf, type Site } from './site.js'

const FILES = {
  'app/controllers/answers_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export const events = []
    const bytes = (text) => new TextEncoder().encode(text)
    const streamed = (source) => new Response(new ReadableStream(source), { headers: { 'content-type': 'text/csv' } })
    export class AnswersController extends Controller {
      #noStore() {
        this.response.headers.set('cache-control', 'no-store')
        this.response.headers.append('set-cookie', 'own=1')
      }
      #json() { return this.serverContext.json ? this.serverContext.json({ id: 1 }) : this.serverContext.send({ id: 1 }) }
      json() { this.#noStore(); return this.#json() }
      async jsonLater() { await null; this.#noStore(); return this.#json() }
      redirect() { this.#noStore(); return this.serverContext.redirect('/next') }
      raw() {
        this.#noStore()
        const raw = this.serverContext.raw ?? this.serverContext
        setImmediate(() => raw.writeHead(200).end('raw'))
        return this.serverContext
      }
      page() { this.#noStore(); return 'page' }
      Response() { this.#noStore(); return Response.json({ id: 1 }) }
      fails() { this.#noStore(); this.redirectTo('/next'); throw new Error('failed') }
      append() {
        this.response.headers.append('vary', 'Cookie')
        this.response.headers.append('link', '</b>')
        return this.params.how === 'framework' ? this.#json() : this.params.how ? new Response('') : ''
      }
      replace() { this.response.headers.set('Vary', 'Cookie'); this.response.headers.delete('link'); return '' }
      ownVary() { return new Response('', { headers: { vary: 'Cookie', link: '</b>' } }) }
      proxy() { return fetch(this.params.url) }
      compressed() { return new Response(Buffer.from(this.params.hex, 'hex'), { headers: { 'content-encoding': 'gzip' } }) }
      chunks() { return streamed({ start(out) { out.enqueue(bytes('a,')); out.enqueue(bytes('b')); out.close() } }) }
      noChunks() { return streamed({ start: (out) => out.close() }) }
      endless() { return streamed({ start: (out) => out.enqueue(bytes('a,')), cancel: () => void events.push('cancelled') }) }
      silent() { events.push('started'); return streamed({ cancel: () => void events.push('cancelled') }) }
      events() {
        const source = new ReadableStream({ start: (out) => void events.push(out) })
        return new Response(source, { headers: { 'content-type': 'text/event-stream' } })
      }
      noContent() { this.serverContext.status(204); return '' }
      broken() { this.#noStore(); return streamed({ async pull() { await null; throw new Error('no rows') } }) }
      breaks() {
        return streamed({ start(out) { out.enqueue(bytes('a,')); setTimeout(() => out.error(new Error('cut')), 20) } })
      }
      forgetful() { this.redirectTo('/login'); return this.params.json ? Response.json('private') : 'private' }
      created() { this.redirectTo('/events/1', 201); return 'made' }
    }
    export class PrivateController extends Controller {
      constructor() {
        super()
        if (this.params.how === 'framework') this.serverContext.redirect('/login')
        else this.redirectTo('/login')
      }
      show() { events.push('ran'); return 'private' }
    }
    export class SharedController extends Controller {
      constructor() { super(); Object.assign(this.serverContext.locals ??= {}, { who: 'shared', where: 'shared' }) }
      show() { return this.render('shared', { where: 'given' }) }
    }`,
  'app/views/shared.ejs': '<%= who %> <%= where %>',
  'entry.ts': `
    export * as express from 'unplugin-view-helpers/express'
    export * as fastify from 'unplugin-view-helpers/fastify'
    export * as fetch from 'unplugin-view-helpers/fetch'
    export * from './app/controllers/answers_controller.js'`,
}

const TEXT = 'upstream '.repeat(100)
/** A zstd frame that holds `zstd` in one raw block. */
const ZSTD = Buffer.from('28b52ffd20042100007a737464', 'hex')
const preset = (headers: object) => ({ headers: { 'x-preset': JSON.stringify(headers) } })

let upstream: Site
beforeAll(async () => {
  const server = createServer((request, response) => {
    const encoding = request.url.slice(1)
    const body = { gzip: gzipSync, br: brotliCompressSync, identity: Buffer.from, zstd: () => ZSTD }[encoding](TEXT)
    response.writeHead(200, { 'content-encoding': encoding, 'content-length': body.length, 'x-upstream': '1' })
    response.end(body)
  })
  upstream = await listen(server.listen(0, '127.0.0.1'))
})
afterAll(() => upstream.close())

describe.each(MODES)('%s mode', (mode) => {
  let app: Awaited<ReturnType<typeof build>>['exports']
  beforeAll(async () => {
    app = (await build(FILES, { mode })).exports
  })

  describe.each(Object.keys(FRAMEWORKS))('%s', (framework) => {
    const { adapter, serve } = FRAMEWORKS[framework]
    const hasMiddleware = framework !== 'plain fetch'
    const isNode = adapter !== 'fetch'
    const errors: Error[] = []
    let site: Site

    beforeAll(async () => {
      const { action } = app[adapter]
      const routes = [
        ...routesOf(action, app.AnswersController),
        ['/private', action(app.PrivateController, 'show')],
        ['/shared', action(app.SharedController, 'show')],
      ]
      site = await serve(routes, errors)
    })
    beforeEach(() => {
      errors.length = 0
      app.events.length = 0
    })
    afterAll(() => site.close())

    const ways = ['page', 'Response', ...(hasMiddleware ? ['json', 'jsonLater', 'redirect'] : [])]
    test.each(ways)("the controller's headers beat the middleware's where the answer is a %s", async (way) => {
      const { headers } = await site.get(`/${way}`, preset({ 'cache-control': 'public' }))
      expect(headers.get('cache-control')).toBe('no-store')
      expect(headers.getSetCookie()).toEqual(hasMiddleware ? ['middleware=1', 'own=1'] : ['own=1'])
    })

    test("an error page does not get the failed action's headers", async () => {
      const { status, headers } = await site.get('/fails')
      expect([status, headers.get('cache-control'), headers.get('location')]).toEqual([500, null, null])
    })

    if (hasMiddleware) {
      const middleware = preset({ vary: 'Origin', link: '</a>' })
      test.each([
        ['/append', 'Origin, Cookie', '</a>, </b>'],
        ['/append?how=response', 'Origin, Cookie', '</a>, </b>'],
        ['/append?how=framework', 'Origin, Cookie', '</a>, </b>'],
        ['/replace', 'Cookie', null],
        ['/ownVary', 'Origin, Cookie', '</b>'],
      ])("%s meets the middleware's headers", async (path, vary, link) => {
        const { headers } = await site.get(path, middleware)
        expect([headers.get('vary'), headers.get('link')]).toEqual([vary, link])
      })
    }

    test.each(['gzip', 'br', 'identity'])('a fetched response in %s is readable', async (encoding) => {
      const response = await site.get(`/proxy?url=${upstream.origin}/${encoding}`)
      expect([await response.text(), response.headers.get('x-upstream')]).toEqual([TEXT, '1'])
    })

    test('a fetched response in zstd, which only some platforms decode, matches its headers', async () => {
      const [response] = await once(get(`${site.origin}/proxy?url=${upstream.origin}/zstd`), 'response')
      const expected = response.headers['content-encoding'] === 'zstd' ? ZSTD : Buffer.from('zstd')
      expect(await buffer(response)).toEqual(expected)
    })

    test("an event stream's headers do not wait for its first event", async () => {
      const response = await site.get('/events')
      expect(response.headers.get('content-type')).toBe('text/event-stream')
      app.events[0].enqueue(new TextEncoder().encode('data: 1\n\n'))
      app.events[0].close()
      expect(await response.text()).toBe('data: 1\n\n')
    })

    if (hasMiddleware) {
      test('a 204 that is set through the framework has no body', async () => {
        const response = await site.get('/noContent')
        expect([response.status, await response.text(), errors]).toEqual([204, '', []])
      })
    }

    test('a body that the action compressed itself keeps its encoding', async () => {
      expect(await (await site.get(`/compressed?hex=${gzipSync(TEXT).toString('hex')}`)).text()).toBe(TEXT)
    })

    test.each([
      ['/chunks', 'a,b'],
      ['/noChunks', ''],
    ])('%s is streamed', async (path, text) => {
      const response = await site.get(path)
      expect([response.headers.get('content-type'), await response.text()]).toEqual(['text/csv', text])
    })

    test('a visitor who leaves cancels the stream, and that is no error', async () => {
      const leave = new AbortController()
      await site.get('/endless', { signal: leave.signal })
      leave.abort()
      await vi.waitFor(() => expect(app.events).toEqual(['cancelled']))
      await site.get('/page')
      expect(errors).toEqual([])
    })

    if (hasMiddleware) {
      test.each(['/endless', '/silent'])('HEAD %s gets the headers', async (path) => {
        const { status, headers } = await site.get(path, { method: 'HEAD' })
        expect([status, headers.get('content-type'), headers.get('content-length')]).toEqual([200, 'text/csv', null])
        expect(errors).toEqual([])
      })
    }

    // Under `/fetch`, the platform reads the stream.
    if (isNode) {
      test("Node's own response gets the controller's headers", async () => {
        expect((await site.get('/raw')).headers.get('cache-control')).toBe('no-store')
      })

      test('a visitor may leave before the first byte', async () => {
        const leave = new AbortController()
        const pending = site.get('/silent', { signal: leave.signal }).catch(() => {})
        await vi.waitFor(() => expect(app.events).toEqual(['started']))
        leave.abort()
        await pending
        await vi.waitFor(() => expect(app.events).toEqual(['started', 'cancelled']))
        await site.get('/page')
        expect(errors).toEqual([])
      })

      test("a stream that fails before its first byte gets the app's error page", async () => {
        const response = await site.get('/broken')
        expect([response.status, await response.text()]).toEqual([500, 'handled: no rows'])
        expect(response.headers.get('content-type')).not.toMatch('csv')
        expect(response.headers.get('cache-control')).toBeNull()
      })

      test('a stream that fails later cuts the connection, so that half is not taken for the whole', async () => {
        await expect(site.get('/breaks').then((response) => response.text())).rejects.toThrow()
        if (adapter === 'express') expect(errors.map(({ message }) => message)).toEqual(['cut'])
      })

      test("views see the response's locals", async () => {
        expect(await (await site.get('/shared')).text()).toBe('shared given')
      })
    }

    const redirects = [
      '/private',
      '/forgetful',
      '/forgetful?json=1',
      ...(hasMiddleware ? ['/private?how=framework'] : []),
    ]
    test.each(redirects)('the redirect of %s carries no private page', async (path) => {
      const response = await site.get(path)
      expect([response.status, response.headers.get('location')]).toEqual([302, '/login'])
      expect(await response.text()).not.toMatch('private')
      expect([app.events, errors]).toEqual([[], []])
    })

    test('a location with a status that is no redirect keeps its body', async () => {
      const response = await site.get('/created')
      expect([response.status, response.headers.get('location'), await response.text()]).toEqual([
        201,
        '/events/1',
        'made',
      ])
    })
  })
})
