import { describe, expect, test } from 'vitest'
import { buildError, bundle, MODES } from '../support/index.js'
import { answerOf, appWith, buildApp, EVENTS, events, RUNTIME } from './app.js'

const withMembers = (declarations, members) =>
  `export class EventsController extends Controller {\n  static { ${declarations} }\n  ${members}\n}`

function placeOf(source, culprit) {
  const before = (RUNTIME + source).slice(0, (RUNTIME + source).indexOf(culprit)).split('\n')
  return `${EVENTS}:${before.length}:${before.at(-1).length + 1}: `
}

describe.each(MODES)('in %s mode', (mode) => {
  test.each([
    ['missing-helper', events(`this.helper('beta', 'alhpa')`), `'alhpa'`, ['Did you mean "alpha"?', 'app/helpers']],
    ['missing-helper', events(`this.helper('alpha_helper')`), `'alpha_helper'`, ['Did you mean "alpha"?']],
    ['missing-helper', events(`this.helper('../controllers/events')`), `'../`, []],
    ['bad-argument', events('this.helper(42)'), '42', ['`42`']],
    ['bad-argument', events(`this.helper(['alpha', null])`), 'null', []],
    ['bad-argument', events(`this.helper(() => ({}), 'alpha')`), '() =>', ['last argument']],
    ['bad-argument', events('this.helper(class Tools {})'), 'class Tools', []],
    ['bad-argument', events('this.helper(() => 1)'), '() => 1', ['block']],
    ['bad-argument', events('this.helper(new Map())'), 'new Map', []],
    ['bad-argument', events('this.helperMethod(true)'), 'true', ['strings']],
    ['reserved-name', events(`this.helperMethod('render')`), `'render'`, []],
    ['reserved-name', events('this.helper({ controller() {} })'), 'controller()', []],
    ['private-member', withMembers(`this.helperMethod('#user')`, '#user() {}'), `'#user'`, ['protected']],
    ['private-member', withMembers(`this.helperMethod('user')`, '#user() {}'), `'user'`, []],
    ['getter-as-method', withMembers(`this.helperMethod('user')`, 'get user() { return 1 }'), `'user'`, ['helperAttr']],
    ['getter-as-method', events(`this.helperMethod('params')`), `'params'`, ['helperAttr']],
    ['undefined-method', events(`this.helperMethod('usre')`), `'usre'`, ['Did you mean "user"?']],
  ])('%s: %#', async (code, source, culprit, hints) => {
    const message = await buildError(appWith(source), { mode })
    for (const part of [placeOf(source, culprit), `[${code}]`, '^', ...hints]) expect(message).toContain(part)
  })

  test('two files that spell one name are both named', async () => {
    const message = await buildError(appWith(events(''), { 'app/helpers/AlphaHelper.js': '' }), { mode })
    expect(message).toMatch(/AlphaHelper\.js and .*alpha_helper\.ts .*\[duplicate-helper\]/)
  })

  test('a reserved name is shown in the helper file', async () => {
    const files = { 'app/helpers/events_helper.ts': '\nexport function render() {}' }
    expect(await buildError(appWith(events(''), files), { mode })).toMatch(
      /events_helper\.ts:2:\d+: .*\[reserved-name\]/,
    )
  })

  test.each([
    ['a syntax error', 'export function who( {', /alpha_helper\.ts:1:\d+/],
    ['a bad import', `import { x } from './nowhere'\nexport const who = () => x`, /\.\/nowhere/],
    ['a bad re-export', `export * from './nowhere'`, /\.\/nowhere/],
  ])('a helper with %s shows that, and is not taken for missing', async (_, code, expected) => {
    const project = appWith(events(`this.helper('alpha')`), { 'app/helpers/alpha_helper.ts': code })
    const message = await buildError(project, { mode })
    expect(message).toMatch(expected)
    expect(message).not.toContain('missing-helper')
  })

  test.each([
    [
      'a subclass in another folder',
      '',
      {
        'lib/sub.ts': `import { EventsController } from '../${EVENTS}'\nexport class Sub extends EventsController { later() {} }`,
      },
    ],
    ['the constructor', 'constructor() { super(); this.later = () => 1 }', {}],
    ['a declared field', 'declare later: () => unknown', {}],
  ])('helperMethod may name a method of %s', async (_, members, files) => {
    const { warnings } = await bundle(appWith(withMembers(`this.helperMethod('later')`, members), files), { mode })
    expect(warnings).toEqual([])
  })

  test(`under 'all', a replaced helper is warned of with both files`, async () => {
    const { warnings, exports } = await buildApp(appWith(events(`this.helper('all')`)), { mode, strict: true })
    expect(warnings).toEqual([
      expect.stringMatching(/beta_helper\.ts replaces .*alpha_helper\.ts:1.*\[shadowed-helper\]/),
    ])
    expect(answerOf(exports.EventsController)).toBe('beta a b -')
  })

  test(`under 'all', an override is not warned of`, async () => {
    const beta = `${RUNTIME}export const who = override((inherited) => () => inherited() + '!')`
    const project = appWith(events(`this.helper('all')`), { 'app/helpers/beta_helper.ts': beta })
    const { warnings, exports } = await buildApp(project, { mode })
    expect(warnings).toEqual([])
    expect(answerOf(exports.EventsController)).toBe('alpha! a - -')
  })
})
