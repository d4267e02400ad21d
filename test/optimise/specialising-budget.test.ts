import { describe, expect, test } from 'vitest'
import { createCompiler, createProject, MODES } from '../support/index.js'
import { inViews } from '../views/support.js'

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n')
const LONG = 'wide-and-tall '.repeat(20)
const LARGE = {
  conditions: times(
    100,
    (n) => `<%= contentTag('p', v, { title: 'Row ${n} ${'x'.repeat(70)}', class: { a, b, c, d, e } }) %>`,
  ),
  fewerConditions: times(200, (n) => `<%= contentTag('p', v, { title: '${n}', class: { a, b, c, d } }) %>`),
  links: times(600, (n) => `<%= linkTo(a, '/${n}') %>`),
  fields: times(600, (n) => `<%= f.checkBox('a${n}') %>`),
}
const VIEWS = {
  ...LARGE,
  table: `${LARGE.links}<% for (const row of rows) { %><%= contentTag('td', row) %><% } %>`,
  skipped: "<%= linkTo(a, b, rest) %>\n<%= f.textField(name) %>\n<%= f.label('a') %><%= f.dateField('a') %>",
  repeated: times(600, () => '<%= linkTo(a, b) %>'),
  wide: `<% for (const { form, sizes, title, url, on, placeholderOfTheFirstField, titleOfTheFirstField,
    isTheFirstFieldRequired, nameOfTheFirstController, nameOfTheFirstAction, nameOfTheFirstTarget } of []) { %>
    <%= form.textField('${'name'.repeat(15)}', {
      class: '${LONG}',
      placeholder: placeholderOfTheFirstField, title: titleOfTheFirstField, required: isTheFirstFieldRequired,
      data: { controller: nameOfTheFirstController, action: nameOfTheFirstAction, target: nameOfTheFirstTarget },
    }) %>
    <%= form.select('size', sizes, { prompt: true }, { class: '${LONG}' }) %>
    <%= linkTo(title, url, { class: ['${LONG}', { on }] }) %>
  <% } %>`,
}
const project = createProject(
  inViews(Object.fromEntries(Object.entries(VIEWS).map(([name, text]) => [`${name}.ejs`, text]))),
)
const compilers = Object.fromEntries(MODES.map((mode) => [mode, createCompiler(project, { mode }).compiler]))
const codeOf = async (name: string, mode = 'compiled') =>
  (await compilers[mode].view(project.path(`app/views/${name}.ejs`))).code

describe('specialised calls', () => {
  test.each(Object.keys(LARGE))("add no more than a small multiple of the view's size: %s", async (name) => {
    const added = (await codeOf(name)).length - (await codeOf(name, 'runtime')).length
    expect(added / VIEWS[name].length).toBeLessThan(4)
  })

  test('in a loop come first', async () => {
    expect(await codeOf('table')).toMatch(/_printContentTag\(contentTag, row\)/)
  })

  test('of one shape cost once', async () => {
    expect((await codeOf('repeated')).match(/\+= _printLinkTo\d?\(/g)).toHaveLength(600)
  })

  test('that are left out have their reasons', async () => {
    const reasonsIn = async (name: string) =>
      (await compilers.compiled.unoptimised())
        .filter(({ view }) => view === name)
        .map(({ what, why }) => `${what}: ${why}`)
    expect(await reasonsIn('skipped')).toEqual([
      expect.stringMatching(/linkTo: .*computed/),
      expect.stringMatching(/textField: .*computed/),
    ])
    expect(await reasonsIn('conditions')).toContain('the call of contentTag: its conditions give more than 16 outputs')
    expect(await reasonsIn('links')).toContain('the call of linkTo: the budget for this view is spent')
  })

  test('fit in 130 columns', async () => {
    const code = await codeOf('wide')
    expect(code.match(/^function _print(?:TextField|Select|LinkTo)\(/gm)).toHaveLength(3)
    expect(code.split('\n').filter((line) => line.length > 130)).toEqual([])
  })
})
