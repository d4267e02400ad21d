// An attribute that runs code passes wherever the source spells it out, and the app's other objects get no mark.
import { beforeAll, describe, expect, test } from 'vitest'
import { CHECKING_HELPERS, CHECKING_METHODS } from '../../src/compiler/code-attributes.js'
import { HELPER_TRAITS } from '../../src/helpers/traits.js'
import { build, MODES } from '../support/index.js'
import { thrownCode } from './support.js'

/** Statements that leave attributes in `a`, and what `buttonTag(a)` then has. They work in any file. */
const ANYWHERE = [
  ["const a = { onclick: 'go(' + id + ')' }", 'onclick="go(7)"'],
  ["const a = { onClick: id ? 'go()' : null }", 'onClick="go()"'],
  ["const a = { 'x-show': id }", 'x-show="7"'],
  ["const a = { 'x-on:saved.window': id }", 'x-on:saved.window="7"'],
  ["const a = { 'v-if': id }", 'v-if="7"'],
  ["const a = { '@click.prevent': id }", '@click.prevent="7"'],
  ["const a = { ':class': id }", ':class="7"'],
  ["const a = { 'ng-click': id }", 'ng-click="7"'],
  ["const a = { 'hx-trigger': id }", 'hx-trigger="7"'],
  ['const a = { data: { hxPost: id } }', 'data-hx-post="7"'],
  ['const a = { srcdoc: id }', 'srcdoc="7"'],
  ["const a = Object.assign({}, { onclick: 'go()' })", 'onclick="go()"'],
  ["const a = {}\na.onclick = 'go()'", 'onclick="go()"'],
  ["const a = {}; a['x-show'] ??= id", 'x-show="7"'],
  ["const a = { onclick: 'a();' }; a.onclick += 'b()'", 'onclick="a();b()"'],
  ["const all = [{}]; all[0].onclick = 'go()'; const a = { ...all[0] }", 'onclick="go()"'],
]
const NEAR_MARKUP = [
  ['const onclick = id; const a = { onclick }', 'onclick="7"'],
  ['const a = { _: id }', '_="7"'],
  ["const a = { '@saved': id, ':open': id }", '@saved="7" :open="7"'],
  ["const event = 'click'; const a = { [`on${event}`]: id }", 'onclick="7"'],
  ["const a = {}; a['x-on:' + 'click'] = id", 'x-on:click="7"'],
]
const ALL = [...ANYWHERE, ...NEAR_MARKUP]

/** Each leaves a visitor's `data.onclick` in `a`. */
const REFUSED = [
  "const a = data; a.onclick += ';go()'",
  "const a = data; a.onclick ??= 'go()'",
  "const a = {}; a.onclick = 'go()'; Object.assign(a, data)",
  'const a = {}; for (const key in data) a[key] = data[key]',
  'const [key] = Object.keys(data); const a = { [key]: data[key] }',
]

const functionOf = (name: string, code: string) => `export function ${name}(id) { ${code}\nreturn a }`
const numbered = <Item>(items: Item[], entryOf: (item: Item, index: number) => [string, string]) =>
  Object.fromEntries(items.map(entryOf))

const project = {
  ...numbered(ALL, ([code], index) => [`app/views/pages/own${index}.ejs`, `<% ${code} %><%= buttonTag(a) %>`]),
  ...numbered(REFUSED, (code, index) => [`app/views/pages/refused${index}.ejs`, `<% ${code} %><%= buttonTag(a) %>`]),
  ...numbered(ANYWHERE, ([code], index) => [`lib/module${index}.ts`, functionOf(`inModule${index}`, code)]),
  'app/views/pages/local.ejs':
    "<%= formWith({ url: '/' }, (f) => f.label('t', { ...a })) %><p <%= tagAttributes(a) %>>",
  'app/helpers/own_helper.ts': ALL.map(([code], index) => functionOf(`inHelper${index}`, code)).join('\n'),
  'app/controllers/pages_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {
      show(onclick) { return this.render('local', { a: { onclick } }) }
    }`,
  'lib/others.ts': `
    const authHeaders = (id) => ({ 'x-model': id })
    export function others(id) {
      const headers = { 'hx-trigger': id }
      headers['hx-push-url'] = id
      const socket = {}
      socket.onmessage = id
      return [
        headers, authHeaders(id), { headers: { 'x-data': id } }.headers, { 'hx-redirect': '/' }, { 'HX-Trigger': 'a' },
        { '@type': 'Event', ':id': id, _: 'a', 'x-id': 'a', onDelete: 'drop()', onError: 'throw', onopen: id }, socket,
      ]
    }`,
  'entry.ts': `
    export * from './app/controllers/pages_controller'
    export * from './app/helpers/own_helper'
    export * from './lib/others'
    ${ANYWHERE.map((_, index) => `export * from './lib/module${index}'`).join('\n')}`,
}

const withIndex = (cases: string[][]) => cases.map(([code, attribute], index) => [code, attribute, index] as const)

describe.each(MODES)('in %s mode', (mode) => {
  let app
  const render = (name: string, locals: object) => new app.PagesController().render(name, locals)
  beforeAll(async () => {
    app = (await build(project, { mode, strict: true })).exports
  })

  test.each(withIndex(ALL))('a view and a helper can write %s', (_, attribute, index) => {
    expect(render(`own${index}`, { id: 7 })).toContain(` ${attribute}`)
    expect(render('local', { a: app[`inHelper${index}`](7) }).split(` ${attribute}`)).toHaveLength(3)
  })

  test.each(withIndex(ANYWHERE))('any module can write %s', (_, attribute, index) => {
    expect(render('local', { a: app[`inModule${index}`](7) })).toContain(` ${attribute}`)
  })

  test("a render's locals can hold a handler from a variable", () => {
    expect(new app.PagesController().show('go()')).toContain('<p onclick="go()">')
  })

  test.each(REFUSED.map((code, index) => [code, index]))("a visitor's data stays refused: %s", (_, index) => {
    const data = JSON.parse('{ "onclick": "X" }')
    expect(thrownCode(() => render(`refused${index}`, { data }))).toBe('unsafe-attribute')
  })

  test("headers and the app's other objects get no mark", () => {
    expect(app.others('7').flatMap(Object.getOwnPropertySymbols)).toEqual([])
  })
})

test('the compiler knows each helper that asks for the mark', () => {
  const all = [...HELPER_TRAITS, ...(HELPER_TRAITS.get('formWith')?.builder ?? [])]
  const asking = new Set(all.filter(([, traits]) => traits.takesTextOrAttributes).map(([name]) => name))
  expect([...CHECKING_HELPERS, ...CHECKING_METHODS].sort()).toEqual([...asking].sort())
})
