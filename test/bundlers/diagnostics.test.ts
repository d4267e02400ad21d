import { readFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { BUNDLERS, build, buildError } from '../support/index.js'

const controller = (name: string, body: string, parent = 'Controller') => `\
import { Controller } from 'unplugin-view-helpers/runtime'
${parent === 'Controller' ? '' : `import { ${parent} } from './home_controller.js'`}
export class ${name} extends ${parent} {
  static { ${body} }
}`

const app = (body: string, more = {}) => ({
  'app/helpers/money_helper.ts': `export const price = () => '$1'`,
  'app/controllers/home_controller.ts': controller('HomeController', body),
  'app/controllers/shop_controller.ts': controller('ShopController', '', 'HomeController'),
  'app/controllers/cart_controller.ts': controller('CartController', '', 'HomeController'),
  'entry.ts': `
    export * from './app/controllers/shop_controller.js'
    export * from './app/controllers/cart_controller.js'`,
  ...more,
})

const CONDITIONAL = `if (Date.now() > 0) this.helper('money')`
const IN_HOME = 'controllers/home_controller.ts:4'
const FAULTS = [
  ['a bad argument', 'this.helper(42)', {}, IN_HOME],
  ['two files that spell one name', '', { 'app/helpers/money.helper.ts': 'export {}' }, 'helpers/money.helper.ts:1'],
  [
    'a reserved name',
    `this.helper('money')`,
    { 'app/helpers/money_helper.ts': 'export const controller = () => 1' },
    'helpers/money_helper.ts:1',
  ],
  ['helperMethod on a #private method', `this.helperMethod('user') } #user() {`, {}, IN_HOME],
  ['helperMethod on a getter', `this.helperMethod('user') } get user() { return 1`, {}, IN_HOME],
  ['helperMethod on a name that no class defines', `this.helperMethod('nobody')`, {}, IN_HOME],
  [
    "a helper's own syntax error",
    `this.helper('money')`,
    { 'app/helpers/money_helper.ts': '\nexport const price = (' },
    'helpers/money_helper.ts:2',
  ],
] as const
const count = (text: string, part: string) => text.split(part).length - 1

describe.each(BUNDLERS)('%s', (bundler) => {
  test('shows an error once, with its place, code, frame and remedy', async () => {
    const error = await buildError(app(`this.helper('mony')`), { bundler })
    expect(error).toMatch(/app\/controllers\/home_controller\.ts:4:24: .*mony.* \[[a-z-]+\]/)
    expect(count(error, `> 4 |   static { this.helper('mony') }`)).toBe(1)
    expect(error).toMatch(/Did you mean "money"/)
  })

  test.each(FAULTS)('shows %s', async (_, body, more, place) => {
    const error = await buildError(app(body, more), { bundler })
    expect(error).toMatch(new RegExp(`app/${place}:\\d+: .*\\[[a-z-]+\\][\\s\\S]*> \\d+ \\|`))
  })

  test('shows a warning once, and builds', async () => {
    const { exports, warnings } = await build(app(CONDITIONAL), { bundler })
    expect(warnings).toEqual([
      expect.stringMatching(/app\/controllers\/home_controller\.ts:4:\d+: .*\[[a-z-]+\][\s\S]*> 4 \|/),
    ])
    expect(exports.ShopController.helpers.price()).toBe('$1')
  })

  test('fails on a fallback under strict', async () => {
    expect(await buildError(app(CONDITIONAL), { bundler, strict: true })).toMatch(/home_controller\.ts:4:\d+: /)
  })

  test("shows a template's syntax error at its own line", async () => {
    const error = await buildError(app('', { 'app/views/home/index.ejs': 'one\ntwo <%= 1 +* 2 %>' }), { bundler })
    expect(error).toMatch(/app\/views\/home\/index\.ejs:2:12: /)
    expect(count(error, '> 2 | two <%= 1 +* 2 %>')).toBe(1)
  })

  test('lists every broken view at once, and says how to leave them out', async () => {
    const names = ['a', 'b/c', 'd', 'e', 'f', 'g', 'h']
    const views = Object.fromEntries(names.map((name) => [`app/views/${name}.ejs`, '<%= 1 +* 2 %>']))
    const error = await buildError(app('', views), { bundler })
    for (const name of names) expect(count(error, `app/views/${name}.ejs:1:8: `)).toBe(1)
    expect(error).toContain('excludeViews')
  })

  test("shows a helper's bad import, and does not call the helper missing", async () => {
    const broken = {
      'app/helpers/money_helper.ts': `import { rate } from './rates.js'\nexport const price = () => rate`,
    }
    const error = await buildError(app(`this.helper('money')`, broken), { bundler })
    expect(error).toContain('./rates.js')
    expect(error).not.toMatch(/missing-helper|Did you mean "/)
  })

  test("names both files where one helper replaces another under 'all'", async () => {
    const clash = { 'app/helpers/tax_helper.ts': `export const price = () => '$2'` }
    const { warnings } = await build(app(`this.helper('all')`, clash), { bundler })
    expect(warnings).toHaveLength(1)
    expect(warnings[0]).toContain('money_helper.ts')
    expect(warnings[0]).toContain('tax_helper.ts')
  })
})

test('rollup: refuses a controller that was loaded without its static blocks, unless in runtime mode', async () => {
  const load = (id) =>
    id.includes('/app/') ? transformSync(readFileSync(id, 'utf8'), { loader: 'ts', target: 'es2020' }).code : null
  const settings = { bundler: 'rollup', configure: ({ plugins }) => plugins.unshift({ name: 'old', load }) } as const
  const files = app(`this.helper('money')`)
  expect(await buildError(files, settings)).toMatch(/home_controller\.ts:4:3: .*\[lowered-static-block\]/)
  expect((await build(files, { ...settings, mode: 'runtime' })).exports.ShopController.helpers.price()).toBe('$1')
})
