// What the build says of `beforeAction`, `rescueFrom` and `localizeWith`. Each table is one project.
import { describe, expect, test } from 'vitest'
import { createCompiler, MODES } from '../support/index.js'
import { RUNTIME } from './app.js'

const LIBRARY = `
  export const FORBIDDEN = 403
  export async function isAllowed(user) { return user.admin }
  export const mayEdit = (user): Promise<boolean> => lookUp(user)
  export const isAdmin = (user) => user.role === 'admin'
  export async function authorize(controller) { if (!(await load())) controller.redirectTo('/login') }
  export const forbidden = () => new Response('Forbidden', { status: 403 })
  export function requireRole(role) { return function () { if (this.role !== role) this.redirectTo('/') } }
  export const requireLevel = (level) => (controller) => controller.level >= level
  export function requireLogin() { if (!this.user) return false }`

const IMPORTS = `import * as auth from '../../lib/auth'
  import { FORBIDDEN, authorize, forbidden, isAdmin, isAllowed, mayEdit } from '../../lib/auth'
  import { requireLevel, requireLogin, requireRole } from '../../lib/auth'
  import { fromPackage } from 'kit'\n`

const ACTIONS = 'index() {} show() {} edit() {} isApi() {} deny() { this.response.status = 403 }'
const declaring = (calls, members = 'guard() {}') => `static { ${calls} } ${members}`
const guarded = (body) => declaring(`this.beforeAction('guard')`, `async guard() { ${body} }`)

/** For each class body, what `find` reports in it. */
async function reportsOn(bodies, options = {}, find = (compiler) => compiler.check()) {
  const before = RUNTIME + IMPORTS
  const classes = bodies.map((body, index) => `export class C${index} extends Controller { ${ACTIONS} ${body}\n}`)
  const files = {
    'lib/auth.ts': LIBRARY,
    'node_modules/kit/index.js': 'export const fromPackage = () => false',
    'app/controllers/all.ts': before + classes.join('\n'),
  }
  const diagnostics = await find(createCompiler(files, options).compiler)
  const indexAt = (line) => (before + classes.join('\n')).split('\n', line).filter((text) => /^export class/.test(text))
  return bodies.map((_, index) => diagnostics.filter(({ line }) => indexAt(line).length === index + 1))
}

async function expectCodes(cases, options?) {
  const reports = await reportsOn(
    cases.map(([body]) => body),
    options,
  )
  expect(cases.map(([body], index) => [body, ...reports[index].map(({ code }) => code)])).toEqual(cases)
}

const HALTS_UNDER_NEW_DEFAULTS = [
  ...[
    `if (!this.user) { console.log('refused', this.request); return false }`,
    `if (!this.user) { logger.warn('refused'); this.response.status = 403 }`,
    `if (!this.user) { this.response.status = 401; this.response.headers.set('www-authenticate', 'Basic') }`,
    'if (this.isLimited) this.response.status = 429',
    'if (!this.user) this.response.status = FORBIDDEN',
    'if (!this.admin) this.response.status = this.user ? 403 : 401',
    `if (!this.user) { this.response.status = 302; this.response.headers.set('location', '/login') }`,
    'if (!this.user) this.serverContext.status(403)',
    `const reply = this.serverContext; if (!this.user) { reply.code(401).header('a', 'b'); return }`,
    'const { response } = this; if (!this.user) response.status = 403',
    'if (!this.user) this.request.res.statusCode = 403',
    'if (!this.user) this.deny()',
    `if (!this.user) return this.redirectTo('/login'); if (!this.admin) return false`,
    'await authorize(this); if (!this.admin) return false',
    `if (!this.user) return new Error('Forbidden')`,
    `const error = new errors.HttpError(403); if (!this.user) return error`,
    'try { await verify() } catch (error) { return error }',
    'if (!this.user) return null',
    `if (!this.user) return { error: 'Forbidden' }`,
    'return this.user ? undefined : false',
    'return isAdmin(this.user)',
  ].map((body) => [guarded(body), 'guard-does-not-halt']),
  [declaring('this.beforeAction(requireLogin)'), 'guard-does-not-halt'],
  [declaring('this.beforeAction(requireLevel(3))'), 'guard-does-not-halt'],
  [declaring('this.beforeAction((page) => { page.deny() })'), 'guard-does-not-halt'],
  [declaring(`this.beforeAction('guard')`, 'guard = requireLevel(3)'), 'guard-does-not-halt'],
  [declaring('this.beforeAction(requireRole)'), 'uncalled-guard'],
  [declaring(`this.beforeAction(fromPackage, auth.requireLevel, { only: 'show' })`), 'uncalled-guard'],
]

const NEVER_HALTS = [
  [guarded('authorize(this)'), 'unawaited-promise'],
  [guarded('auth.authorize(this)'), 'unawaited-promise'],
  [guarded(`if (!isAllowed(this.user)) this.redirectTo('/')`), 'unawaited-promise'],
  [guarded(`const may = mayEdit(this.user); if (!may) this.redirectTo('/')`), 'unawaited-promise'],
  [guarded(`if (!this.user) new Response('Forbidden', { status: 403 })`), 'dropped-answer'],
  [guarded(`if (!this.user) Response.redirect('https://a.test/')`), 'dropped-answer'],
  [guarded(`if (!this.user) { const refusal = new Response('No') }`), 'dropped-answer'],
  [guarded('if (!this.user) forbidden()'), 'dropped-answer'],
  [guarded(`this.request.session.save(() => this.serverContext.redirect('/login'))`), 'late-answer'],
  [guarded(`lookUp().then((user) => { if (!user) this.redirectTo('/login') })`), 'late-answer'],
  ...[
    [`{ only: 'edit' }`, `{ only: 'show' }`],
    ['{}', `{ only: 'show' }`],
    [`{ except: 'index' }`, `{ except: 'show' }`],
    [`{ only: 'edit' }`, `{ if: 'isApi' }`],
  ].map(([first, second]) => [
    declaring(`this.beforeAction('guard', ${first}); this.beforeAction('guard', ${second})`),
    'redeclared-guard',
  ]),
]

const SOUND = [
  ...[
    `if (!this.user) this.serverContext.status(403).send('No')`,
    `if (!this.user) { this.serverContext.status(403); this.serverContext.end(); return false }`,
    `if (!this.user) { this.response.status = 403; return this.render('no') }`,
    `if (!this.user) { this.redirectTo('/login'); this.response.status = 303 }`,
    `if (!this.user) { this.response.status = 403; fromPackage(this) }`,
    `if (!this.user) this.serverContext.text('No', 403)`,
    `if (this.isFresh) this.response.status = 304`,
    'if (!this.user) return forbidden()',
    'await authorize(this); void authorize(this); return true',
    `if (!(await isAllowed(this.user)) || !isAdmin(this.user)) this.redirectTo('/')`,
    `await new Promise((done) => this.request.session.save(() => done(this.redirectTo('/'))))`,
    `this.roles.forEach((role) => { if (!role) this.redirectTo('/') })`,
    'this.order.status = 404; this.guard()',
  ].map(guarded),
  declaring(`this.beforeAction(requireRole('admin'), { only: 'edit' }); this.beforeAction(requireRole('a'))`),
  declaring(`this.beforeAction('guard', { only: 'edit' }); this.beforeAction('guard', { only: ['edit', 'show'] })`),
  declaring(`this.beforeAction('guard', { only: 'edit' }); this.beforeAction('guard', { except: 'index' })`),
  declaring(`this.beforeAction('guard'); this.skipBeforeAction('guard'); this.beforeAction('guard', { only: 'edit' })`),
].map((body) => [body.replace(`this.render('no')`, `'No'`)])

const UNCERTAIN = [
  guarded('return this.user'),
  guarded(`return !this.user && this.redirectTo('/login')`),
  guarded('this.response.status = this.params.status'),
  declaring('this.beforeAction((page) => (page.user = load()))'),
  declaring('this.beforeAction(fromPackage)'),
].map((body) => [body])

describe('a guard that lets the action run', () => {
  const ALL = [...HALTS_UNDER_NEW_DEFAULTS, ...NEVER_HALTS, ...SOUND, ...UNCERTAIN]

  test.each(MODES)('gets a warning in %s mode, and a sound one gets none', (mode) => expectCodes(ALL, { mode }))

  test("gets none under defaults: '0.3' where it now halts", () =>
    expectCodes([...HALTS_UNDER_NEW_DEFAULTS.map(([body]) => [body]), ...NEVER_HALTS], { defaults: '0.3' }))

  test('is listed as a change where those defaults halt it, or may', async () => {
    const bodies = [...HALTS_UNDER_NEW_DEFAULTS, ...UNCERTAIN, ...SOUND].map(([body]) => body)
    const reports = await reportsOn(bodies, { defaults: '0.3' }, (compiler) => compiler.changesByDefaults())
    expect(bodies.filter((_, index) => reports[index].length === 0)).toEqual(SOUND.flat())
    expect(reports[0][0].message).toContain('this callback will halt with 403')
  })

  test('gets it in a subclass that defines what its parent names, and in a class that its file routes', async () => {
    const source = `${RUNTIME}class Base extends Controller { static { this.beforeAction('authorize') } }
      export class Open extends Base { authorize() {} }
      export class Closed extends Base { authorize() { return false } }
      export class Routed extends Controller { static { this.beforeAction(() => false) } }
      app.get('/', action(Routed, 'index'))`
    const diagnostics = await createCompiler({ 'app/controllers/all.ts': source }).compiler.check()
    expect(diagnostics.map(({ code, line }) => `${code} ${line}`)).toEqual([
      'guard-does-not-halt 4',
      'guard-does-not-halt 5',
    ])
  })

  test('names the actions that a second declaration leaves unguarded', async () => {
    const calls = `this.beforeAction('guard', { only: ['edit', 'index'] }); this.beforeAction('guard', { only: 'show' })`
    const [[{ message }]] = await reportsOn([declaring(calls)])
    expect(message).toContain('does not run before edit, index')
  })

  test('is silenced in place by its own code or by likely-mistake, and by no other', () => {
    const silenced = (code) => declaring(`this.beforeAction(requireLogin) // view-helpers-ignore ${code}\n`)
    return expectCodes([
      [silenced('guard-does-not-halt')],
      [silenced('likely-mistake')],
      [silenced('tested-method'), 'guard-does-not-halt'],
    ])
  })
})

describe('rescueFrom, localizeWith, if and unless', () => {
  test('cause no fallback, and name methods that exist', async () => {
    const calls = (name) => [
      `this.rescueFrom(TypeError, [RangeError, fromPackage], '${name}')`,
      `this.localizeWith('${name}')`,
      `this.beforeAction('guard', { if: '${name}' })`,
      `this.beforeAction('guard', { unless: [() => true, '${name}'] })`,
      `this.beforeAction('guard'); this.skipBeforeAction('guard', { if: '${name}' })`,
    ]
    const functions = 'this.rescueFrom(Error, function () { return this.isApi() }); this.localizeWith(() => ({}))'
    const bodies = [...calls('isApi'), functions, ...calls('isAip')].map((each) =>
      declaring(`${each}; this.helperMethod('isApi')`),
    )
    const reports = await reportsOn(bodies, { strict: true })
    expect(reports.map((found) => found.map(({ code, remedy }) => `${code}: ${remedy.split('?')[0]}`))).toEqual([
      ...Array(6).fill([]),
      ...Array(5).fill(['bad-callback: Did you mean "isApi"']),
    ])
  })

  test("keep their meaning where they are the app's own", () =>
    expectCodes([
      [declaring(`this.rescueFrom('a', 'b')`, 'static rescueFrom() {}')],
      [declaring(`this.localizeWith('de')`, 'static localizeWith = (name) => name')],
      [
        declaring(`this.localizeWith('isApi')`, 'static localizeWith(name) { this.helperMethod(name) }'),
        'runtime-fallback',
      ],
    ]))
})
