import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { build, MODES } from '../support/index.js'
import { FRAMEWORKS, listen, type Site } from './site.js'

const FILES = {
  'app/controllers/application_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {}`,
  'entry.ts': `
    export * as express from 'unplugin-view-helpers/express'
    export * as fastify from 'unplugin-view-helpers/fastify'
    export * as fetch from 'unplugin-view-helpers/fetch'
    export * from './app/controllers/application_controller.js'`,
}

function setStatus(controller, status: number) {
  controller.response.status = status
  controller.response.headers.set('x-why', 'guard')
}

/** A guard, what the warning says of it, the status of the page under 0.2, and the answer under 0.3. */
const REFUSALS = {
  false: [() => false, 'returned false', 200, [403, '']],
  lateFalse: [async () => false, 'returned false', 200, [403, '']],
  unauthorized: [(c) => setStatus(c, 401), 'set the status 401', 401, [401, '']],
  moved: [(c) => setStatus(c, 302), 'set the status 302', 302, [302, '']],
  statusAndFalse: [(c) => setStatus(c, 429) ?? false, 'set the status 429', 429, [429, '']],
  framework: [(c) => void c.serverContext.status(404), 'set the status 404', 404, [404, '']],
  error: [() => new Error('no'), 'returned an error', 200, [500, 'handled: no']],
  null: [() => null, 'returned null', 200, [500, 'handled: bad-callback']],
  object: [() => ({ error: 'no' }), 'a value of type object', 200, [500, 'handled: bad-callback']],
  factory: [() => () => {}, 'If it makes the guard, call it', 200, [500, 'handled: bad-callback']],
} as const

const ran: string[] = []
const later: (() => unknown)[] = []
const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
afterAll(() => warn.mockRestore())
beforeEach(() => {
  ran.length = 0
  warn.mockClear()
})

const LATE_ANSWERS = {
  redirectTo: (c) => c.redirectTo('/login'),
  redirect: (c) => c.serverContext.redirect('/login'),
  body({ serverContext }) {
    serverContext.status(401)
    serverContext[serverContext.json ? 'json' : 'send']({ no: 1 })
  },
}

describe.each(
  MODES.flatMap(
    (mode) =>
      [
        [mode, '0.2'],
        [mode, '0.3'],
      ] as const,
  ),
)('%s mode, defaults %s', (mode, defaults) => {
  let app: Awaited<ReturnType<typeof build>>['exports']
  beforeAll(async () => {
    app = (await build(FILES, { mode, defaults })).exports
  })

  function guarded(adapter: string, guard) {
    class Guarded extends app.ApplicationController {
      show() {
        ran.push('action')
        return 'private'
      }
    }
    Guarded.beforeAction(guard)
    return app[adapter].action(Guarded, 'show')
  }

  describe.each(Object.keys(FRAMEWORKS))('%s', (framework) => {
    const { adapter, serve } = FRAMEWORKS[framework]
    const hasContext = framework !== 'plain fetch'
    let site: Site
    const answer = async (path: string) => {
      const response = await site.get(path)
      return [response.status, await response.text()]
    }

    beforeAll(async () => {
      const guards = [
        ...Object.entries(REFUSALS).map(([name, [guard]]) => [name, guard]),
        ...Object.entries(LATE_ANSWERS).map(([name, late]) => [`late-${name}`, (c) => void later.push(() => late(c))]),
        ['true', () => true],
        ['created', (c) => setStatus(c, 201)],
      ]
      site = await serve(guards.map(([name, guard]) => [`/${name}`, guarded(adapter, guard)]))
    })
    afterAll(() => site.close())

    const names = Object.keys(REFUSALS).filter((name) => hasContext || name !== 'framework')
    if (defaults === '0.3') {
      test.each(names)('"%s" halts', async (name) => {
        expect([await answer(`/${name}`), ran, warn.mock.calls]).toEqual([REFUSALS[name][3], [], []])
      })

      test("with the callback's headers", async () => {
        expect((await site.get('/unauthorized')).headers.get('x-why')).toBe('guard')
      })
    } else {
      test.each(names)('"%s" lets the action run, with one warning', async (name) => {
        const [, act, status] = REFUSALS[name]
        for (let count = 0; count < 2; count++) expect(await answer(`/${name}`)).toEqual([status, 'private'])
        expect(warn.mock.calls).toEqual([[expect.stringMatching(`${act}.*\\[guard-does-not-halt]`)]])
      })
    }

    test('true and a status below 300 refuse nothing', async () => {
      expect([await answer('/true'), await answer('/created')]).toEqual([
        [200, 'private'],
        [201, 'private'],
      ])
      expect(warn).not.toHaveBeenCalled()
    })

    test.each(hasContext ? Object.keys(LATE_ANSWERS) : ['redirectTo'])(
      'a late %s is dropped, with one warning',
      async (name) => {
        for (let count = 0; count < 2; count++) {
          expect(await answer(`/late-${name}`)).toEqual([200, 'private'])
          later.pop()()
        }
        expect(warn.mock.calls).toEqual([[expect.stringContaining('[late-answer]')]])
      },
    )
  })

  test.each(['express', 'express-4'])('%s: req.next(error), where the error handler answers later', async (name) => {
    const { default: express } = await import(name)
    const server = express()
      .get(
        '/',
        guarded('express', (c) => c.request.next(new Error('no'))),
      )
      .use((_error, _request, response, _next) => later.push(() => response.status(500).send('handled')))
    const site = await listen(server.listen(0, '127.0.0.1'))
    const pending = site.get('/')
    await vi.waitFor(() => expect(later).toHaveLength(1), { interval: 5, timeout: 30_000 })
    later.pop()()
    expect([await (await pending).text(), ran]).toEqual(defaults === '0.3' ? ['handled', []] : ['private', ['action']])
    expect(warn.mock.calls.join().includes('called req.next')).toBe(defaults === '0.2')
    await site.close()
  })

  test("a status that middleware has set for an error page is no callback's refusal", async () => {
    const { default: express } = await import('express')
    const server = express().use(
      (_request, response, next) => response.status(404) && next(),
      guarded('express', () => {}),
    )
    const site = await listen(server.listen(0, '127.0.0.1'))
    const response = await site.get('/')
    expect([response.status, await response.text(), warn.mock.calls]).toEqual([404, 'private', []])
    await site.close()
  })
})
