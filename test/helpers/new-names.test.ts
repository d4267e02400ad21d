// `imageUrl` and `imagePath` were common names in apps before they were helpers. Each page here is what 0.2 prints.
import { beforeAll, describe, expect, test } from 'vitest'
import { build, createCompiler, MODES } from '../support/index.js'

/** A local that is missing was a `ReferenceError`. Now the error may say that the helper was not called. */
const THROWS = 'an error'
const MISSING_LOCAL_CODES = ['uncalled-helper', 'missing-asset']

/** A view, with its page for `{ imageUrl: 'u' }` and for no locals. */
const LOCALS = [
  ['<%= imageUrl %>', 'u', THROWS],
  ['<img src="<%- imageUrl %>">', '<img src="u">', THROWS],
  ['<%= typeof imageUrl %>', 'string', 'undefined'],
  ["<%= typeof imageUrl === 'string' %>", 'true', 'false'],
  ["<%= typeof imageUrl !== 'undefined' && imageUrl ? imageUrl : '-' %>", 'u', '-'],
  ["<% if (typeof imageUrl != 'undefined') { %><%= imageTag(imageUrl) %><% } %>", '<img src="/u" />', ''],
  ["<%= typeof imageUrl === 'function' ? imageUrl('a') : '-' %>", '-', '-'],
  ['<% if (imageUrl) { %>y<% } %>', 'y', THROWS],
  ["<%= imageUrl || '-' %>", 'u', THROWS],
  ["<%= imageUrl ?? '-' %>", 'u', THROWS],
  ['<%= imageUrl?.length %>', '1', THROWS],
  ['<%= `${imageUrl}!` %>', 'u!', THROWS],
  ["<%- include('tested', { imageUrl }) %>", 'u', THROWS],
  ["<%= render('tested', { imageUrl }) %>", 'u', THROWS],
  ['<% const src = imageUrl %><%= src %>', 'u', THROWS],
  ["<%= imageUrl + '?w=1' %>", 'u?w=1', THROWS],
  ["<%= linkTo('a', imageUrl) %>", '<a href="u">a</a>', THROWS],
  ['<% if (locals.imageUrl) { %><%= imageUrl %><% } %>', 'u', ''],
  ["<%= 'imageUrl' in locals %>", 'true', 'false'],
  ["<% const { imageUrl = '-' } = locals %><%= imageUrl %>", 'u', '-'],
  ["<% var imageUrl = imageUrl || '-' %><%= imageUrl %>", 'u', '-'],
  ["<% if (typeof imageUrl === 'undefined') imageUrl = '-' %><%= imageUrl %>", 'u', '-'],
  ["<% for (const imageUrl of ['a']) { %><%= imageUrl %><% } %>", 'a', 'a'],
  ["<%- include('tested') %>", 'u', '-'],
  ["<%- include('tested', { imageUrl: null }) %>", '', ''],
  ["<%= render('tested') %>", '-', '-'],
  ["<%= render('tested', { imageUrl: 'p' }) %>", 'p', 'p'],
  ["<%# locals: { imageUrl?: string } %><%= imageUrl ?? '-' %>", 'u', '-'],
  ['<%# locals: { imageUrl?: string } %><% if (imageUrl) { %>y<% } %>', 'y', ''],
]

/** A view, the helper file beside it, the controller's members, and the page. */
const OWN = {
  state: [
    '<%= cover() %><%= cover() %>',
    "export function cover() { this.imageUrl ??= 'a'; return this.imageUrl += '!' }",
    '',
    'a!a!!',
  ],
  stateReadFirst: [
    "<%= cover() %><% setCover('a') %><%= cover() %>",
    "export function setCover(url) { this.imagePath = url }\nexport function cover() { return this.imagePath ?? '-' }",
    '',
    '-a',
  ],
  neverSet: ['<%= cover() %>', "export function cover() { return this.imageUrl ?? '-' }", '', '-'],
  testedInHelper: [
    '<%= cover() %>',
    "export function cover() { return this.imageUrl ? this.imageUrl('a') : '-' }",
    '',
    '-',
  ],
  typeofInHelper: ['<%= cover() %>', 'export function cover() { return typeof this.assetUrl }', '', 'undefined'],
  setByController: [
    '<%= cover() %>',
    "export function cover() { return this.imageUrl || '-' }",
    "constructor() { super(); this.helpers.imageUrl = 'c' }",
    'c',
  ],
  helper: [
    "<%= imageUrl({ id: 1 }) %><%= imagePath('no.png') %>",
    'export const imageUrl = ({ id }) => id\nexport const imagePath = (name) => name',
    '',
    '1no.png',
  ],
  constant: ['<%= imagePath %>', "export const imagePath = '/img'", '', '/img'],
  attribute: ["<%= imageUrl ?? '-' %>", '', "static { this.helperAttr('imageUrl') }\nimageUrl = undefined", '-'],
  method: [
    "<%= tokenList('a') %>",
    '',
    "static { this.helperMethod('tokenList') }\ntokenList(a) { return a + a }",
    'aa',
  ],
  route: ["<%= imagePath('x') %>", '', "static routes = defineRoutes({ image: '/images/:id' })", '/images/x'],
}

function projectOf(views: Record<string, string>, helper = '', members = '') {
  return {
    ...Object.fromEntries(Object.entries(views).map(([name, view]) => [`app/views/pages/${name}.ejs`, view])),
    'app/helpers/pages_helper.js': `${helper}\nexport {}`,
    'app/controllers/pages_controller.js': `
      import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
      export class PagesController extends Controller { ${members} }`,
    'entry.ts': `export * from './app/controllers/pages_controller.js'`,
  }
}

function pageOf(app, name: string, locals?: object): string {
  try {
    return new app.PagesController().render(name, locals)
  } catch (error) {
    if (error.name === 'ReferenceError' || MISSING_LOCAL_CODES.includes(error.code)) return THROWS
    throw error
  }
}

describe.each(MODES)('in %s mode', (mode) => {
  let built
  beforeAll(async () => {
    const views = Object.fromEntries(LOCALS.map(([view], index) => [index, view]))
    const tested = "<%= typeof imageUrl === 'undefined' ? '-' : imageUrl %>"
    built = await build(projectOf({ ...views, tested }), { mode })
  })

  test('locals of these names get no warning', () => {
    expect(built.warnings).toEqual([])
  })

  test.each(LOCALS.map((each, index) => [...each, index]))('%s', (_, given, absent, index) => {
    const pages = [{ imageUrl: 'u' }, {}].map((locals) => pageOf(built.exports, `${index}`, locals))
    expect(pages).toEqual([given, absent])
  })

  // One project each, since what one helper does with a name must not explain another's.
  test.each(Object.entries(OWN))("the app's own %s", async (_, [show, helper, members, page]) => {
    const { exports, warnings } = await build(projectOf({ show }, helper, members), { mode })
    expect([pageOf(exports, 'show'), ...warnings]).toEqual([page])
  })
})

test("the build finds the files that the new helpers name, and none in calls of the app's own", async () => {
  const show = `<%= imagePath('a.png') %><%= imageUrl('b.png') %><%= assetUrl('c.pdf') %>
    <%= pictureTag('d.avif', 'e.png', { image: { alt: 'no.png', srcset: { 'f.png': '2x' } } }) %>`
  const sourcesWith = async (helper?: string, members?: string) => {
    const views = await createCompiler(projectOf({ show }, helper, members)).compiler.views()
    return views.flatMap(({ assets }) => assets.map(({ source }) => source)).join(' ')
  }
  expect(await sourcesWith()).toBe('a.png b.png c.pdf d.avif e.png f.png')
  expect(await sourcesWith('export const assetUrl = String', "static routes = defineRoutes({ image: '/:id' })")).toBe(
    'd.avif e.png f.png',
  )
})
