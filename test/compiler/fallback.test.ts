import { describe, expect, test } from 'vitest'
import { buildError, MODES } from '../support/index.js'
import { answerOf, appWith, buildApp, EVENTS, events, RUNTIME } from './app.js'

const BOTH = 'beta a b -'
const withAlpha = (more, before) => events(`this.helper('alpha'); ${more}`, before)
const CHILD = `\nexport class ChildController extends EventsController { static { this.helperMethod('user') } user() { return 'ann' } }`

describe('what cannot be proved runs in runtime mode, with its descendants and one warning', () => {
  test.each([
    ['a condition', withAlpha(`if (Date.now()) this.helper('beta')`), `this.helper('beta')`],
    ['a short circuit', withAlpha(`Date.now() && this.helper('beta')`), `this.helper('beta')`],
    ['a loop', withAlpha(`for (const name of ['beta']) this.helper(name)`), 'this.helper(name)'],
    ['a callback', withAlpha(`['beta'].forEach((name) => this.helper(name))`), 'this.helper(name)'],
    ['a try', withAlpha(`try { this.helper('beta') } catch {}`), `this.helper('beta')`],
    ['the environment', withAlpha(`this.helper(process.env.NO_SUCH_NAME ?? 'beta')`), 'process.env'],
    ['a variable', withAlpha('this.helper(name)', `let name = 'alpha'\nname = 'beta'`), 'name)'],
    ['a changed array', withAlpha('this.helper(list)', `const list = []\nlist.push('beta')`), 'list)'],
    [
      'an array changed through an alias',
      withAlpha('this.helper(list)', `const list = [], same = list\nsame[0] = 'beta'`),
      'list)',
    ],
    [
      'an array that a function was given',
      withAlpha('this.helper(list)', `const list = []\nconst fill = (items) => items.push('beta')\nfill(list)`),
      'list)',
    ],
    [
      'a changed object',
      withAlpha('this.helper(more)', `const more = {}\nObject.assign(more, { who: () => 'beta', beta: () => 'b' })`),
      'more)',
    ],
    [
      'a block with two results',
      withAlpha(`this.helper(() => { if (!Date.now()) return {}; return { who: () => 'beta', beta: () => 'b' } })`),
      '() => { if',
    ],
    [
      'this handed to a function',
      withAlpha('setUp(this)', `const setUp = (owner) => owner.helper('beta')`),
      'setUp(this)',
    ],
    ['an alias of this', withAlpha(`const self = this; self.helper('beta')`), 'self = this'],
    ['a computed method', withAlpha(`this[name]('beta')`, `const name = 'helper'`), 'this[name]'],
    ['apply', withAlpha(`this.helper.apply(this, ['beta'])`), 'this.helper.apply'],
    [
      'a static method that declares',
      `class Base extends Controller { static use(name) { this.helper('alpha', name) } }
export class EventsController extends Base { static { this.use('beta') } }`,
      `this.use('beta')`,
    ],
    [
      'a static field that declares',
      `export class EventsController extends Controller { static done = this.helper('alpha', 'beta') }`,
      `this.helper('alpha', 'beta')`,
    ],
    ['a declaration after the class', `${withAlpha('')}\nEventsController.helper('beta')`, 'EventsController.helper'],
    [
      'a class handed to a function that declares',
      `${withAlpha('', `function setUp(owner) { owner.helper('beta') }`)}\nsetUp(EventsController)`,
      'setUp(EventsController)',
    ],
    [
      'a decorator that declares',
      `const withBeta = (owner) => { owner.helper('beta') }
@withBeta class EventsController extends Controller { static { this.helper('alpha') } }
export { EventsController }`,
      '@withBeta',
    ],
    [
      'a decorator that makes a subclass',
      `const withBeta = (Base) => class extends Base { static { this.helper('beta') } }
@withBeta class EventsController extends Controller { static { this.helper('alpha') } }
export { EventsController }`,
      '@withBeta',
    ],
    [
      "a member's decorator that declares",
      `const withAlpha = (_, context) => { context.addInitializer(function () { this.helper('alpha') }) }
export class EventsController extends Controller { @withAlpha static index() {} static { this.helper('beta') } }`,
      '@withAlpha',
    ],
    [
      'a static field that is changed',
      `export class EventsController extends Controller {
  static LIST = ['alpha']
  static { this.LIST.push('beta'); this.helper(this.LIST) }
}`,
      'this.LIST)',
    ],
    [
      'a parent that is chosen at run time',
      `class Base extends Controller { static { this.helper('alpha') } }
export class EventsController extends (Date.now() ? Base : Controller) { static { this.helper('beta') } }`,
      'Date.now() ?',
    ],
    [
      'a mixin with a condition',
      `const Mixed = (Parent) => class extends Parent { static { if (Date.now()) this.helper('alpha') } }
export class EventsController extends Mixed(Controller) { static { this.helper('beta') } }`,
      `this.helper('alpha')`,
    ],
  ])('%s', async (_, source, culprit) => {
    const project = appWith(source + CHILD)
    const before = (RUNTIME + source).slice(0, (RUNTIME + source).lastIndexOf(culprit)).split('\n')
    const place = `${EVENTS}:${before.length}:${before.at(-1).length + 1}`
    for (const mode of MODES) {
      const { exports, warnings } = await buildApp(project, { mode })
      expect(answerOf(exports.EventsController), mode).toBe(BOTH)
      expect(answerOf(exports.ChildController), mode).toBe('beta a b ann')
      expect(warnings).toEqual(mode === 'runtime' ? [] : [expect.stringContaining(`${place}: `)])
    }
    expect(await buildError(project, { strict: true })).toContain('[runtime-fallback]')
  })
})

test.each([
  ['a default export that is no plain object', events(''), `export default new Map()\nexport const who = () => 'x'`],
  [
    'a controllerPath field with no value',
    'export class EventsController extends Controller { static controllerPath }',
    `export const who = () => 'x'`,
  ],
])('%s gives the same helpers in both modes', async (_, source, helper) => {
  const project = appWith(source, { 'app/helpers/events_helper.ts': helper })
  for (const mode of MODES) {
    expect(answerOf((await buildApp(project, { mode })).exports.EventsController), mode).toBe('- - - -')
  }
})

describe('a declaration that reaches a compiled class at run time', () => {
  const late = { code: 'late-declaration', message: expect.stringContaining("mode: 'runtime'") }

  test.each(['helper', 'helperMethod', 'helper_attr', 'clearHelpers'])(
    '%s throws, and changes nothing',
    async (name) => {
      const { EventsController } = (await buildApp(appWith(withAlpha('')))).exports
      expect(() => EventsController[name]('beta')).toThrow(expect.objectContaining(late))
      expect(answerOf(EventsController)).toBe('alpha a - -')
    },
  )

  test('is warned of where another file makes it', async () => {
    const entry = `import { EventsController } from './${EVENTS}'\nexport const extend = () => EventsController.helper('beta')`
    const { warnings } = await buildApp(appWith(withAlpha(''), { 'entry.ts': entry }))
    expect(warnings).toEqual([expect.stringMatching(/entry\.ts:2:29: .*\[late-declaration\]/)])
  })

  test.each([`'object'`, `'all'`])("throws where a helper file's object has grown, under %s", async (argument) => {
    const project = appWith(events(`this.helper(${argument})`), {
      'app/helpers/object_helper.ts': 'export default { one() {} }',
      'entry.ts': `import object from './app/helpers/object_helper'\nobject.two = () => {}\nexport * from './${EVENTS}'`,
    })
    const { EventsController } = (await buildApp(project)).exports
    expect(() => new EventsController().helpers).toThrow(expect.objectContaining(late))
  })

  test('is warned of where it is made on Controller itself', async () => {
    const { warnings } = await buildApp(appWith(withAlpha('', `Controller.helper('beta')`)))
    expect(warnings).toEqual([expect.stringMatching(/events_controller\.ts:2:1: .*\[late-declaration\]/)])
  })

  test('throws where a file that the compiler never read has changed an array', async () => {
    const project = appWith(events('this.helper(list)', `import { list } from '../../lib/list'`), {
      'lib/list.ts': `export const list = ['alpha']`,
      'lib/change.ts': `import { list } from './list'\nlist.push('beta')`,
      'entry.ts': `import './lib/change'\nexport * from './${EVENTS}'`,
    })
    const { EventsController } = (await buildApp(project)).exports
    expect(() => new EventsController().helpers).toThrow(expect.objectContaining(late))
  })
})

describe.each(MODES)('in %s mode, a subclass that is made at run time', (mode) => {
  test('has the helpers of its parent, and its own methods', async () => {
    const { EventsController } = (await buildApp(appWith(withAlpha(`this.helperMethod('user')`)), { mode })).exports
    class Made extends EventsController {
      user() {
        return 'bob'
      }
    }
    expect(answerOf(Made)).toBe('alpha a - bob')
    expect(answerOf(EventsController)).toBe('alpha a - ann')
  })

  test('can declare helpers in a function that the compiler can see', async () => {
    const source = `${withAlpha('')}
      export const make = (name) => class extends EventsController { static { this.helper(name) } }
      export const extend = (Parent) => class extends Parent { static { this.helper('beta') } }`
    const { make, extend, EventsController } = (await buildApp(appWith(source), { mode })).exports
    expect(answerOf(make('beta'))).toBe(BOTH)
    expect(answerOf(extend(EventsController))).toBe(BOTH)
    expect(answerOf(EventsController)).toBe('alpha a - -')
  })
})

test('a subclass that no compiler saw is refused if it declares, where the bundle has no resolver', async () => {
  const { EventsController } = (await buildApp(appWith(withAlpha('')))).exports
  class Made extends EventsController {}
  expect(() => {
    Made.helper('beta')
    return new Made().helpers
  }).toThrow(expect.objectContaining({ code: 'late-declaration' }))
})
