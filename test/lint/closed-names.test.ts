import { expect, test } from 'vitest'
import { build, createCompiler, MODES } from '../support/index.js'
import { inViews } from '../views/support.js'

const controllerOf = (name, body) => `import { Controller } from 'unplugin-view-helpers/runtime'
  export class ${name}Controller extends Controller { ${body} }`

const SHARED = { 'app/views/locals.d.ts': 'export interface Locals { t: (key: string) => string; flash?: string }' }
const ONE = "a() { return this.render('page', { title: 'a' }) }"
const TWO = "a() { return this.render('page', { kind: 'a', title }) } b() { return this.render('page', { kind: 'b' }) }"
const IN_LAYOUT = `static layout = 'main'; ${TWO}`

/** A controller's body, its view `page`, what is reported, and other files. */
const CASES = [
  [ONE, '<%= title %><%= Math.PI %><%= linkTo(title, "/") %>', ''],
  [ONE, '<%= titel %><%= titel %>', 'page unknown-name'],
  [
    ONE,
    '<%= imageUrl %><%= imageTag(excerpt) %><%= linkTo(title, assetUrl) %>',
    Array(3).fill('page unknown-name').join(', '),
  ],
  [
    ONE,
    "<%= [1].map(numberToHuman) %><%= contentTag('p', cspMetaTag) %><%= controller.params.id %><%= locals.tag && tag %>",
    '',
  ],
  [
    `static { this.helperMethod('isAdmin') } isAdmin() {} ${ONE}`,
    '<% if (isAdmin) { %>a<% } %>',
    'page uncalled-helper',
  ],
  [ONE, '<%= linkToo(title) %>', 'page unknown-name'],
  [ONE, "<%= typeof note === 'undefined' ? '' : note %><%= locals.other && other %>", ''],
  [ONE, '<% total = 1 %><%= total %><% var own %><%= own %>', ''],
  [ONE, "<%= t('a') %><%= flash %>", '', SHARED],
  [ONE, "<%# locals: { title: string } %><%= t('a') %><%= flash %><%= flsh %>", 'page unknown-name', SHARED],
  ['page() { this.event = 1 }', '<%= event %>', 'page unknown-name'],
  ['', '<%= anything %>', ''],

  [TWO, '<%= title %>', 'page missing-local'],
  [TWO, '<% if (title) { %>a<% } %>', 'page missing-local'],
  [TWO, '<% if (currentPage("/")) { %><%= title %><% } %>', 'page missing-local'],
  [TWO, "<% if (kind === 'a') { %><%= title %><% } %><%= locals.title %>", ''],
  [TWO, "<% if (typeof title === 'undefined') return %><%= title %>", ''],
  [TWO, '<%# locals: { title: string } %><%= title %>', 'page missing-local'],
  [TWO, '<%# locals: { title?: string } %><%= title %>', ''],
  [`${ONE} page() {}`, '<%= title %>', 'page missing-local'],
  [`${ONE} protected page() {}`, '<%= title %>', ''],
  [ONE, '<%= moment() %>', '', { 'server.js': 'globalThis.moment = () => 1' }],
  [`${ONE} page() { this.redirectTo('/') }`, '<%= title %>', ''],

  [ONE, "<%- include('row', { n: 1 }) %>", '', { 'row.ejs': '<%= title %><%= n %>' }],
  [ONE, "<% for (const n of []) { %><%- include('row') %><% } %>", 'row unknown-name', { 'row.ejs': '<%= n %>' }],
  [ONE, "<% n = 1 %><%- include('row') %>", '', { 'row.ejs': "<%= n %><%- n && include('row') %>" }],
  [ONE, "<%= render('row', { n: 1 }) %>", 'row unknown-name', { 'row.ejs': '<%= n %><%= title %>' }],
  [ONE, "<%= render('row', () => { %>a<% }) %>", '', { 'row.ejs': '<%= body %>' }],
  [TWO, "<%- include('row') %>", 'row missing-local', { 'row.ejs': '<%= title %>' }],
  [TWO, "<% if (kind === 'a') { %><%- include('row') %><% } %>", '', { 'row.ejs': '<%= title %>' }],
  [IN_LAYOUT, '', 'main missing-local', { 'app/views/layouts/main.ejs': '<%= title %><%- body %>' }],
  [IN_LAYOUT, '', 'main unknown-name', { 'app/views/layouts/main.ejs': '<%= titel %><%- body %>' }],
  [IN_LAYOUT, "<% title = 'a' %>", '', { 'app/views/layouts/main.ejs': '<%= title %><%- body %>' }],
  [IN_LAYOUT, '<% layout(false) %>', '', { 'app/views/layouts/main.ejs': '<%= title %><%- body %>' }],

  [`${ONE} b() { return this.render(this.params.page, {}) }`, '<%= other %>', ''],
  [`${ONE} b() { return this.render('page', { ...more }) }`, '<%= other %>', ''],
  [ONE, "<% locals.n = 1 %><%- include('row') %>", '', { 'row.ejs': '<%= n %>' }],
  [ONE, '<%= other %>', '', { 'routes/a.js': "router.get('/', (req, res) => res.render('pages/page'))" }],
  [ONE, '<%= other %>', '', { 'routes/a.js': 'export default (req, res) => res.status(404).render(name)' }],
  [ONE, '<%= other %>', '', { 'routes/a.js': "app.get('/', (_, reply) => reply.view('pages/page.ejs'))" }],
  [ONE, '<%= other %>', 'page unknown-name', { 'lib/a.js': 'export const html = markdown.render(text, options)' }],
  [ONE, '<%= other %>', '', { 'app/helpers/pages_helper.ts': 'export function set() { this.other = 1 }' }],
  [`static { this.helper(process.env.HELPER) } ${ONE}`, '<%= other() %>', 'pages runtime-fallback'],

  [
    ONE,
    '<%= a %><%= b %>',
    '',
    { 'app/views/locals.d.ts': 'interface A { a: 1 }\nexport type Locals = A & { b(): 1 }' },
  ],
  [
    ONE,
    '<%= a %>',
    'locals bad-locals',
    { 'app/views/locals.d.ts': 'export interface Locals extends Express.Locals {}' },
  ],
  [ONE, '<%= a %>', 'locals bad-locals', { 'app/views/locals.d.ts': 'export interface Local { a: 1 }' }],
  [ONE, '<%= a %>', 'locals bad-locals', { 'app/views/locals.d.ts': 'export interface Locals { a: ' }],
]

function filesOf([body, page, , others = {}]) {
  const entries = Object.entries(others).map(([file, text]) => [
    file.includes('/') ? file : `app/views/pages/${file}`,
    text,
  ])
  return {
    'app/controllers/pages.ts': controllerOf('Pages', body),
    'app/views/pages/page.ejs': page,
    ...Object.fromEntries(entries),
  }
}

async function reportOf(files, options) {
  const found = await createCompiler(files, options).compiler.check()
  return found.map(({ file, code }) => `${/(\w+)[.\w]*$/.exec(file)[1]} ${code}`).join(', ')
}

test.each(MODES)('names are closed where every render is known, in %s mode', async (mode) => {
  const cases = CASES.filter(([, , codes]) => mode === 'compiled' || !codes.includes('fallback'))
  for (const each of cases) {
    expect.soft(await reportOf(filesOf(each), { mode, defaults: '0.3' }), each.slice(0, 2).join('\n')).toBe(each[2])
  }
})

test('without the defaults of 0.3, names stay open', async () => {
  expect(await reportOf(filesOf([TWO, '<%= titel %><%= title %>']), {})).toBe('')
})

test('the messages give the nearest name, and the render that lacks a local', async () => {
  const found = await createCompiler(filesOf([TWO, '<%= titel %><%= title %>']), { defaults: '0.3' }).compiler.check()
  expect(found).toMatchObject([
    { severity: 'error', column: 5, remedy: expect.stringContaining('Did you mean "title"?') },
    { severity: 'warning', column: 17, message: expect.stringContaining('app/controllers/pages.ts:2') },
  ])
})

test.each(MODES)('the locals of locals.d.ts reach declared views and partials, in %s mode', async (mode) => {
  const { exports, warnings } = await build(
    {
      ...SHARED,
      ...inViews({
        'page.ejs': "<%# locals: { n: number } %><%= t('a') %><%= flash %><%= render('part') %>",
        'part.ejs': "<%# locals: {} %><%= t('b') %><%= flash ?? '-' %>",
      }),
      'entry.ts': controllerOf('Pages', ''),
    },
    { mode },
  )
  const render = (locals) => new exports.PagesController().render('page', { n: 1, t: (key) => key + key, ...locals })
  expect([render({}), render({ flash: '!' }), warnings]).toEqual(['aabb-', 'aa!bb!', []])
})

test.each([
  [ONE, {}, 'pages unused-layout'],
  ['page() {}', {}, 'pages unused-layout'],
  [ONE, { defaults: '0.3' }, ''],
  [`static layout = false; ${ONE}`, {}, ''],
  ["a() { return this.render('page', {}, { layout: false }) }", {}, ''],
  ['a() { return Response.json({}) }', {}, ''],
])('a controller that passes the application layout by: %s %o', async (body, options, expected) => {
  const files = filesOf([body, '', '', { 'app/views/layouts/application.ejs': '<%- body %>' }])
  expect(await reportOf(files, options)).toBe(expected)
})
