import { expect, test } from 'vitest'
import { createCompiler } from '../support/index.js'
import { compileText, inViews } from './support.js'

const PARTS = {
  'parts/card.ejs': '<%# locals: { title: string, note?: string } %><%= title %>',
  'parts/stores.ejs': "<% contentFor('head', 'x') %>\n",
  'layouts/admin.ejs': '<%- body %>',
  'parts/middle.ejs': "<%# locals: {} %><%- include('card') %>",
}

/** A template, and the codes of the warnings that it gets. */
const SLIPS = [
  ["<% linkTo('a', '/') %>", 'dropped-markup'],
  ['<% formWith({}, (f) => { %>a<% }) %>', 'dropped-markup'],
  ["<%= formWith({}, (f) => { %><% f.textField('a') %><% }) %>", 'dropped-markup'],
  ["<% a && linkTo('a', '/') %><% xs.forEach((x) => imageTag(x)) %>", 'dropped-markup dropped-markup'],
  ["<% render('parts/card', { title: 'a' }) %>", 'dropped-markup'],
  ["<% include('parts/card', { title: 'a' }) %>", 'dropped-markup'],
  ["<% include('parts/stores'); render('parts/stores') %>", ''],
  ["<% cycle(1, 2); resetCycle(); contentFor('a', 'b'); layout('admin'); const a = linkTo('a', '/') %>", ''],
  ['<%# locals: { linkTo: () => void } %><% linkTo() %>', ''],
  ["<%= include('parts/card', { title: 'a' }) %>", 'escaped-markup'],
  ["<%- escapeFn(include('parts/card', { title: 'a' })) %>", ''],
  ["<%# locals: {} %><%- include('parts/card') %>", 'missing-local'],
  ["<%- include('parts/card', { titel: 'a' }) %>", 'missing-local'],
  ["<% for (const title of titles) { %><%- include('parts/card') %><% } %>", 'missing-local'],
  ["<%- include('parts/card') %><%- include('parts/card', given) %>", ''],
  ["<%# locals: { title: string } %><%- include('parts/card') %><%- include('parts/middle') %>", ''],
  ["<% layout('admni') %><%= render('parts/crad') %>", 'missing-view missing-view'],
  ["<% layout('/layouts/admin') %><%= render('card') %>", ''],
  ["<% __output += 'a' %>", 'ejs-internal'],
]

test('each slip gets its warning, and what is like it but right gets none', async () => {
  const views = Object.fromEntries(SLIPS.map(([template], index) => [`${index}.ejs`, template]))
  const found = await createCompiler(
    inViews({ ...PARTS, ...views, 'layouts/escapes.ejs': '<%= body %>' }),
  ).compiler.check()
  const codesIn = (name) => found.flatMap(({ file, code }) => (file.endsWith(`/${name}.ejs`) ? code : [])).join(' ')
  expect(SLIPS.map(([template], index) => [template, codesIn(index)])).toEqual(SLIPS)
  expect([codesIn('escapes'), codesIn('middle')]).toEqual(['escaped-markup', ''])
  expect(found.filter(({ severity }) => severity !== 'warning')).toEqual([])
})

test.each([
  ['useViews(app)', 2],
  ["useViews(app, { compat: 'ejs-mate' })", 0],
  ['app.locals.partial = () => 1', 1],
])("ejs-mate's functions with %s get %i warnings", async (script, count) => {
  const views = inViews({ 'a.ejs': "<% block('a', 'b') %><%- partial('b') %>", 'b.ejs': "<%- block('a') %>" })
  const found = await createCompiler({ ...views, 'src/app.js': script }).compiler.check()
  expect(found.map(({ code }) => code)).toEqual(Array(count).fill('needs-compat'))
})

const ROW = '<% const row = async (x) => { %><li><%= await g(x) %></li><% } %>'

test.each([
  '<% await Promise.all(xs.map(async (x) => { %><li><%= await g(x) %></li><% })) %>',
  '<% await Promise.allSettled(Array.from(xs, async (x) => { %><%= await g(x) %><% })) %>',
  `${ROW}<% await Promise.all(xs.map(row)) %>`,
  `${ROW}<% await Promise.all(xs.map((x) => row(x))) %>`,
  `${ROW}<% await Promise.all([row(1), row(2)]) %>`,
  `${ROW}<% xs.forEach(row) %>`,
])('text that would be interleaved fails the build: %s', (template) => {
  expect(compileText(template).diagnostics.map(({ code }) => code)).toEqual(['await-in-callback'])
})

test.each([
  `${ROW}<% for (const x of xs) await row(x) %>`,
  '<% const rows = await Promise.all(xs.map(async (x) => await g(x))) %>',
  "<%- (await Promise.all(xs.map(async (x) => { %><%= await g(x) %><% }))).join('') %>",
  '<% await xs.reduce(async (last, x) => { await last %><%= await g(x) %><% }, 0) %>',
])('text that stays in order builds: %s', (template) => {
  expect(compileText(template).diagnostics).toEqual([])
})
