import { describe, expect, test } from 'vitest'
import { build, createCompiler, MODES } from '../support/index.js'
import { answerOf, appWith, buildApp, EVENTS, events, RUNTIME } from './app.js'

const VIEWS = Object.fromEntries(
  ['events/index', 'events/page.html', 'application/side', 'users/show', 'posts/draft', 'shared/menu', 'top']
    .concat('layouts/admin', 'layouts/print/wide')
    .map((name) => [`app/views/${name}.ejs`, '']),
)

/** Each diagnostic of a controllers file, with the text at its place. */
async function found(source, files = {}) {
  const text = RUNTIME + source
  const diagnostics = await createCompiler({ ...VIEWS, [EVENTS]: text, ...files }).compiler.check()
  return diagnostics.map(({ severity, code, line, column, remedy }) => {
    const place = /^[\w'".`/]+/.exec(text.split('\n')[line - 1].slice(column - 1))[0]
    return [severity, code, place, /Did you mean "(.*?)"/.exec(remedy)?.[1]].filter(Boolean).join(' ')
  })
}

const controller = (members) => `
  class ApplicationController extends Controller {}
  export class EventsController extends ApplicationController { ${members} }`

describe('a view or a layout that a controller names', () => {
  test('gets a warning with the nearest name where there is none', async () => {
    const members = `
      static layout = 'admn'
      static { this.layout = 'print' }
      a() { return this.render('indx') }
      async b() { return await this.renderAsync(this.params.x ? 'shared/mneu' : \`menu\`) }
      c = () => this.render('index', {}, { layout: 'amdin' })
      d() { return [1].map(() => this.helpers.render('sid')) }`
    expect(await found(controller(members))).toEqual(
      ["'admn' admin", "'print'", "'indx' index", "'shared/mneu' shared/menu", '`menu` shared/menu', "'amdin' admin"]
        .concat("'sid' side")
        .map((each) => `warning missing-view ${each}`),
    )
  })

  test('is found through casts, optional calls, `super` and a getter', async () => {
    const members = `
      static get layout() { return Date.now() ? 'admn' : false }
      a() { return (this as any).render('indx' as string) }
      b() { return this?.render!('idnex') }
      c() { return super.render('inde') }`
    expect(await found(controller(members))).toEqual(
      ["'admn' admin", "'indx' index", "'idnex' index", "'inde' index"].map((each) => `warning missing-view ${each}`),
    )
  })

  test('is looked for as a render looks for it', async () => {
    const names = ['index', 'index.ejs', 'page', 'page.html', 'side', 'top', '/top', 'users/show']
    const members = `
      static layout = 'print/wide'
      a() { return [${names.map((name) => `this.render('${name}')`)}] }
      b() { return this.render('index', {}, { layout: 'shared/menu' }) }
      c(name) { return this.render(name, { layout: 'a local' }, { layout: false }) }
      d() { return { render() {}, e() { this.render('another object') } } }`
    expect(await found(controller(members))).toEqual([])
  })

  test("may be a subclass's, wherever that is", async () => {
    const source = `
      const Shown = (Base) => class extends Base { show() { return this.render('show') } }
      export class Crud extends Controller { draft() { return this.render('draft') } }
      export abstract class Unused extends Controller { edit() { return this.render('edit') } }
      export class UsersController extends Shown(Controller) {}
      export class EventsController extends Shown(Controller) {}
      export class Own extends Controller { render(name) {} a() { this.render('anything') } }`
    const posts = `import { Crud } from '../app/controllers/events_controller'\nclass PostsController extends Crud {}`
    expect(await found(source, { 'lib/posts.ts': posts })).toEqual([])
    expect(await found(source)).toEqual(["warning missing-view 'draft' posts/draft"])
  })

  test.each(MODES)('is checked once by a build in %s mode, outside the controllers folder too', async (mode) => {
    const { warnings } = await build(
      {
        ...VIEWS,
        [EVENTS]: RUNTIME + controller(`a() { return this.render('indx') }`),
        'entry.ts': `import { EventsController } from './${EVENTS}'
          export class Other extends EventsController { b() { return this.render('sid') } }`,
      },
      { mode },
    )
    expect(warnings.map((text) => /There is no view "(\w+)"/.exec(text)[1]).sort()).toEqual(['indx', 'sid'])
  })
})

test('a page that is rendered and dropped gets a warning', async () => {
  const members = `
    a() { this.render('index') }
    protected async b() { if (this.params.x) await this.renderAsync('index') }
    c() { this.params.x && this.render('index') }
    d() { void this.render('index'); const page = this.render('index'); console.log(this.render('index')); return page }`
  expect(await found(controller(members))).toEqual(
    ['this.render', 'this.renderAsync', 'this.render'].map((each) => `warning dropped-render ${each}`),
  )
})

describe('code in a controller that can hardly be meant', () => {
  const MEMBERS = 'user() {} async isOwner() {} get isAdmin() { return false } hook = () => {};'

  test.each([
    ['a() { if (!this.user) return 1 }', 'tested-method this.user'],
    ['a() { return this.isAdmin || this.user ? 1 : 2 }', 'tested-method this.user'],
    ['a = () => this.user && this.user.name', 'tested-method this.user'],
    ['a() { if (this.isAdmin && !this.isOwner()) return 1 }', 'unawaited-promise this.isOwner'],
    [`static { this.helperAttr('user') }`, `method-as-attribute 'user'`],
    [`layout = 'admin'`, 'misplaced-layout layout'],
    [`static layout() { return 'admin' }`, 'misplaced-layout layout'],
    [`a() { return this.render('index', { layout: false }) }`, 'misplaced-layout layout'],
    [`a() { return this.renderAsync('index', { a: 1, layout: 'layouts/admin' }) }`, 'misplaced-layout layout'],
  ])('gets a warning: %s', async (member, expected) => {
    expect(await found(controller(MEMBERS + member))).toEqual([`warning ${expected}`])
  })

  test.each([
    'async a() { if (!this.user() || !this.isAdmin || !this.hook || !(await this.isOwner())) return 1 }',
    'a() { if (this.user) this.user(); return this.user && this.user() }',
    'a() { return function () { return !this.user } } static b() { return !this.user }',
    `static { this.helperAttr('isAdmin', 'hook') }`,
    `a() { return this.render('index', {}, { status: 422 }) }`,
    `layout = 'grid'; a() { return this.render('index', { layout: 'grid', status: 404 }) }`,
    `a() { return this.render('index', { layout: 'admin' }, { layout: 'admin' }) }`,
    `render(name, locals) { return locals.layout } a() { return this.render('index', { layout: false }, { status: 1 }) }`,
  ])('is told from what is right: %s', async (member) => {
    expect(await found(controller(MEMBERS + member))).toEqual([])
  })
})

describe('beforeAction', () => {
  test('compiles, and stays in the code', async () => {
    const source = `
      const Guarded = (Base) => class extends Base { static { this.beforeAction('guard'); this.helper('beta') } guard() {} }
      const OPEN = ['user']
      export class EventsController extends Guarded(Controller) {
        static {
          this.beforeAction(function () { this.user() }, (controller) => controller.user(), { except: OPEN })
          this.helper('alpha')
          this.skipBeforeAction('guard', { only: OPEN })
          this.helperMethod(OPEN)
        }
        user() { return 'ann' }
      }
      EventsController.beforeAction('guard')`
    const { exports, code } = await buildApp(appWith(source), { strict: true })
    expect(answerOf(exports.EventsController)).toBe('alpha a b ann')
    expect(code).toMatch(/this\.beforeAction\("guard"\)[\s\S]*this\.skipBeforeAction\("guard"/)
  })

  test('is an error where it names what no class can have', async () => {
    const members = `
      static {
        this.beforeAction('requireLogn', { only: ['index', 'shwo'] })
        this.skipBeforeAction('requireLogin', { except: 'indx', onyl: 'show' })
        this.skipBeforeAction('absent', { raise: false })
      }
      private requireLogin() {}
      index() {}
      show = () => {}`
    expect(await found(controller(members))).toEqual(
      ["'requireLogn' requireLogin", "'shwo' show", "'indx' index", 'onyl only'].map(
        (each) => `error bad-callback ${each}`,
      ),
    )
  })

  const guarded = (body) => controller(`static { this.beforeAction('guard') } async guard() { ${body} }`)

  test.each([
    'if (!this.user) return false',
    'await this.load(); if (!this.user) { return false }',
    'return this.user !== undefined',
    'return !!this.user',
    'return Boolean(this.user)',
    'if (!this.event) this.response.status = 404',
    'if (!this.user) this.response.status = 401',
    'if (!this.user) { this.response.status = 403; return } await this.load()',
    'if (!this.user) { this.response.status = 403; return false }',
  ])('gets a warning where it refuses and does not halt: %s', async (body) => {
    expect(await found(guarded(body))).toEqual(["warning guard-does-not-halt 'guard'"])
  })

  test.each([
    `if (!this.user) { this.redirectTo('/login'); return false } return true`,
    `if (!this.user) { this.response.status = 403; return 'Forbidden' }`,
    `if (this.user) return; if (this.isApi) this.response.status = 401; return 'Sign in'`,
    `if (!this.user) { this.response.status = 403; throw new Error('Forbidden') }`,
    'if (!this.event) this.response.status = 201',
    'this.admins = this.users.filter((user) => { return user.role === 1 })',
  ])('gets none where it halts, or does not mean to: %s', async (body) => {
    expect(await found(guarded(body))).toEqual([])
  })

  test("gets that warning for a parent's method, a field and a function, but not in a skip", async () => {
    const source = `class Base extends Controller { inherited() { return false } }
      export class EventsController extends Base {
        static { this.beforeAction('inherited', 'field', function () { return !this.user }); this.skipBeforeAction('field') }
        field = () => this.user != null
      }`
    expect(await found(source)).toEqual(
      ["'inherited'", "'field'", 'function'].map((at) => `warning guard-does-not-halt ${at}`),
    )
  })

  const delegating = (call, method) =>
    controller(`static { this.beforeAction('guard') } async guard() { ${call} } ${method}`)
  const REDIRECTS = `async check() { if (!(await this.load())) this.redirectTo('/login') }`
  const ANSWERS = `check() { if (!this.user) return new Response('Forbidden', { status: 403 }) }`

  test.each([
    ['this.check()', REDIRECTS, 'unawaited-promise'],
    ['if (this.isPrivate) { this.check() }', 'check = async () => {}', 'unawaited-promise'],
    ['this.isPrivate && this.check()', REDIRECTS, 'unawaited-promise'],
    ['this.check()', ANSWERS, 'dropped-answer'],
    ['await this.check()', `async ${ANSWERS}`, 'dropped-answer'],
    ['this.check()', `check = () => (this.user ? undefined : this.render('index'))`, 'dropped-answer'],
    ['await this.check()', `async check() { return await this.renderAsync('index') }`, 'dropped-answer'],
    ['this.check()', 'check() { if (!this.user) return Response.json({}, { status: 401 }) }', 'dropped-answer'],
  ])('gets a warning where it ignores the outcome of %s on %s', async (call, method, code) => {
    expect(await found(delegating(call, method))).toEqual([`warning ${code} 'guard'`])
  })

  test.each([
    ['await this.check()', REDIRECTS],
    ['void this.check()', REDIRECTS],
    ['return this.check()', `async ${ANSWERS}`],
    ['const refusal = this.check(); if (refusal) return refusal', ANSWERS],
    ['this.check()', `check() { if (!this.user) return this.redirectTo('/login') }`],
    ['this.check()', `check() { this.pages = ['index'].map((name) => { return this.render(name) }) }`],
    ['setTimeout(() => { this.check() })', REDIRECTS],
  ])('gets none for %s on %s', async (call, method) => {
    expect(await found(delegating(call, method))).toEqual([])
  })

  test('gets that warning in a function, which may call its argument or super', async () => {
    const source = `class Base extends Controller { ${REDIRECTS} }
      export class EventsController extends Base {
        static { this.beforeAction((page) => { page.check() }, (page) => page.check(), 'check') }
        async check() { super.check() }
      }`
    const places = (await createCompiler({ [EVENTS]: RUNTIME + source }).compiler.check()).map(
      ({ code, line, column }) => `${code} ${(RUNTIME + source).split('\n')[line - 1].slice(column - 1, column + 10)}`,
    )
    expect(places.sort()).toEqual(["unawaited-promise 'check') }", 'unawaited-promise (page) => {'])
  })

  const UNDECLARED = [
    `static beforeAction = ['guard']; guard() {}`,
    `static beforeAction = 'guard'; guard() {}`,
    `static beforeAction = { guard: { only: ['index'] } }; guard() {}`,
    `beforeAction = ['guard']; guard() {}`,
    `beforeAction() { if (!this.user) this.redirectTo('/login') }`,
    `beforeAction() { return this.guard() } guard() {}`,
    `beforeAction = async () => { if (!this.user) throw new Error('Forbidden') }`,
    `beforeAction() { if (!this.user) return new Response('Forbidden', { status: 403 }) }`,
  ]

  test.each(UNDECLARED)('gets a warning as a member that no code reads: %s', async (members) => {
    const other = `${RUNTIME}class A extends Controller { static { this.beforeAction('a') } a() {} }\nA.beforeAction('a')`
    expect(await found(controller(members), { 'lib/a.ts': other })).toEqual(['warning undeclared-guard beforeAction'])
  })

  test.each([
    'export const run = (controller) => controller.beforeAction?.()',
    'export const run = (Class) => Class.beforeAction.map(String)',
    'export const run = ({ beforeAction }) => beforeAction',
    `export class Base { dispatch() { this.beforeAction('index') } }`,
  ])("gets none as a member that the app's own code reads: %s", async (reader) => {
    for (const members of UNDECLARED) expect(await found(controller(members), { 'lib/run.ts': reader })).toEqual([])
  })

  test.each([`static beforeAction = ['text']`, `beforeAction() { return 'text' }`])(
    'gets none as a member that is no guard: %s',
    async (members) => expect(await found(controller(members))).toEqual([]),
  )

  test("may name a subclass's methods", async () => {
    const source = `export class Base extends Controller { static { this.beforeAction('load', { only: 'show' }) } }`
    const child = `import { Base } from '../app/controllers/events_controller'\nclass A extends Base { load() {} show() {} }`
    expect(await found(source, { 'lib/child.ts': child })).toEqual([])
  })

  test("is left alone where it is the class's own", async () => {
    const own = (body) =>
      events(`this.beforeAction('anything', { if: 1 })`).replace('protected', `static beforeAction() { ${body} }\n`)
    expect(await found(own(''))).toEqual([])
    expect(await found(own(`this.helperMethod('user')`))).toContainEqual(expect.stringContaining('runtime-fallback'))
  })
})
