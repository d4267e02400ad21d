import { expect, test } from 'vitest'
import { createCompiler, MODES } from '../support/index.js'
import { compileText, inViews } from './support.js'

const APP = {
  'app/helpers/application_helper.ts': `import { html } from 'unplugin-view-helpers/runtime'
    export const badge = (text) => html\`<b>\${text}</b>\`
    export function panel(block) { return this.contentTag('div', block) }
    export function setTitle(text) { this.contentFor('title', text); return html\`<h1>\${text}</h1>\` }
    export function remember(text) { return html\`\${this.contentFor('title', text)}\` }
    export function table() { return this.render('parts/card', { title: 'a' }) }
    export function tableOrNothing(rows) { if (!rows) return ''; return rows.length ? this.table() : null }
    export async function slowTable() { return await this.renderAsync('parts/card', { title: 'a' }) }
    export function storeHead() { return this.render('parts/stores') }
    export async function canEdit() { return false }`,
  'app/controllers/all.ts': `import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {
      static routes = defineRoutes({ events: '/events' })
      static { this.helperMethod('isOwner', 'currentUser') }
      async isOwner() { return false }
      currentUser() {}
    }`,
}

const PARTS = {
  'parts/card.ejs': '<%# locals: { title: string, note?: string } %><%= title %>',
  'parts/stores.ejs': "<% contentFor('head', 'x') %>\n",
  'parts/user.ejs': '<%= user.name %><%= link() %>',
  'layouts/admin.ejs': "<%= contentFor('head') %><%- body %>",
  'layouts/escapes.ejs': '<%= body %>',
  'layouts/application.ejs': "<%- include('header') %>",
  'layouts/header.ejs': '<h1>',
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
  ["<% badge('a') %><% panel(() => { %>a<% }) %><% eventsPath() %>", 'dropped-markup dropped-markup dropped-markup'],
  ['<% table() %><% tableOrNothing([]) %><% await slowTable() %>', 'dropped-markup dropped-markup dropped-markup'],
  ['<% storeHead() %><%= table() %>', ''],
  ["<%= render('./card') %>", 'missing-view'],
  ["<% setTitle('a'); remember('a') %>", ''],
  ["<% xs.map((x) => include('parts/card', x)) %><% contentFor('head') %>", 'dropped-markup dropped-markup'],
  [
    "<% title %><% user.name %><% -include('parts/stores') %><% a ? 'b' : 'c' %>",
    Array(4).fill('dropped-markup').join(' '),
  ],
  ["<% 'use strict'; try { user.name } catch {} a && b(); void 0 %>", ''],
  ["<% contentFor('haed', 'a') %>", 'dropped-markup'],
  ["<% contentFor('read by a helper', 'a') %>", ''],
  ["<%= 'See ' + linkTo('a', '/') %><%= `${badge('a')}!` %>", 'escaped-markup escaped-markup'],
  [
    "<%= xs.map((x) => linkTo(x, '/')).join(' ') %><%= a ? '' : include('parts/stores') %>",
    'escaped-markup escaped-markup',
  ],
  ["<%- 'See ' + linkTo('a', '/') %><%= a ? linkTo('a', '/') : '' %><%= 'a' + numberToHuman(1) %>", ''],
  ['<% if (canEdit()) { %>a<% } %><%= canEdit().name %>', 'unawaited-promise unawaited-promise'],
  ["<% const owns = isOwner() %><%= owns ? 'a' : 'b' %>", 'unawaited-promise'],
  [
    '<% if (await isOwner()) { %>a<% } const may = canEdit() %><%= (await may).name %><%= await canEdit().then(String) %>',
    '',
  ],
  ['<% (async () => { %><%= await a %><% })() %>', 'unawaited-promise'],
  [
    '<% load().then((x) => { %><%= x %><% }).catch(log); setTimeout(() => { %>a<% }) %>',
    'unawaited-promise unawaited-promise',
  ],
  ['<% await (async () => { %><%= await a %><% })(); await load().then((x) => { %><%= x %><% }) %>', ''],
  ["<%= linkTo('a', eventsPath) %><%= formWith({ url: eventsPath }) %>", 'uncalled-helper uncalled-helper'],
  ["<%- include('parts/user', { user: currentUser }) %>", 'uncalled-helper'],
  ["<%- include('parts/user', { user: currentUser(), link: eventsPath }) %><%= contentTag('p', badge) %>", ''],
  [
    "<%= render('user', { user: currentUser }) %><%= await renderAsync('parts/user', { user: currentUser }) %>",
    'uncalled-helper uncalled-helper',
  ],
  ["<%= render('parts/user', { user: currentUser(), link: eventsPath }) %>", ''],
  ["<%= tag('p', {}, () => { %>a<% }) %>", 'ignored-block'],
  [
    "<%= linkTo('a', '/', { className: 'b' }) %><%= formWith({}, (f) => f.label('a', { htmlFor: 'b' })) %>",
    'jsx-attribute jsx-attribute',
  ],
  ["<%= panel({ className: 'a' }) %><%= tag('p', { data: { className: 'a' } }) %>", ''],
  [
    "<%= formWith({}, (f) => { if (f.errors('a')) log(); if (f.errors('a').length) log(); if (f.errors('a')[0]) log() }) %>",
    'tested-errors',
  ],
  ['<%= formWith({}, (f) => { %><%= f.submit %><%= f.objectName %><% }) %>', 'uncalled-helper'],
  ['<%= formWith({}, (f) => { %><% if (f.errors.length) { %>a<% } %><% }) %>', 'uncalled-helper'],
  [
    "<%= linkToIf(currentUser, 'a', '/') %><%= linkToUnless(a || currentUser, 'a', '/') %>",
    'uncalled-helper uncalled-helper',
  ],
  [
    "<%= checkBoxTag('a', '1', currentUser) %><%= radioButtonTag('a', '1', a && currentUser) %>",
    'uncalled-helper uncalled-helper',
  ],
  [
    "<%= classNames('a', [{ currentUser }]) %><%= tag('p', { class: ['a', { in: currentUser }] }) %>",
    'uncalled-helper uncalled-helper',
  ],
  ["<%= buttonTag('a', { disabled: currentUser }) %>", 'uncalled-helper'],
  ["<%= formWith({}, (f) => f.select('a', xs, {}, { required: a ? currentUser : b })) %>", 'uncalled-helper'],
  [
    "<%= linkToIf(canEdit(), 'a', '/') %><%= submitTag('a', { disabled: isOwner() }) %>",
    'unawaited-promise unawaited-promise',
  ],
  ["<%= linkToIf(currentUser(), 'a', '/') %><%= classNames({ a: await canEdit(), b, c: !currentUser() }) %>", ''],
  ["<%= formWith({}, (f) => f.collectionCheckBoxes('a', xs, 'id', 'name', { disabled: badge })) %>", ''],
  ['<%= panel({ disabled: currentUser }) %><% xs.forEach((currentUser) => log(classNames({ currentUser }))) %>', ''],
  ["<%# locals: { linkToIf: any } %><%= linkToIf(currentUser, '/a', 'Home') %>", ''],
  ["<%= linkTo('/', 'Home') %><%= buttonTo(eventsPath(), event.name) %>", 'swapped-arguments swapped-arguments'],
  ["<%= linkToIf(a, `/events/${id}`, 'Read more...') %>", 'swapped-arguments'],
  ["<%= linkTo(eventsPath(), url) + linkTo('/a', 'a.html') + linkTo('/', '#top') + linkTo('Home', 'home') > 0 %>", ''],
  ["<%= linkTo(eventsPath(), () => 'All') %><%= linkTo('http://a.test', '?page=2') %>", ''],
  [
    '<%= formWith(event, (f) => f.submit()) %><%= formWith(page.event, (f) => f.submit()) %>',
    'record-as-options record-as-options',
  ],
  ['<%= formWith(formOptions, (f) => f.submit()) %><%= formWith({ ...search }, (f) => f.submit()) %>', ''],
  ['<%= xs.forEach((x) => x.name) %><% xs.map((x) => `<li>${x}</li>`) %>', 'dropped-markup dropped-markup'],
  ['<% const names = xs.map((x) => x.name); xs.forEach((x) => total++); xs.forEach((x) => (x.a = 1)) %>', ''],
  ['<% if (a) %>b<% for (const x of xs) %>c<% if (a); { %>d<% } %>', 'empty-body empty-body empty-body'],
  ['<% while (next()); if (a) b(); if (a) ; else { %>c<% } %>', ''],
  ["<% if (kind = 'a') { %>a<% } if ((found = find())) { %>b<% } %>", 'assignment-as-test'],
  ["<%= n > 1 && 'many' %><%= user && 'in' %><%= (n > 1 && 'many') || '' %>", 'prints-false'],
  [
    '<%- xs.map((x) => { %><li><% }) %><%- xs.map((x) => badge(x)) %><%= xs.map((x) => x.id) %>',
    'prints-commas prints-commas',
  ],
  ['<%= this.title %><% if (this.isAdmin) { %>a<% } %>', 'this-in-view this-in-view'],
  [
    "<%- include('parts/stores', {}, () => { %>a<% }) %><%- include('parts/stores', 'a') %>",
    'ignored-block unnamed-locals',
  ],
  [
    "<%= render('parts/user', { locals: { user } }) %><% layout('admin', { user }) %>",
    'nested-locals layout-with-locals',
  ],
  ["<%- include('parts/card', { title: 'a', noet: 'b' }) %>", 'misspelt-local'],
  ['<h1><?= title ?></h1>', 'other-delimiter'],
  ["<$- include('top') $>", 'other-delimiter'],
  ['<?xml version="1.0"?><!-- a --><p>a <$= b</p>', ''],
  ['<h1><%= title %></h1><pre><?= $title ?></pre>', ''],
  ['<%# locals: (title:, count: 0) %>', 'bad-locals'],
  ["<% __output += 'a' %>", 'ejs-internal'],
]

test.each(MODES)('each slip gets its warning in %s mode, and what is like it but right gets none', async (mode) => {
  const views = Object.fromEntries(SLIPS.map(([template], index) => [`${index}.ejs`, template]))
  const found = await createCompiler({ ...APP, ...inViews({ ...PARTS, ...views }) }, { mode }).compiler.check()
  const codesIn = (name) => found.flatMap(({ file, code }) => (file.endsWith(`/${name}.ejs`) ? code : [])).join(' ')
  expect(SLIPS.map(([template], index) => [template, codesIn(index)])).toEqual(SLIPS)
  expect(['escapes', 'middle', 'application', 'header'].map(codesIn)).toEqual([
    'escaped-markup',
    '',
    'dropped-markup',
    '',
  ])
  const ungrouped = new Set(found.filter(({ group }) => group !== 'likely-mistake').map(({ code }) => code))
  expect([...ungrouped].sort().join(' ')).toBe(
    'bad-locals dropped-markup ejs-internal escaped-markup missing-local missing-view unawaited-promise uncalled-helper',
  )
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
