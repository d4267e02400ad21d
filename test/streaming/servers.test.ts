import compression from 'compression'
import express from 'express'
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { FRAMEWORKS, listen, type Site } from '../servers/site.js'
import { MODES } from '../support/index.js'
import { buildViews, gate, readerOf } from './app.js'

const BLOCK = '<%= defer(async ({ signal }) => { slow.signal = signal %><%= await slow %><% }) %>'
const VIEWS = {
  page: `first${BLOCK}last`,
  bare: BLOCK,
  broken: `first${BLOCK}<% throw new RangeError('in the page') %>`,
  brokenBlock: `first<%= defer(async () => { throw new RangeError('at once') }) %>`,
}

const reported = vi.spyOn(console, 'error').mockImplementation(() => {})
afterAll(() => reported.mockRestore())
const soon = (check: () => void) => vi.waitFor(check, { interval: 5, timeout: 30_000 })

describe.each(MODES)('%s mode', (mode) => {
  let app: Awaited<ReturnType<typeof buildViews>>
  let slow: ReturnType<typeof gate>
  beforeAll(async () => {
    app = await buildViews(VIEWS, { mode })
  })
  beforeEach(() => {
    slow = gate()
    reported.mockClear()
    Object.assign(app.next, { view: 'page', method: undefined, locals: { slow }, options: undefined })
  })

  describe.each(Object.keys(FRAMEWORKS))('%s', (framework) => {
    const { adapter, serve } = FRAMEWORKS[framework]
    const errors: Error[] = []
    let site: Site
    beforeAll(async () => {
      site = await serve([['/', app[adapter].action(app.PagesController, 'show')]], errors)
    })
    beforeEach(() => {
      errors.length = 0
    })
    afterAll(() => site.close())

    test('the status, the cookies and the first text come before a block is done', async () => {
      app.next.options = { status: 202 }
      const response = await site.get('/')
      const body = readerOf(response)
      expect([response.status, response.headers.get('content-type')]).toEqual([202, 'text/html; charset=utf-8'])
      expect([response.headers.getSetCookie().at(-1), await body.until('first')]).toEqual(['own=1', 'first'])
      slow.open('é')
      expect([await body.until(), slow.signal.aborted]).toEqual(['firstélast', false])
    })

    test.each([
      ['broken', 'in the page'],
      ['brokenBlock', 'at once'],
    ])('a fault before the first byte reaches rescueFrom: %s', async (view, message) => {
      app.next.view = view
      const response = await site.get('/')
      expect([response.status, await response.text()]).toEqual([503, `Failed: ${message}`])
      if (view === 'broken') expect(slow.signal.aborted).toBe(true)
    })

    test('a later one cuts the connection, and is reported', async () => {
      const body = readerOf(await site.get('/'))
      await body.until('first')
      slow.fail(new Error('late'))
      await expect(body.until()).rejects.toThrow()
      expect(reported).toHaveBeenCalledWith(expect.any(String), expect.objectContaining({ message: 'late' }))
    })

    test('HEAD gets the headers, and the blocks are told', async () => {
      const { status, headers } = await site.get('/', { method: 'HEAD' })
      expect([status, headers.get('content-type')]).toEqual([200, 'text/html; charset=utf-8'])
      expect(slow.signal.aborted).toBe(true)
    })

    test.each([
      ['page', 'renderStream'],
      ['bare', 'renderStream'],
      ['page', 'renderAsync'],
    ])('a visitor who leaves aborts the signal, and that is no error: %s by %s', async (view, method) => {
      Object.assign(app.next, { view, method })
      const leave = new AbortController()
      const pending = site.get('/', { signal: leave.signal }).catch(() => {})
      await soon(() => expect(slow.signal).toBeDefined())
      if (view === 'page' && method === 'renderStream') await pending
      leave.abort()
      await soon(() => expect(slow.signal.aborted).toBe(true))
      slow.fail(slow.signal.reason)
      Object.assign(app.next, { view: 'page', locals: { slow: {} } })
      await (await site.get('/')).text()
      expect([errors, reported.mock.calls]).toEqual([[], []])
    })
  })

  test("Express's compression does not hold the first chunk", async () => {
    const server = express().use(compression(), app.express.action(app.PagesController, 'show'))
    const site = await listen(server.listen(0, '127.0.0.1'))
    const response = await site.get('/', { headers: { 'accept-encoding': 'gzip' } })
    const body = readerOf(response)
    expect([response.headers.get('content-encoding'), await body.until('first')]).toEqual(['gzip', 'first'])
    slow.open('-')
    expect(await body.until()).toBe('first-last')
    await site.close()
  })
})
