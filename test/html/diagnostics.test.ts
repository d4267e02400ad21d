import { describe, expect, test } from 'vitest'
import { analyse } from '../../src/compiler/template/analyse/analyse.js'
import { build, buildError, createCompiler, type Files, MODES } from '../support/index.js'
import { inViews, PLAIN_ENTRY } from '../views/support.js'

const CODES = ['unknown-context', 'unescaped-output', 'bad-html', 'misplaced-fallback', 'quoted-code']

/** Each diagnostic as its code, its view, and the source from its place on. */
async function diagnose(views: Files, others: Files = {}, defaults: '0.2' | '0.3' = '0.3') {
  const { compiler, project } = createCompiler({ ...inViews(views), ...others }, { defaults })
  return (await compiler.check())
    .filter(({ code }) => CODES.includes(code))
    .map(({ code, file, line, column, message }) => {
      const view = file.slice(project.path('app/views/').length)
      return { code, view, message, at: (views[view] as string).split('\n')[line - 1]?.slice(column - 1) }
    })
}

const HELPERS = {
  'app/helpers/application_helper.ts': `import { html } from 'unplugin-view-helpers/runtime'
    export const badge = (name) => html\`<b>\${name}</b>\`
    export const shout = (name) => name + '!'`,
  'app/controllers/application_controller.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {}`,
}

/** One project for a table of views. `§` marks where each diagnostic is expected. */
function table(code: string, rows: [view: string, message?: string][], others: Files = {}) {
  const views = Object.fromEntries(rows.map(([view], index) => [`case${index}.ejs`, view.replaceAll('§', '')]))
  let all: ReturnType<typeof diagnose> | undefined
  test.each(rows.map(([view, message = ''], index) => [view, message, index] as const))(
    '%s',
    async (view, message, index) => {
      all ??= diagnose({ ...views, ...others }, HELPERS)
      const found = (await all).filter((each) => each.view === `case${index}.ejs`)
      const expected = [...view.matchAll(/§/g)].map((mark) => view.slice(mark.index).replaceAll('§', '').split('\n')[0])
      expect(found.map((each) => [each.code, each.at])).toEqual(expected.map((at) => [code, at]))
      if (found[0]) expect(found[0].message).toContain(message)
    },
  )
}

describe('unknown-context', () => {
  table(
    'unknown-context',
    [
      ['<% if (a) { %><a href="<% } %>§<%= b %>">', 'on another'],
      [`<script>a = <% if (a) { %>'<% } %>§<%= b %></script>`, "a script's string"],
      [`<script><% for (const a of b) { %>'<% } %>§<%= c %></script>`],
      ['<a href="/a<% if (a) { %>?b=<% } %>§<%= c %>"></a>', "a URL's query"],
      ['<% const show = () => { %>§<%= a %><% } %><% show() %><script><% show() %></script>'],
      ['<% try { %><a title="<%= a.b %>"></a><% } catch { %>§<%= c %><% } %>'],
      ['<% if (a) { %>§<script><% } %>', 'in text on another'],
      ['<script type="<%= a %>">§<%= b %></script>', 'type is printed'],
      [`<script>'\\§<%= a %>'</script>`, 'could finish'],
      ['<title></§<%= a %></title>', 'could finish'],
      ['<p <%= a %>§<%= b %>="c"></p>', 'several tags'],
      ['<svg><script>&quot;§<%= a %>&quot;</script></svg>', 'read as markup'],
      ['<iframe src="data:text/html,§<%= a %>"></iframe>', 'data: URL'],
      ['<script>§<%- include(a) %></script>', 'a view or a block'],
      [`<script>§<%- include('part').trim() %></script>`],
      [`<script>§<%= contentFor('code') %></script>`],
      [`<style>§<%- render('part') %></style>`],
      [`<%= capture(§() => { %><a href="<% }) %>`, 'This block ends'],
      [`<a href="§<%= a %>/<%- include('closes-quote') %>></a>`, 'in several parts'],
      ['<script><% function nest() { %>[<% if (a) nest() %><% } nest() %>§<%= a %></script>'],
      [`<p title="§<%= defer(async () => 'a') %>"></p>`, 'deferred'],
      // Places that differ need not be told apart.
      ['<% if (a) { %><a href="/"<% } else { %><a<% } %> title="<%= b %>"></a>'],
      ['<script><% if (a) { %>if (b) {<% } %> f(<%= c %>) <% if (a) { %>}<% } %></script>'],
      ['<script type="<%= a %>" src="/a.js"></script><%= b %>'],
      ['<% try { %><p><%= a.b %></p><% } catch { %><%= c %><% } %>'],
      [`<script><%= raw(contentFor('code')) %>; a = <%= contentFor('title') %></script>`],
      [`<textarea><%- include(a) %></textarea>`],
      ['<% for (const a of b) { %><p<% if (a) { %>></p><% continue } %> id="<%= a %>"></p><% } %>'],
    ],
    { 'part.ejs': '', 'closes-quote.ejs': '"' },
  )

  test('a layout may not print the page in a script', async () => {
    expect(await diagnose({ 'layouts/main.ejs': '<script><%- body %></script>' })).toMatchObject([
      { code: 'unknown-context' },
    ])
  })

  test.each(MODES)('fails the build in %s mode', async (mode) => {
    const files = { ...inViews({ 'a.ejs': '<% if (a) { %><script><% } %>\n<%= b %>' }), 'entry.ts': PLAIN_ENTRY }
    expect(await buildError(files, { mode, defaults: '0.3' })).toMatch(/a\.ejs:2:.*\[unknown-context\]/s)
  })

  test('a view that makes sense only in a script throws when it is rendered as a page', async () => {
    const views = { 'page.ejs': `<script><%- include('code') %></script>`, 'code.ejs': 'if (a<!<%= 1 %>) f()' }
    const { exports } = await build({ ...inViews(views), 'entry.ts': PLAIN_ENTRY }, { defaults: '0.3' })
    expect(new exports.PlainController().render('page')).toBe('<script>if (a<! 1) f()</script>')
    expect(() => new exports.PlainController().render('code')).toThrow('[unknown-context]')
  })
})

describe('unescaped-output', () => {
  table(
    'unescaped-output',
    [
      ['§<%- comment.text %>', 'in text'],
      ['<a href="§<%- url %>"></a>', 'the attribute "href"'],
      ['<pre>§<%- JSON.stringify(a) %></pre>'],
      [`<script>§<%- JSON.stringify(a).replace('a', 'b') %></script>`],
      [`§<%- '<b>' + name + '</b>' %> §<%- a ? name : '' %> §<%- shout(name) %> §<%- numberToCurrency(a) %>`],
      [`<% let a = '<b>'; a += name %>§<%- a %>`],
      [`<% const a = []; a.push(name) %>§<%- a.join('') %>`],
      [`<% const a = {}; a.b = name %>§<%- a.b %>`],
      [`<% for (const a of names) { %>§<%- a %><% } %>`],
      [`<% const bold = (a) => '<b>' + a + '</b>' %>§<%- bold(name) %>`],
      [`<%- include('part') %><%- include(a) %><%- await include('part') %><%- a && include('part') %><%- body %>`],
      [`<%- '<br>' %><%- a ? '<br>' : '' %><%- raw(a) %><%- escapeFn(a) %><%- '<br>'.repeat(a) %>`],
      [
        `<%- linkTo(a, b) %><%- tag.br() %><%- render('part') %><%- contentFor('a') %><%- badge(a) %><%- f.textField('a') %>`,
      ],
      ['<%- card(() => { %>a<% }) %>'],
      [`<%- rows.map((row) => include('part', { row })).join('') %>`],
      [`<% const icons = { a: '<br>' }; const icon = (name) => icons[name] || '' %><%- icon(a) %>`],
      [`<script>f(<%- JSON.stringify(a) %>, <%- jsonEscape(a) %>)</script><p data-a="<%- JSON.stringify(a) %>"></p>`],
      ['<%# view-helpers-ignore unescaped-output %>\n<%- a %>'],
    ],
    { 'part.ejs': '' },
  )
})

describe('bad-html', () => {
  const halves = { 'top.ejs': '<body><div><main>', 'rest.ejs': '</main></div></body>', 'form.ejs': '<form></form>' }
  table(
    'bad-html',
    [
      ['<div>§<span></div>', '<span> is never closed before the </div>'],
      ['<p>a <%# <b> %><%% <br>\n  §<div>', '<div> is never closed'],
      ['§<div/>'],
      ['<div>§<form></div></form>'],
      ['<% if (a) { %>§<div><% } %>'],
      ['<% for (const a of b) { %>§<div><% } %>'],
      ['<div></div>§</div>', '</div> closes nothing'],
      ['<input>§</input>'],
      ['<div>§<a href="/a>b</a></div>', 'attribute "href" is never closed'],
      ['§<script>a', '<script> is never closed'],
      ['§<!-- a', 'comment is never closed'],
      ['<form>§<form></form></form>', 'inside a form'],
      [`<form>§<%= buttonTo('a', '/') %></form>`, 'inside a form'],
      [
        `<%= formWith({ url: '/' }, (f) => { %><% b.forEach(() => { %>§<%= buttonTo('a', '/') %><% }) %><% }) %>`,
        'inside a form',
      ],
      [`<form>§<%- include('form') %>§<%= render('form') %></form>`, 'inside a form'],
      ['§<p class="a" id="<%= b %>" CLASS="c"></p>', '"class" twice'],
      ['§<p <% if (a) { %>class="a"<% } %> class="c"></p>', '"class" twice'],
      ['<input checked="§<%= on %>">', '"checked" is on'],
      [`<input disabled=§<%= on ? 'disabled' : '' %>>`, '"disabled" is on'],
      [`<%- include('top') %>§<main><%- include('rest') %>`],
      [`<%- include('top') %>§</main><%- include('rest') %>`],
      [`<% include top %>§<section><% include rest %>`],
      // No mistakes
      [`<%- include('top') %><p>a<%- include('rest') %>`],
      [
        '<!doctype html><html><head><title><b></title><body><ul><li>a<li>b</ul><table><tr><td>a<td>b</tbody></table><p>',
      ],
      [`<%= tag.svg(() => { %><path d=""/><% }) %>`],
      ['<svg><path d=""/><g><circle/></g></svg><svg/><br/><math><mi/></math>'],
      ['<% if (a) { %><div><% } %>b<% if (a) { %></div><% } %>'],
      ['<% if (a) { %><a><% } else { %><b><% } %>c<% if (a) { %></a><% } else { %></b><% } %>'],
      ['<div><% b.forEach((a, i) => { if (i % 3) { %></div><div><% } }) %></div>'],
      [`<%- a ? '<b>' : '<i>' %>c<%- a ? '</b>' : '</i>' %><h<%= a %>></h<%= a %>>`],
      ['<p <% if (a) { %>class="a"<% } else { %>class="b"<% } %>></p>'],
      ['<input <% if (on) { %>checked="<%= on %>"<% } %>><my-box checked="<%= on %>"></my-box>'],
      [
        `<form><template><form></form></template><% contentFor('a', () => { %><form></form><% }) %></form><form></form>`,
      ],
      ['<script>"<div>"</script><script type="text/x"><div></script><!-- <div> -->'],
    ],
    halves,
  )

  test('a header and a footer that nothing is seen to include may close each other', async () => {
    expect(await diagnose({ 'header.ejs': '<div>', 'footer.ejs': '</div>' })).toEqual([])
    expect(await diagnose({ 'header.ejs': '<div>' })).toHaveLength(1)
  })
})

describe('quoted-code', () => {
  table('quoted-code', [
    [`<script>a = §<%= b ? 'true' : 'false' %>; c = §<%= d ? d.id : 'null' %></script>`, 'the string "true"'],
    [`<script type="application/json">[1§<%= a ? ',' : '' %> 2]</script>`],
    ['<script>\n§<%= code %>\n</script><a onclick="§<%= name %>()"></a><style>§<%= css %></style>', 'does nothing'],
    [
      `<script><%= a %>.forEach(f); b = <%= c ? true : null %>; d = '<%= e ? 'true' : '' %>'; <%= raw(code) %></script>`,
    ],
    [`<p x-data="<%= a %>" onclick="f(() => <%= a %>)"></p><style>a { b: <%= c %> }</style>`],
  ])
})

test("an editor's newer text of a view is read in place of the file's", async () => {
  const views = { 'page.ejs': `<script><%- include('part') %></script>`, 'part.ejs': '' }
  const { compiler, project } = createCompiler(inViews(views), { defaults: '0.3' })
  const { index, linter } = await compiler.linkedViews()
  const source = 'f(<%- a %>)'
  expect(
    linter.lint(
      index.entryOf(project.path('app/views/part.ejs')),
      analyse(source, () => []),
      source,
    ),
  ).toMatchObject([{ code: 'unescaped-output', offset: 2, message: expect.stringContaining("a script's code") }])
})

describe('misplaced-fallback', () => {
  const deferred = `<%= defer(async () => { %>a<% }, { fallback: 'b' }) %>`
  table('misplaced-fallback', [
    [`<title>§${deferred}</title>`, 'in a <title>'],
    [`<svg>§${deferred}</svg>`, 'in <svg>'],
    [`<select><option>§${deferred}</select>`, 'in <option>'],
    [`<noscript><p>§${deferred}</noscript>`, 'in <noscript>'],
    [`<select>${deferred}</select><table>${deferred}</table><title><%= defer(async () => 'a') %></title>`],
  ])

  test('is reported under the older defaults too', async () => {
    expect(await diagnose({ 'a.ejs': `<!-- ${deferred} -->` }, {}, '0.2')).toMatchObject([
      { code: 'misplaced-fallback' },
    ])
  })
})

test('nothing is reported of another format, or under the older defaults', async () => {
  const view = '<div><%- a %><% if (a) { %><script><% } %><%= b %>'
  expect(await diagnose({ 'a.text.ejs': view, 'a.xml.ejs': view })).toEqual([])
  expect(await diagnose({ 'a.ejs': view }, {}, '0.2')).toEqual([])
})
