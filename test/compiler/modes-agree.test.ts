// Code on which compiled mode could take a short cut that changes the result.
import { describe, expect, test } from 'vitest'
import { createCompiler, MODES } from '../support/index.js'
import { answerOf, appWith, buildApp, EVENTS, events, RUNTIME } from './app.js'

describe('a helper that is replaced during a render', () => {
  const SECOND = `() => 'second'`
  const LIBRARY = `
    export function put(target, name, value) { target[name] = value }
    export function relabel(view) { Object.assign(view, { label: ${SECOND} }) }
    export class Decorator {
      constructor(private view) {}
      put(name, value) { this.view[name] = value }
    }`
  const projectWith = (body, more = '') =>
    appWith(
      `export class EventsController extends Controller {
        static { this.helperMethod('user', 'swapFromController') }
        user() { return 'ann' }
        swapFromController(name) { ${more} }
      }`,
      {
        'lib/change.ts': LIBRARY,
        'node_modules/kit/index.js': `export function relabelInPackage(view) { view.label = ${SECOND} }`,
        'app/helpers/events_helper.ts': `import { Decorator, put as assignTo, relabel } from '../../lib/change'
          import { relabelInPackage } from 'kit'
          export function label() { return 'first' }
          export function swap(name) { ${body} }`,
        'app/views/events/index.ejs': `<%= label() %> <% swap('label'); swapFromController('label') %><%= label() %>`,
        'app/views/events/user.ejs': `<%= user() %> <% swap('user'); swapFromController('user') %><%= user() %>`,
      },
    )

  async function expectPage(project, view, expected) {
    for (const mode of MODES) {
      const { EventsController } = (await buildApp(project, { mode, strict: true })).exports
      expect(new EventsController().render(view), mode).toBe(expected)
    }
  }

  test.each([
    `Object.assign(this, { label: ${SECOND} })`,
    `Object.assign(this, Object.fromEntries([[name, ${SECOND}]]))`,
    `Object.defineProperty(this, name, { value: ${SECOND} })`,
    `Object.defineProperties(this, { label: { value: ${SECOND} } })`,
    `Reflect.set(this, 'label', ${SECOND})`,
    `this[name] = ${SECOND}`,
    `const self = this as any; [1].forEach(function () { self[name] = ${SECOND} })`,
    `let view; view = name ? this : undefined; view[name] = ${SECOND}`,
    `({ a: this.label } = { a: ${SECOND} })`,
    `this.controller.helpers[name] = ${SECOND}`,
    `const { helpers } = this.controller; helpers[name] = ${SECOND}`,
    `Object.getPrototypeOf(this)[name] = ${SECOND}`,
    `assignTo(this, name, ${SECOND})`,
    'relabel(this)',
    `new Decorator(this).put(name, ${SECOND})`,
    `const same = (view) => view; same(this)[name] = ${SECOND}`,
    `[this].forEach((view) => { view[name] = ${SECOND} })`,
    `const put = Object.assign; put(this, { label: ${SECOND} })`,
    'relabelInPackage(this)',
  ])('by %s is seen at once', (body) => expectPage(projectWith(body), 'index', 'first second'))

  test('by a helperMethod is seen at once', () =>
    expectPage(projectWith('', `this.helpers[name] = ${SECOND}`), 'index', 'first second'))

  test.each([
    [`this.controller[name] = ${SECOND}`, ''],
    ['', `Object.assign(this, { [name]: ${SECOND} })`],
  ])("and so is a controller's method: %s%s", (body, more) => expectPage(projectWith(body, more), 'user', 'ann second'))

  test.each([
    ['index', `<%= label() %> <%- include('swap') %><%= label() %>`, 'controller.helpers.label', 'first second'],
    ['user', `<%= user() %> <%- include('swap') %><%= user() %>`, 'controller.user', 'ann second'],
  ])('by a template is seen at once: %s', async (view, source, target, expected) => {
    const project = projectWith('')
    project.write({ [`app/views/events/${view}.ejs`]: source, 'app/views/swap.ejs': `<% ${target} = ${SECOND} %>` })
    await expectPage(project, view, expected)
  })

  test("by a helper in another file, a constructor's closure or a decorator is seen at once", () => {
    const source = `import { once, swap } from '../../lib/change'
      export class EventsController extends Controller {
        static { this.helper('alpha', { swap }); this.helperMethod('user', 'signIn', 'next') }
        count = 0
        constructor() { super(); this.signIn = () => Object.assign(this, { user: () => 'root' }) }
        user() { return 'ann' }
        @once next() { return ++this.count }
      }`
    const project = appWith(source, {
      'tsconfig.json': JSON.stringify({ compilerOptions: { experimentalDecorators: true, target: 'es2022' } }),
      'lib/change.ts': `export function swap() { this.who = ${SECOND} }
        export { once } from 'kit'`,
      'node_modules/kit/index.js': `export const once = (_, key, { value: method }) => ({
        value() { const result = method.call(this); return Object.defineProperty(this, key, { value: () => result })[key]() },
      })`,
      'app/views/events/index.ejs':
        '<%= [who(), user(), next()] %> <% swap(); signIn() %><%= [who(), user(), next()] %>',
    })
    return expectPage(project, 'index', 'alpha,ann,1 second,root,1')
  })

  test('is still called directly where only comments, strings and other objects are written to', async () => {
    const codeOf = async (body) => {
      const { compiler, project } = createCompiler(projectWith(body))
      return (await compiler.view(project.path('app/views/events/index.ejs'))).code
    }
    const harmless = `// x.label = 3
      const counts = {}; counts[name] = 'x.label = 3'; Object.assign(counts, name); assignTo(counts, name, this)
      name.map(label, this); label.call(this); name.apply(this); new WeakMap().set(this, 1)`
    expect(await codeOf(harmless)).toMatch(/\blabel as /)
    expect(await codeOf(`this[name] = 1`)).not.toMatch(/\blabel as /)
  })

  test('gets a warning where the views were compiled without that file', async () => {
    const entry = `${RUNTIME}export class Other extends Controller {
      static { this.helper('alpha', { swap() { Object.assign(this, { who: () => 1, other: 2 }) } }) }
    }`
    const { warnings } = await buildApp(appWith(undefined, { 'entry.ts': entry }))
    expect(warnings).toEqual([expect.stringMatching(/entry\.ts:3:\d+: .*\[reassigned-helper\]/)])
  })
})

describe('a mixin on a parent that is picked at run time', () => {
  const MIXIN = `(Base) => class extends Base { static { this.helper({ who: () => 'mixin' }) } }`
  const PICKED = 'const picked = [Controller].at(0)'

  test.each([
    ['called where it is written', `export const EventsController = (${MIXIN})(picked)`, 1],
    ['in a variable', `const signed = ${MIXIN}\nexport const EventsController = signed(picked)`, 1],
    ['made by a function', `function make() { return ${MIXIN} }\nexport const EventsController = make()(picked)`, 1],
    [
      'imported',
      `import { Signed } from './signed'\nexport const EventsController = Signed(picked)\nclass A extends Map {}`,
      1,
    ],
    ['in a list', `export const EventsController = [${MIXIN}].reduce((base, mixin) => mixin(base), picked)`, 0],
  ])('falls back: %s', async (_, source, warningCount) => {
    const files = { 'entry.ts': `${RUNTIME}${PICKED}\n${source}`, 'signed.ts': `export const Signed = ${MIXIN}` }
    for (const mode of MODES) {
      const { exports, warnings } = await buildApp(appWith(undefined, files), { mode })
      expect(answerOf(exports.EventsController), mode).toBe('mixin - - -')
      const fallbacks = warnings.filter((text) => text.includes('[runtime-fallback]'))
      expect(fallbacks).toHaveLength(mode === 'compiled' ? warningCount : 0)
    }
  })
})

test.each([
  ['the same call', 'made', 'beta - b -'],
  ['another call', 'make()', 'factory - b -'],
])("an object from a class factory is included again only if it is not the parent's: %s", async (_, call, expected) => {
  const source = `
    function make() {
      const extras = { who: () => 'factory' }
      return { extras, Base: class extends Controller { static { this.helper(extras, 'beta') } } }
    }
    const made = make()
    export class EventsController extends made.Base { static { this.helper(${call}.extras) } }`
  for (const mode of MODES) {
    expect(answerOf((await buildApp(appWith(source), { mode })).exports.EventsController), mode).toBe(expected)
  }
})

test.each([
  ['a static method', 'this.note()', 'static note() { log.push(this.helpers.who()) }'],
  ['an instance', 'log.push(new this().helpers.who())', ''],
  ['a block', 'this.helper(() => { log.push(this.helpers.who()); return {} })', ''],
  ['its path', `log.push(this.controllerPath.replace('events', 'alpha')); this.controllerPath = 'other'`, ''],
])('a class that reads itself between its declarations sees those so far: %s', async (_, read, members) => {
  const source = `export const log = []
    export class EventsController extends Controller { static { this.helper('alpha'); ${read}; this.helper('beta') } ${members} }`
  for (const mode of MODES) {
    const { exports } = await buildApp(appWith(source), { mode })
    expect([exports.log, answerOf(exports.EventsController)], mode).toEqual([['alpha'], 'beta a b -'])
  }
})

test.each(MODES)('in %s mode, a variable that changes after a view has read it gets a warning', async (mode) => {
  const helper = `export let visits = 0, unread = 0, setUp\nsetUp = 1\nexport function visit() { visits++; unread++ }`
  const files = { 'app/helpers/events_helper.ts': helper, 'app/views/events/index.ejs': '<%= visits + setUp %>' }
  const diagnostics = await createCompiler(appWith(events(''), files), { mode }).compiler.check()
  expect(diagnostics).toMatchObject([{ code: 'reassigned-helper', severity: 'warning', line: 3, column: 27 }])
})

test.each(MODES)('the arguments of clearHelpers are evaluated in %s mode', async (mode) => {
  const source = events(
    `this.helper('alpha')\nthis.clearHelpers('a', log.push(1), ...[log.push(2)])`,
    'export const log = []',
  )
  const { exports } = await buildApp(appWith(source), { mode, strict: true })
  expect([answerOf(exports.EventsController), exports.log]).toEqual(['- - - -', [1, 2]])
})

describe.each(MODES)('in %s mode, a controller and a helper file may have', (mode) => {
  test("TypeScript's experimental decorators", async () => {
    const decorated = `const d = () => ({ a() {} }), e = () => {}
      class A { @d().a m() {} }
      @e! class B { m(@e! x) {} }`
    const project = appWith(events(`this.helper('alpha')`, decorated), {
      'tsconfig.json': JSON.stringify({ compilerOptions: { experimentalDecorators: true } }),
      'app/helpers/alpha_helper.ts': `${decorated}\nexport const who = () => 'alpha'`,
    })
    const { exports } = await buildApp(project, { mode, strict: true })
    expect(answerOf(exports.EventsController)).toBe('alpha - - -')
  })

  // Node can't run it yet.
  test('a deferred import', async () => {
    const deferred = `import defer * as beta from '../helpers/beta_helper'`
    const files = { 'app/helpers/alpha_helper.ts': `${deferred}\nexport const who = () => beta.who()` }
    const { compiler, transform } = createCompiler(appWith(events(`this.helper('alpha')`, deferred), files), { mode })
    expect(await compiler.check()).toEqual([])
    expect((await transform(EVENTS)).code).toContain(mode === 'compiled' ? '(this, "who", _who)' : 'path: "events"')
  })
})
