import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { FRAMEWORKS, listen, type Site } from './site.js'

const FILES = {
  'app/controllers/concerns/audited.ts': `
    export const Audited = (Base) => class extends Base {
      static { this.beforeAction('audit') }
      audit() { this.log('audit') }
    }`,
  'app/controllers/application_controller.ts': `
    import { Controller, html } from 'unplugin-view-helpers/runtime'
    export const ran = []
    export class ApplicationController extends Controller {
      static { this.beforeAction('requireLogin', { except: 'open' }) }
      log(step) { ran.push(step) }
      protected async requireLogin() {
        await new Promise((resolve) => setImmediate(resolve))
        this.log('login')
        const { how } = this.params
        if (how === 'redirect') this.redirectTo('/login')
        if (how === 'framework') this.serverContext.redirect('/login')
        if (how === 'render') this.request.res.status(401).render('anything')
        if (how === 'json') {
          const context = this.serverContext
          context.status(401)
          context[context.json ? 'json' : 'send']({ no: 1 })
        }
        if (how === 'unchanged') this.response.status = 304
        if (how === 'throw') throw new Error('refused')
        if (how === 'response') return new Response('no', { status: 401 })
        if (how === 'page' || how === 'empty' || how === 'markup') {
          this.response.status = 403
          return { page: this.render('denied'), empty: '', markup: html\`<b>no</b>\` }[how]
        }
        if (how === 'header') this.response.headers.set('x-guard', '1')
        return how === 'record' ? { id: 1 } : undefined
      }
    }`,
  'app/controllers/notes_controller.ts': `
    import { ApplicationController } from './application_controller.js'
    import { Audited } from './concerns/audited.js'
    export class NotesController extends Audited(ApplicationController) {
      static {
        this.helperAttr('title')
        this.beforeAction('load', function () { this.log('this') }, (controller) => controller.log('argument'))
        this.skipBeforeAction('audit', { only: ['open'] })
      }
      title = ''
      private load = () => { this.title = 'Loaded' }
      show() { this.log('show') }
      open() { return 'open' }
    }`,
  'app/controllers/legacy_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class LegacyController extends Controller {
      static hooks = []
      static beforeAction(name) { this.hooks.push(name) }
      static skipBeforeAction = 'mine'
      static { this.beforeAction('anything') }
      beforeAction() { return [LegacyController.hooks, LegacyController.skipBeforeAction].join() }
    }`,
  'app/views/notes/show.ejs': '<%= title %>',
  'app/views/denied.ejs': 'Denied',
  'entry.ts': `
    export { Controller } from 'unplugin-view-helpers/runtime'
    export * as express from 'unplugin-view-helpers/express'
    export * as fastify from 'unplugin-view-helpers/fastify'
    export * as fetch from 'unplugin-view-helpers/fetch'
    export * from './app/controllers/application_controller.js'
    export * from './app/controllers/legacy_controller.js'
    export * from './app/controllers/notes_controller.js'`,
}

const RAILS = readFileSync(new URL('rails/callbacks.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))

const RAILS_CONDITIONS = JSON.parse(readFileSync(new URL('rails/conditions.json', import.meta.url), 'utf8'))

describe.each(MODES)('%s mode', (mode) => {
  let app: Awaited<ReturnType<typeof build>>['exports']
  beforeAll(async () => {
    app = (await build(FILES, { mode, strict: true, minify: true })).exports
  })
  beforeEach(() => {
    app.ran.length = 0
  })

  describe.each(Object.keys(FRAMEWORKS))('%s', (framework) => {
    const { adapter, serve } = FRAMEWORKS[framework]
    let site: Site
    const answer = async (path: string) => {
      const response = await site.get(path)
      return [response.status, await response.text(), app.ran.join()]
    }

    beforeAll(async () => {
      const { action } = app[adapter]
      site = await serve([
        ['/show', action(app.NotesController, 'show')],
        ['/open', action(app.NotesController, 'open')],
        ['/legacy', action(app.LegacyController, 'beforeAction')],
      ])
    })
    afterAll(() => site.close())

    test.each(['', 'record', 'header'])('callbacks run in order, awaited, and "%s" halts nothing', async (how) => {
      expect(await answer(`/show?how=${how}`)).toEqual([200, 'Loaded', 'login,audit,this,argument,show'])
    })

    test('except and a skip leave callbacks out', async () => {
      expect(await answer('/open?how=redirect')).toEqual([200, 'open', 'this,argument'])
    })

    test("a callback's headers are sent with the action's page", async () => {
      expect((await site.get('/show?how=header')).headers.get('x-guard')).toBe('1')
    })

    test.each([
      ['redirect', 302, ''],
      ['unchanged', 304, ''],
      ['throw', 500, 'handled: refused'],
      ['response', 401, 'no'],
      ['page', 403, 'Denied'],
      ['empty', 403, ''],
      ['markup', 403, '<b>no</b>'],
      ...(framework === 'plain fetch'
        ? []
        : [
            ['framework', 302, expect.any(String)],
            ['json', 401, '{"no":1}'],
          ]),
    ])('"%s" halts the chain', async (how, status, body) => {
      expect(await answer(`/show?how=${how}`)).toEqual([status, body, 'login'])
    })

    if (adapter === 'express') {
      test('so does res.render, which answers later', async () => {
        const { default: express } = await import(framework === 'Express 4' ? 'express-4' : 'express')
        class LateView {
          path = 'late'
          render = (_locals, done) => setTimeout(done, 5, null, 'Sign in')
        }
        const server = express().set('view', LateView).use(app.express.action(app.NotesController, 'show'))
        const late = await listen(server.listen(0, '127.0.0.1'))
        const response = await late.get('/?how=render')
        expect([response.status, await response.text(), app.ran]).toEqual([401, 'Sign in', ['login']])
        await late.close()
      })
    }

    test("a controller's own beforeAction is left alone", async () => {
      expect(await answer('/legacy')).toEqual([200, 'anything,mine', ''])
    })
  })

  const request = async (controller, name: string) => app.fetch.action(controller, name)(new Request('http://a.test/'))

  /** A class whose methods note that they ran. `h` redirects. */
  function newController(Parent = app.Controller, names = 'abchxyz') {
    class Noting extends Parent {}
    for (const name of names) {
      Noting.prototype[name] = function () {
        app.ran.push(name)
        if ('hxyz'.includes(name)) this.redirectTo('/')
      }
    }
    return Noting
  }

  async function whatRuns(controller, action: string) {
    app.ran.length = 0
    await request(controller, action)
    return app.ran.join('')
  }

  test('what runs is what Rails runs', async () => {
    expect(RAILS).toHaveLength(150)
    for (const [calls, expected] of RAILS) {
      const classes = [newController()]
      while (classes.length < 3) classes.push(newController(classes.at(-1), ''))
      for (const [owner, method, names, options] of calls) classes[owner][method](...names, options)
      let ran = [[], [], []]
      try {
        for (const [index, controller] of classes.entries()) {
          for (const action of 'xyz') ran[index].push(await whatRuns(controller, action))
        }
      } catch (error) {
        expect(error.code).toBe('bad-callback')
        ran = null
      }
      expect(ran, JSON.stringify(calls)).toEqual(expected)
    }
  })

  test('with if and unless too', async () => {
    expect(RAILS_CONDITIONS).toHaveLength(60)
    for (const { levels, halts, ran } of RAILS_CONDITIONS) {
      let controller = newController(app.Controller, 'abcd')
      Object.assign(controller.prototype, { yes: async () => 1, no: () => null })
      for (const name of [...Object.keys(ran), ...(halts ?? '')]) {
        controller.prototype[name] = function () {
          app.ran.push(name === this.actionName ? 'action' : name)
          this.redirectTo('/')
        }
      }
      for (const level of levels) {
        controller = newController(controller, '')
        for (const { skip, name, options } of level)
          controller[skip ? 'skipBeforeAction' : 'beforeAction'](name, options)
      }
      for (const action of Object.keys(ran)) {
        expect(await whatRuns(controller, action), JSON.stringify(levels)).toBe(ran[action].replaceAll(' ', ''))
      }
    }
  })

  test('a condition is asked on each request, after the callbacks before it', async () => {
    const controller = newController()
    let isOn = false
    controller.beforeAction(() => {
      isOn = !isOn
    })
    controller.beforeAction('a', { if: [() => isOn, (self) => self.actionName === 'x'] })
    const handler = app.fetch.action(controller, 'x')
    for (let count = 0; count < 3; count++) await handler(new Request('http://a.test/'))
    expect(app.ran.join('')).toBe('axxax')
  })

  test.each([
    ['beforeAction', ['missing'], '"missing", which is no method'],
    ['beforeAction', ['missing', { only: 'y' }], '"missing", which is no method'],
    ['beforeAction', ['render'], '"render", which is no method'],
    ['beforeAction', ['h', { only: ['xx'] }], '"xx" in "only"'],
    ['beforeAction', ['h', { except: 'toString' }], '"toString" in "except"'],
    ['beforeAction', ['h', { onyl: ['x'] }], 'no option "onyl"'],
    ['beforeAction', ['h', { when: () => true }], 'no option "when"'],
    ['beforeAction', ['h', { if: undefined }], 'got undefined in "if"'],
    ['beforeAction', ['h', { unless: ['a', 'missing'] }], '"missing", which is no method'],
    ['skipBeforeAction', ['a', { if: true }], 'got a value of type boolean in "if"'],
    ['beforeAction', ['h', { only: [undefined] }], 'got undefined in "only"'],
    ['beforeAction', ['h', ['x']], 'got a value of type object'],
    ['beforeAction', [undefined], 'got undefined'],
    ['beforeAction', [{ only: 'x' }], 'names no callback'],
    ['skipBeforeAction', ['b'], '"b", which no earlier beforeAction declares'],
    ['skipBeforeAction', ['a', { only: undefined }], 'got undefined in "only"'],
    ['skipBeforeAction', ['a', { except: ['xx'] }], '"xx" in "except"'],
    ['skipBeforeAction', ['a', { onyl: 'y' }], 'no option "onyl"'],
  ])('%s(%j) is an error, every time, and the action does not run', async (method, args, message) => {
    const controller = newController()
    controller.beforeAction('a')
    const handler = app.fetch.action(controller, 'x')
    controller[method](...args)
    for (let attempt = 0; attempt < 2; attempt++) {
      await expect(handler(new Request('http://a.test/'))).rejects.toMatchObject({
        code: 'bad-callback',
        message: expect.stringContaining(message),
      })
    }
    expect(app.ran).toEqual([])
  })

  test('a mistake that needs no instance is refused when the route is added', () => {
    const controller = newController()
    controller.beforeAction('a', { onyl: 'x' })
    expect(() => app.fetch.action(controller, 'x')).toThrow('[bad-callback]')
  })

  test('a base class may name what only some of its subclasses have', async () => {
    const base = newController(app.Controller, 'a')
    base.beforeAction('a', 'b', { only: ['y'] })
    const [withY, withoutY] = [newController(base, 'by'), newController(base, 'x')]
    app.fetch.action(withY, 'y')
    expect([await whatRuns(withoutY, 'x'), await whatRuns(withY, 'y')]).toEqual(['x', 'aby'])
    await expect(request(newController(base, 'y'), 'y')).rejects.toThrow('"b", which is no method')
  })

  test('a function can be skipped, and raise: false allows a skip of nothing', async () => {
    const controller = newController()
    const guard = () => 'halted'
    controller.beforeAction(guard, 'a')
    controller.skipBeforeAction(guard, 'b', { raise: false })
    expect(await whatRuns(controller, 'x')).toBe('ax')
  })
})
