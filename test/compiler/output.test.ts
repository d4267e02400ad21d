import { expect, test } from 'vitest'
import { createCompiler } from '../support/index.js'
import { answerOf, appWith, buildApp, EVENTS, events, RUNTIME } from './app.js'

const prototypesOf = (object) =>
  object === Object.prototype ? [] : [object, ...prototypesOf(Object.getPrototypeOf(object))]

test('declarations are removed, and the rest of the file is as it was', async () => {
  const source = events(`this.helper('alpha'); this.helperMethod('user')`, '// A comment.')
  const { code } = await createCompiler(appWith(source)).transform(EVENTS)
  expect(code).not.toMatch(/this\.helper/)
  expect(code).toContain('class EventsView extends View {')
  expect(code).toContain('defineHelper(this, "who", _who);')
  expect(code).toContain('this.controller.user(...args)')
  expect(code).toContain('// A comment.')
  expect(code).toContain(`protected user() { return 'ann' }`)
})

test('however deep the controllers, a view has a class for each of them, and holds the very functions', async () => {
  const levels = Array.from({ length: 12 }, (_, index) => {
    const parent = index === 0 ? 'Controller' : `Level${index - 1}`
    return `class Level${index} extends ${parent} { static { this.helper({ at${index}: () => ${index} }) } }`
  })
  const source = `${levels.join('\n')}
    export class EventsController extends Level11 { static { this.helper('alpha') } }
    export { alpha } from '../helpers/alpha_helper'`
  const { EventsController, alpha } = (await buildApp(appWith(source), { strict: true })).exports
  const { helpers } = new EventsController()
  const names = prototypesOf(Object.getPrototypeOf(helpers)).map((each) => each.constructor.name.replace(/^_|\d$/, ''))
  expect(names.slice(0, -2)).toEqual(['EventsView', ...levels.map((_, index) => `Level${11 - index}View`)])
  expect([helpers.at0(), helpers.at11()]).toEqual([0, 11])
  expect(helpers.alpha).toBe(alpha)
  expect(Object.getOwnPropertyNames(helpers)).toEqual(['controller'])
})

test(`controllers with 'all' share one base, and do not repeat its bindings`, async () => {
  const source = ['Events', 'Users']
    .map((name) => `export class ${name}Controller extends Controller { static { this.helper('all') } }`)
    .join('\n')
  const { exports, code } = await buildApp(appWith(source, { 'app/views/shared/probe.ejs': '' }))
  const [events, users] = [exports.EventsController, exports.UsersController].map((each) => each.viewContextClass)
  expect(events).not.toBe(users)
  expect(Object.getPrototypeOf(events)).toBe(Object.getPrototypeOf(users))
  expect(code.match(/"alpha", /g)).toHaveLength(1)
})

test('names and paths stay text in generated code', async () => {
  const odd = `'"\`\${x}\\\n\u2028*/</script>`
  const source = `export class EventsController extends Controller {
    static controllerPath = ${JSON.stringify(odd)}
    static { this.helperMethod(${JSON.stringify(odd)}); this.helper('it\\'s $(odd)', { ${JSON.stringify(`${odd}2`)}: () => 2 }) }
    ${JSON.stringify(odd)}() { return 1 }
  }`
  const helper = `const value = () => 3\nexport { value as "a-b", value as delete, value as größe }`
  const project = appWith(source, { "app/helpers/it's $(odd)_helper.ts": helper })
  const { EventsController } = (await buildApp(project, { strict: true })).exports
  const { helpers } = new EventsController()
  expect([odd, `${odd}2`, 'a-b', 'delete', 'größe'].map((name) => helpers[name]())).toEqual([1, 2, 3, 3, 3])
  expect(EventsController.controllerPath).toBe(odd)
})

test(`generated names do not collide with the file's own`, async () => {
  const source = events(`this.helper('alpha')`, `const _who = 1, _compile = 2, inherited = 3, kept = 4`)
  expect(answerOf((await buildApp(appWith(source))).exports.EventsController)).toBe('alpha a - -')
})

test('the build runs none of the code that it reads', async () => {
  const project = appWith(events(`this.helper('alpha')`, `throw new Error('ran')`), {
    'app/helpers/alpha_helper.ts': `${RUNTIME}throw new Error('ran')\nexport const who = () => 1`,
    'babel.config.js': `throw new Error('ran')`,
  })
  expect(await createCompiler(project).compiler.check()).toEqual([])
})
