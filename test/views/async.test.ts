import { beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { type App, inViews } from './support.js'

/** Each is rendered with the locals `{ xs: [1, 2], name: 'slow' }`. */
const AWAITING = [
  ["a<%= await later('<') %>b", 'a&lt;b'],
  ["<%- include('/slow') %>|<%= include('/slow') %>|<%- await include('/slow') %>", '<s>|&lt;s&gt;|<s>'],
  ["<%- include('/middle') %><%- 'a' + include('/slow', { b: 1 }).length %>", '(<s>)a3'],
  ["<% const a = 1\ninclude('/slow') + xs.push(3) %><%= xs %>", '1,2,3'],
  ["<%- await include('/' + name) %>", '<s>'],
  ["<% await 0 %><%- include('/' + name) %>", '<s>'],
  ['<% for await (const x of xs.map(later)) { %><%= x %><% } %>', '12'],
  ['<% async function row(x) { %><%= await later(x) %>;<% } %>a<% await row(1); await row(2) %>z', 'a1;2;z'],
  ["<%- (await Promise.all(xs.map(async () => include('/slow')))).join('') %>", '<s><s>'],
  ["a<%= await frame(async () => { %><%- include('/slow') %><% }) %>z", 'a[<s>]z'],
  ['a<%= await frame(() => { %><b><% }) %>z', 'a[<b>]z'],
  ['<%= await together(async (n) => { %><%= n %><%= await later(n) %><% }) %>', '1122'],
  ['<% const text = await capture(async () => { %><b><%= await later(1) %><% }) %>a<%= text %>', 'a<b>1'],
  [
    "<% contentFor('a', 0); await contentFor('a', async () => { %><%= await later(1) %><% }) %>z<%= contentFor('a') %>",
    'z01',
  ],
  ["<%= await renderAsync('slow') %>", '<s>'],
]

const UNAWAITED = [
  '<%= later(1) %>',
  '<%- later(1) %>',
  '<%= promise %>',
  '<%= [[promise]] %>',
  '<%= raw(promise) %>',
  "<%= 'a' + promise %>",
  '<%= `${promise}` %>',
  '<%= String(promise) %>',
  "<% let text = ''; text += promise %><%= text %>",
  "<%- xs.map(async (x) => x).join('') %>",
  '<%= frame(() => { %>a<% }) %>',
  '<%= plain(async () => { %>a<% }) %>',
  "<% contentFor('a', async () => { %>a<% }) %><%= contentFor('a') %>",
  "<%= [Promise.reject(new Error('ignored')), Promise.reject(new Error('ignored'))] %>",
]

const numbered = (folder: string, templates: string[]) =>
  Object.fromEntries(templates.map((template, index) => [`${folder}/${index}.ejs`, template]))

const FILES = {
  'app/helpers/pages_helper.ts': `import { html } from 'unplugin-view-helpers/runtime'
    export const later = (value) => new Promise((resolve) => setImmediate(resolve, value))
    export const frame = async (body) => html\`[\${await later().then(body)}]\`
    export const together = async (body) => html\`\${await Promise.all([1, 2].map(body))}\`
    export const plain = (body) => \`\${body()}\`
    export const who = () => 'pages'`,
  'app/helpers/other_helper.ts': "export const who = () => 'other'",
  'app/controllers/all.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller { static { this.helperMethod('user') } user() { return this.id } }
    export class OtherController extends PagesController {}`,
  ...inViews({
    'slow.ejs': "<%- await later('<s>') %>",
    'middle.ejs': "(<%- include('slow') %>)",
    'quick.ejs': 'quick',
    'computed.ejs': '<%- include(name) %>',
    'partial.ejs': "<%= render('slow') %>",
    'layouts/slow.ejs': "<%= await later(contentFor('id')) %>:<%- body %>",
    'step.ejs': '<%= who() %><%= user() %><%= id %>',
    'steps.ejs':
      "<% contentFor('id', id); mine = id %><%- include('step') %><% await gate %> <%- include('step') %><%= who() %><%= mine %>",
    ...numbered(
      'awaiting',
      AWAITING.map(([template]) => template),
    ),
    ...numbered('unawaited', UNAWAITED),
  }),
  'entry.ts': "export * from './app/controllers/all.js'",
}

describe.each(MODES)('in %s mode', (mode) => {
  let app: App
  const pages = () => new app.PagesController()

  beforeAll(async () => {
    app = (await build(FILES, { mode })).exports
  })

  test.each(AWAITING.map(([template, page], index) => ({ template, page, index })))(
    '$template',
    async ({ index, page }) => {
      expect(await pages().renderAsync(`awaiting/${index}`, { xs: [1, 2], name: 'slow' })).toBe(page)
      expect(() => pages().render(`awaiting/${index}`)).toThrow(/renderAsync.*\[async-view\]/)
    },
  )

  test.each(UNAWAITED.map((template, index) => ({ template, index })))('$template is an error', ({ index }) => {
    const locals = { xs: [1], promise: Promise.resolve() }
    expect(() => pages().render(`unawaited/${index}`, locals)).toThrow('[unawaited-promise]')
  })

  test('what can not wait for a view says how to', () => {
    expect(() => pages().render('quick', {}, { layout: 'slow' })).toThrow('renderAsync')
    expect(() => pages().render('partial')).toThrow('renderAsync')
    expect(() => pages().render('computed', { name: 'slow' })).toThrow('await include')
  })

  test('renderAsync renders any view, and rejects where render throws', async () => {
    expect(await pages().renderAsync('quick')).toBe('quick')
    await expect(pages().renderAsync('nope')).rejects.toThrow('[missing-view]')
  })

  test('renders that interleave share nothing, on one controller or on several', async () => {
    const shared = Object.assign(pages(), { id: 'A' })
    const controllers = [shared, Object.assign(new app.OtherController(), { id: 'B' }), shared]
    const gates = []
    const renders = controllers.map((controller, id) =>
      controller.renderAsync('steps', { id, gate: new Promise((open) => gates.push(open)) }, { layout: 'slow' }),
    )
    for (const open of gates.reverse()) open()
    expect(await Promise.all(renders)).toEqual([
      '0:pagesA0 pagesA0pages0',
      '1:otherB1 otherB1other1',
      '2:pagesA2 pagesA2pages2',
    ])
  })

  test('a render that failed leaves nothing for the next', async () => {
    const controller = pages()
    await expect(controller.renderAsync('steps', { id: 1 })).rejects.toThrow(ReferenceError)
    expect(controller.helpers.contentFor('id')).toBeUndefined()
  })
})
