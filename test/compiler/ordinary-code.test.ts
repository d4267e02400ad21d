import { describe, expect, test } from 'vitest'
import { MODES } from '../support/index.js'
import { answerOf, appWith, buildApp, EVENTS, events, holdsResolver, RUNTIME } from './app.js'

const ALPHA = 'alpha a - -'
const BOTH = 'beta a b -'
const ALPHA_AND_USER = 'alpha a - ann'
const BASE = `class Base extends Controller { static { this.helper('alpha') } }`
const base = (exported = 'export') => ({ 'lib/base.ts': `${RUNTIME}${exported} ${BASE}` })
const child = (imports, parent = 'Base') =>
  `${imports}\nexport class EventsController extends ${parent} { static { this.helper('beta') } }`
const SIGNED = `<T extends new (...args: any[]) => Controller>(Parent: T) => class extends Parent {
  static { this.helperMethod('user') }
  user() { return 'ann' }
}`
const helperFile = (code, extension = 'ts') => ({ [`app/helpers/events_helper.${extension}`]: code })
const PLAIN = 'export class EventsController extends Controller {}'

async function expectCompiled(source, expected, files = {}, options = {}) {
  const project = appWith(source, files)
  options.prepare?.(project)
  for (const mode of MODES) {
    const { exports, warnings, code } = await buildApp(project, { mode, strict: true, ...options.build })
    expect(answerOf(exports.EventsController), mode).toBe(expected)
    expect(warnings, mode).toEqual([])
    expect(holdsResolver(code), `the resolver in ${mode} mode`).toBe(mode === 'runtime')
  }
}

describe('a parent is found through', () => {
  test.each([
    ['a renamed import', child(`import { Base as Parent } from '../../lib/base'`, 'Parent'), base()],
    ['a default import', child(`import Base from '../../lib/base'`), base('export default')],
    ['a namespace import', child(`import * as lib from '../../lib/base'`, 'lib.Base'), base()],
    ['a .js specifier', child(`import { Base } from '../../lib/base.js'`), base()],
    ['a variable', child(`import { Base } from '../../lib/base'\nconst Parent = Base`, 'Parent'), base()],
    ['a cast', child(`import { Base } from '../../lib/base'`, '(Base as typeof Base)'), base()],
    [
      'barrels that import each other',
      child(`import { Renamed as Base } from '../../lib'`),
      {
        ...base(),
        'lib/index.ts': `export * from './one'\nexport * from './two'`,
        'lib/one.ts': `export * from './index'`,
        'lib/two.ts': `export { Base as Renamed } from './base'`,
      },
    ],
    [
      'a barrel that exports the runtime',
      null,
      {
        'lib/index.ts': `export * from 'unplugin-view-helpers/runtime'`,
        [EVENTS]: `import { Controller } from '../../lib'\n${events(`this.helper('alpha', 'beta')`)}`,
      },
    ],
    [
      'the runtime as a namespace',
      child(
        `import * as views from 'unplugin-view-helpers/runtime'\n${BASE.replace('Controller', 'views.Controller')}`,
      ),
    ],
    [
      'tsconfig paths',
      child(`import { Base } from '@lib/base'`),
      { ...base(), 'tsconfig.json': '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }' },
    ],
    [
      'package imports',
      child(`import { Base } from '#base'`),
      { ...base(), 'package.json': '{ "type": "module", "imports": { "#base": "./lib/base.ts" } }' },
    ],
  ])('%s', (_, source, files) => expectCompiled(source, BOTH, files))

  test('a symlinked workspace', () =>
    expectCompiled(
      child(`import { Base } from 'kit'`),
      BOTH,
      {
        '../kit/package.json': '{ "type": "module", "exports": "./base.ts" }',
        '../kit/base.ts': base()['lib/base.ts'],
      },
      { prepare: (project) => project.symlink('node_modules/kit', '../kit') },
    ))
})

describe('arguments can be', () => {
  const names = { 'lib/names.ts': `export const A = 'alpha'\nexport const LIST = [A, ['beta']] as const` }
  test.each([
    ['constants of another file', events('this.helper(LIST)', `import { LIST } from '../../lib/names'`)],
    ['spread', events('this.helper(...N.LIST, ...[])', `import * as N from '../../lib/names'`)],
    ['template strings', events('this.helper(`al${end}`, `beta`)', `const end = 'p' + 'ha'`)],
    ['typed', events(`this.helper('alpha' as const, <string>'beta' satisfies string)`)],
    ['properties', events('this.helper(names.a, b)', `const names = { a: 'alpha', b: 'beta' }\nconst { b } = names`)],
    ['taken apart', events('this.helper(a, b)', `const [, a] = [0, 'alpha'], { x: { b = 'beta' } } = { x: {} }`)],
    [
      'copied into a Set',
      events('this.helper(LIST)', `const LIST = ['alpha', 'beta']\nexport const set = new Set(LIST)`),
    ],
    [
      'static fields',
      `export class EventsController extends Controller {
        static readonly FIRST = 'alpha'
        static REST = ['beta'] as const
        static { this.helper(this.FIRST, ...EventsController.REST) }
      }`,
    ],
    ['frozen', events('this.helper(LIST)', `const LIST = Object.freeze(['alpha', 'beta'])`)],
    ['constants of the block', events(`const first = 'alpha'; this.helper(first, 'Beta')`)],
    ['members of an enum', events('this.helper(Name.A, Name.B)', `enum Name { A = 'alpha', B = 'beta' }`)],
    ['members of a const enum', events('this.helper(N.A, N.B)', `export const enum N { A = 'alpha', B = 'beta' }`)],
    ['what a function returns', events('this.helper(list())', `function list() { return ['alpha', 'beta'] }`)],
    ['a spread namespace', events(`this.helper('alpha', { ...B })`, `import * as B from '../helpers/beta_helper'`)],
    [
      'shorthand objects',
      events(`this.helper('alpha', { who, beta })`, `import { who, beta } from '../helpers/beta_helper'`),
    ],
    [
      'a block from another file',
      events(`this.helper('alpha', block)`, `import { block } from '../../lib/block'`),
      { 'lib/block.ts': `export function block() { const b = 'b'; return { who: () => 'beta', beta: () => b } }` },
    ],
    [
      'a namespace that a barrel exports',
      events(`this.helper(A, B)`, `import { A, B } from '../helpers'`),
      { 'app/helpers/index.ts': `export * as A from './alpha_helper'\nexport * as B from './beta_helper'` },
    ],
  ])('%s', (_, source, files) => expectCompiled(source, BOTH, { ...names, ...files }))

  test('a block that closes over the class and its file', () =>
    expectCompiled(
      `let calls = 0
      export class EventsController extends Controller {
        static #label = 'alpha'
        static { this.helper(() => ({ who: () => this.#label, alpha() { return calls++ >= 0 && 'a' } })) }
      }`,
      ALPHA,
    ))
})

describe('a controller can be', () => {
  const block = `static { this.helper('alpha', 'beta') }`
  test.each([
    ['a class expression', `export const EventsController = class extends Controller { ${block} }`],
    ['exported later', `class Inner extends Controller { ${block} }\nexport { Inner as EventsController }`],
    [
      'generic, under an abstract one',
      `abstract class Base<T> extends Controller { abstract item: T; ${block} }
      export class EventsController<T> extends Base<T[]> implements Object { item = [] }`,
    ],
    [
      'declared in several blocks',
      `export class EventsController extends Controller { static { this.helper('alpha') } x = 1; static { this.helper('beta') } }`,
    ],
    ['declared by its own name', events(`EventsController.helper('alpha'); this['helper']('beta')`)],
    [
      'declared among other statements',
      events(`this.helper('alpha')\n;[1].length\nthis.layout = false\nthis.helper('beta')`),
    ],
    [
      'written with no semicolons',
      `export class EventsController extends Controller {\nx = 1\n${block}\n*[Symbol.iterator]() {}\n}`,
    ],
    [
      'declared as in Rails',
      events(
        `this.helper('beta'); this.clear_helpers(); this.add_template_helper(A); this.helper('beta')`,
        `import * as A from '../helpers/alpha_helper'`,
      ),
    ],
    [
      'decorated',
      `const mark = (...args: unknown[]) => {}
      @mark export class EventsController extends Controller { ${block}\n @mark index() {} @mark accessor x = 1 }`,
    ],
    [
      'set up by static methods that keep a list for each class',
      `const filters = new WeakMap<object, string[]>()
      class Base extends Controller {
        static before(name: string) { filters.set(this, [...(filters.get(this) ?? []), name]) }
        static after(name: string) { if (!Object.hasOwn(this, 'afters')) this.afters = []; this.afters.push(name) }
      }
      export class EventsController extends Base { static { this.before('a'); this.after('b') } ${block} }`,
    ],
    [
      'made by a function',
      `function make() { return class extends Controller { ${block} } }\nexport const EventsController = make()`,
    ],
    [
      'used by its own methods and by other code',
      `export class EventsController extends Controller {
        ${block}
        static create() { return new this() }
        static instances = new Map<string, EventsController>()
        copy() { return new EventsController() instanceof EventsController }
      }
      export const all = [EventsController]
      String(EventsController)`,
    ],
    [
      'in a file with a shebang and CRLF',
      null,
      {
        [EVENTS]: `#!/bin/x\n${RUNTIME}${events(`\nthis.helper('alpha')\nthis.helper('beta')\n`)}`.replaceAll(
          '\n',
          '\r\n',
        ),
      },
    ],
    ['in a file with a BOM', null, { [EVENTS]: `\ufeff${RUNTIME}${events(`this.helper('alpha', 'beta')`)}` }],
  ])('%s', (_, source, files) => expectCompiled(source, BOTH, files))

  test('a file with parameter decorators', () =>
    expectCompiled(
      `const mark = (...args: unknown[]) => {}
      @mark export class EventsController extends Controller { ${block}\n index(@mark id: string) {} }`,
      BOTH,
      { 'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }' },
    ))

  test.each(['js', 'mjs', 'mts', 'jsx', 'tsx'])('a .%s file, as can its helper', (extension) => {
    const jsx = extension.endsWith('x') ? 'export const unused = () => <b>x</b>' : ''
    return expectCompiled(null, 'events - - -', {
      [`app/controllers/events_controller.${extension}`]: `${RUNTIME}${PLAIN}\n${jsx}`,
      ...helperFile(`export const who = () => 'events'\n${jsx}`, extension),
      'entry.ts': `export * from './app/controllers/events_controller.${extension}'`,
    })
  })
})

describe('a mixin can be', () => {
  const use = (parent) => `export class EventsController extends ${parent} { static { this.helper('alpha') } }`
  const imported = `import { Signed } from './concerns/signed'\n`
  const concern = { 'app/controllers/concerns/signed.ts': `${RUNTIME}export const Signed = ${SIGNED}` }
  test.each([
    ['in the same file', `const Signed = ${SIGNED}\n${use('Signed(Controller)')}`],
    ['imported', imported + use('Signed(Controller)')],
    ['applied beforehand', `${imported}const Parent = Signed(Controller)\n${use('Parent')}`],
    ['applied twice', imported + use('Signed(Signed(Controller))')],
    [
      'applied by another mixin',
      `${imported}const Both = (P) => class extends Signed(P) {}\n${use('Both(Controller)')}`,
    ],
    [
      'a function that declares a class',
      `function Signed<T extends typeof Controller>(Parent: T) {
        abstract class WithUser extends Parent { static { this.helperMethod('user') } user() { return 'ann' } }
        return WithUser
      }\n${use('Signed(Controller)')}`,
    ],
    [
      'given options',
      `const Exposing = (...names: string[]) => (Parent, name) => class extends Parent { static { this.helperMethod(names); this.helper(name) } user() { return 'ann' } }
      export class EventsController extends Exposing('user')(Controller, 'alpha') {}`,
    ],
    [
      'given an object of options, with defaults',
      `const Exposing = (Parent, { name = 'user', helper }: Options = {}) => class extends Parent { static { this.helperMethod(name); this.helper(helper) } user() { return 'ann' } }
      export class EventsController extends Exposing(Controller, { helper: 'alpha' }) {}`,
    ],
    [
      'applied in an argument',
      `${imported}${BASE}\nconst routes = new Map()\nroutes.set('/', Signed(Base))\nexport const EventsController = routes.get('/')`,
    ],
    [
      'applied by a function, to its arguments',
      `${imported}const Using = (Parent, name) => class extends Parent { static { this.helper(name) } }
      const base = (name) => Signed(Using(Controller, name))\nexport class EventsController extends base('alpha') {}`,
    ],
    ['the whole controller', `${imported}${BASE}\nexport const EventsController = Signed(Base)`],
  ])('%s', (_, source) => expectCompiled(source, ALPHA_AND_USER, concern))
})

describe('a helper file can have', () => {
  test.each([
    ['re-exports', `export * from './alpha_helper'\nexport { who, beta } from './beta_helper'`],
    [
      'overloads and types',
      `export function who(): string\nexport function who(x: 1): string\nexport function who() { return 'beta' }
      export type user = string\nexport interface Options {}\nexport declare const absent: 1
      export { alpha } from './alpha_helper'\nexport { type Thing, beta } from '../../lib/mixed'`,
    ],
    [
      'a type that is re-exported as if it were a value',
      `export * from '../../lib/mixed'\nexport const who = () => 'beta', alpha = () => 'a'`,
    ],
    [
      'a value with the name of an imported type',
      `import { Thing } from '../../lib/mixed'\nconst Thing = (_?: Thing) => 'beta'
      export const who = Thing, alpha = () => 'a', beta = () => 'b'`,
    ],
    [
      'wrapped functions',
      `const once = (fn) => { let result; return () => (result ??= fn()) }
      export const who = once(() => 'beta')\nexport const { alpha, beta } = { alpha: 'A'.toLowerCase.bind('A'), beta: () => 'b' }`,
    ],
    [
      'a default object',
      `export default { who() { return this.beta() + 'eta' }, alpha: () => 'a', beta: () => 'b' } satisfies object
      export const user = () => 'not a helper'`,
    ],
    [
      'a default function, which is no helper',
      `export default function user() { return 'no' }\nexport * from './alpha_helper'\nexport { who, beta } from './beta_helper'`,
    ],
    [
      'an import of its controller',
      `import { EventsController } from '../controllers/events_controller'
      export const who = () => EventsController.controllerPath === 'events' && 'beta'
      export const alpha = () => 'a', beta = () => 'b'`,
    ],
  ])('%s', (_, code) =>
    expectCompiled(PLAIN, BOTH, {
      ...helperFile(code),
      'lib/mixed.ts': `export type Thing = 1\nexport const beta = () => 'b'`,
    }),
  )
})

describe.each(['esbuild', 'rollup', 'webpack'])('with %s, the helper of a parent can import a child', (bundler) => {
  const files = {
    'app/controllers/application_controller.ts': `${RUNTIME}export class ApplicationController extends Controller {}`,
    'app/helpers/application_helper.ts': `import { EventsController } from '../controllers/events_controller'
      export const who = () => EventsController.controllerPath`,
    [EVENTS]: `import { ApplicationController } from './application_controller'
      export class EventsController extends ApplicationController {}`,
  }
  const last = `export * from './app/controllers/events_controller'`
  test.each([
    ['the child', ''],
    ['the parent', `export * from './app/controllers/application_controller'`],
    ['the helper', `export * from './app/helpers/application_helper'`],
  ])('when %s is imported first', (_, first) =>
    expectCompiled(null, 'events - - -', { ...files, 'entry.ts': `${first}\n${last}` }, { build: { bundler } }),
  )
})

test('a class that esbuild has renamed keeps its default helper', () =>
  expectCompiled(
    'export var EventsController = class _EventsController extends Controller {}',
    'events - - -',
    helperFile(`export const who = () => 'events'`),
  ))

test.each(MODES)('in %s mode, a function that its file replaces is judged by what replaces it', async (mode) => {
  const project = appWith(PLAIN, {
    ...helperFile(`export function count() { return 1 }\ncount = () => '<b>'`, 'js'),
    'app/views/events/index.ejs': '<%= count() %>',
  })
  const { EventsController } = (await buildApp(project, { mode })).exports
  expect(new EventsController().render('index')).toBe('&lt;b&gt;')
})

test('a helper file can be empty but for a comment', () =>
  expectCompiled(PLAIN, '- - - -', helperFile('// It exports nothing yet.')))

describe('an exposed method can be', () => {
  const exposing = (body = '') =>
    `export class EventsController extends Controller { static { this.helperMethod('user') } ${body} }`
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    'lib/members.ts': `export const addUser = (Class) => { Class.prototype.user = () => 'ann' }
      export const bound = (_, __, { value }) => ({ get() { return value.bind(this) } })`,
  }
  test.each([
    ['bound by a decorator', exposing(`@bound user() { return 'ann' }`)],
    ['added by a function', `${exposing()}\naddUser(EventsController)`],
    [
      'declared by a merged interface',
      `${exposing()}\nexport interface EventsController { user(): string }\n;[EventsController].forEach(addUser)`,
    ],
  ])('%s', (_, source) =>
    expectCompiled(`import { addUser, bound } from '../../lib/members'\n${source}`, '- - - ann', files),
  )
})

test('a class that is no controller is left alone', async () => {
  const source = `class Tool { static seen = []; static helper(name) { this.seen.push(name) } }
    export class HammerController extends Tool { static { this.helper('no_such_helper') } }
    ${PLAIN}`
  const { exports, warnings } = await buildApp(appWith(source), { strict: true })
  expect(exports.HammerController.seen).toEqual(['no_such_helper'])
  expect(warnings).toEqual([])
})
