import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { APP } from './app.js'
import { FRAMEWORKS, routesOf, type Site, WITH_MIDDLEWARE } from './site.js'

describe.each(MODES)('%s mode', (mode) => {
  let app: Awaited<ReturnType<typeof build>>['exports']
  beforeAll(async () => {
    app = (await build(APP, { mode, strict: true, minify: true })).exports
  })

  describe.each(WITH_MIDDLEWARE)('%s', (framework) => {
    const { adapter, serve } = FRAMEWORKS[framework]
    let site: Site
    const answer = async (path: string, init?: RequestInit) => {
      const response = await site.get(path, init)
      return [response.status, await response.text()]
    }

    beforeAll(async () => {
      const { action } = app[adapter]
      const { PagesController, SurveysController, CrowdController } = app
      site = await serve([
        ...routesOf(action, PagesController),
        ...['arrow', 'absent'].map((name) => [`/${name}`, action(PagesController, name)]),
        ['/events/:id', action(PagesController, 'show')],
        ['/status', action(SurveysController, 'status')],
        ['/leave', action(SurveysController, 'leave')],
        ['/crowd', action(CrowdController, 'index')],
      ])
    })
    afterAll(() => site.close())

    test("sends an action's own view, in its layout, where it returns nothing", async () => {
      const response = await site.get('/own', { headers: { 'x-user': '<Ann>' } })
      expect(response.status).toBe(200)
      expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8')
      expect(await response.text()).toBe('<main>Café for &lt;Ann&gt;</main>')
    })

    test.each([
      ['/arrow', 200, 'from a field'],
      ['/safe', 200, '<b>&lt;</b>'],
      ['/empty', 200, ''],
      ['/invalid', 422, '<main>Again</main>'],
      ['/gone', 204, ''],
      ['/native', 200, 'native'],
    ])('%s answers %i', async (path, status, body) => {
      expect(await answer(path)).toEqual([status, body])
    })

    if (adapter !== 'fetch') {
      test('an action that returns its serverContext answers by itself', async () => {
        expect(await answer('/later')).toEqual([200, 'later'])
      })
    }

    test('answers HEAD with no body', async () => {
      expect(await answer('/own', { method: 'HEAD' })).toEqual([200, ''])
    })

    test("params has the query's parameters and the path's, which win", async () => {
      const response = await site.get('/events/a%20b%2Fc?id=2&q=x+%26+y&__proto__=p')
      expect(await response.text()).toBe('{"id":"a b/c","q":"x & y","__proto__":"p"}')
    })

    test('URL helpers take their origin from the request', async () => {
      const expected = `${site.origin}/events/1 ${site.origin}/blog/posts/2`
      expect(await answer('/urls', { headers: { 'x-forwarded-host': 'other.test' } })).toEqual([200, expected])
    })

    test.each([
      ['/away?to=/next', 302, '/next'],
      ['/seeOther', 303, '/events/7'],
      ['/moved', 308, 'https://example.com/'],
      [`/away?to=${encodeURIComponent('/東京 a%20b\r\nx: y')}`, 302, '/%E6%9D%B1%E4%BA%AC%20a%20b%0D%0Ax:%20y'],
    ])('%s redirects', async (path, status, location) => {
      const response = await site.get(path)
      expect([response.status, response.headers.get('location'), await response.text()]).toEqual([status, location, ''])
    })

    test("sends the action's headers, and keeps the middleware's", async () => {
      const { headers } = await site.get('/feed')
      expect(headers.get('content-type')).toMatch(/^application\/xml/)
      expect(headers.getSetCookie()).toEqual(['middleware=1', 'a=1', 'b=2'])
    })

    test.each(['/own', '/seeOther', '/json', '/moved', '/native'])(
      "%s has the middleware's cookie, once",
      async (path) => {
        expect((await site.get(path)).headers.getSetCookie()).toEqual(['middleware=1'])
      },
    )

    test('keeps a content type that was set through the framework', async () => {
      expect((await site.get('/typed')).headers.get('content-type')).toMatch(/^text\/csv/)
    })

    test('sends a Response that the action returns', async () => {
      const response = await site.get('/json')
      expect([response.status, await response.json()]).toEqual([201, { id: 1 }])
      expect(response.headers.get('content-type')).toBe('application/json')
      expect(response.headers.get('x-from')).toBe('controller')
    })

    test.each([
      ['/throws', 'in the action'],
      ['/rejects', 'later'],
      ['/helperThrows', 'in a helper'],
      ['/noView', 'missing-view'],
      ['/absent', 'missing-action'],
      ['/object', 'bad-action-result'],
      ['/badStatus', 'bad-status'],
      ['/away', 'bad-redirect'],
    ])("%s reaches the framework's error handler, and the server goes on", async (path, error) => {
      expect(await answer(path)).toEqual([500, `handled: ${error}`])
      expect(await answer('/arrow')).toEqual([200, 'from a field'])
    })

    test("a controller's own members may have the names of ours", async () => {
      expect(await answer('/status')).toEqual([200, 'my request,my response,my params,Oslo,default store'])
      expect((await site.get('/leave')).headers.get('location')).toBe('/thanks')
    })

    test("200 users whose pages render at once see nothing of each other's", async () => {
      const users = Array.from({ length: app.CROWD }, (_, index) => `user${index}`)
      const pages = await Promise.all(users.map((user) => answer('/crowd', { headers: { 'x-user': user } })))
      expect(pages).toHaveLength(200)
      expect(pages).toEqual(users.map((user) => [200, `${user}/${user}|odd ${user} even ${user} odd ${user} |${user}`]))
    })

    test('a route that can never work is refused when it is added', () => {
      const { action } = app[adapter]
      expect(() => action(class Plain {}, 'index')).toThrow(/class Plain.*\[not-a-controller]/)
      expect(() => action(undefined, 'index')).toThrow('[not-a-controller]')
      expect(() => action(new app.PagesController(), 'show')).toThrow('[not-a-controller]')
      for (const name of ['render', 'constructor', 'toString', undefined]) {
        expect(() => action(app.PagesController, name)).toThrow(`"pages#${name}" is no method`)
      }
    })
  })

  test('/fetch takes a plain Request, with parameters on it or in a second argument', async () => {
    const show = app.fetch.action(app.PagesController, 'show')
    const request = () => new Request('https://example.com/?q=1')
    expect(await (await show(request())).json()).toEqual({ q: '1' })
    expect(await (await show(request(), { params: { id: '2' } })).json()).toEqual({ q: '1', id: '2' })
    expect(await (await show(Object.assign(request(), { params: { id: '3' } }))).json()).toEqual({ q: '1', id: '3' })
    const later = { params: Promise.resolve({ id: '4' }) }
    expect(await (await show(request(), later)).json()).toEqual({ q: '1', id: '4' })
    await expect(app.fetch.action(app.PagesController, 'throws')(request())).rejects.toThrow('in the action')
  })

  test('an action runs with no server', () => {
    const controller = new app.PagesController()
    expect([controller.request, controller.params]).toEqual([undefined, {}])
    controller.params = { to: '/next' }
    controller.away()
    expect(controller.response).toMatchObject({ status: 302, location: '/next' })
    expect(new app.PagesController().response.status).toBeUndefined()
  })
})
