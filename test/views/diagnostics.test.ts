import { beforeAll, describe, expect, test } from 'vitest'
import { buildError, createCompiler, MODES } from '../support/index.js'
import { buildViews, compileText, inViews } from './support.js'

const OTHERS = { 'parts/header.ejs': '', 'slow.ejs': '<%= await 1 %>' }

test.each([
  ['a\n  <%= b', '2:3 unclosed-tag', 'end of the file'],
  ['a\r\n<% b <%= c %>', '2:1 unclosed-tag', 'the next <%='],
  ['\n<%# a <%= b %> c %>', '2:1 unclosed-tag', 'Tags do not nest'],
  ['é😀\n\n <%= a b %>', '3:7 template-syntax', ''],
  ['<% if (a) { %>\n<% if (b) { %>\n<% } %>', '1:11 template-syntax', 'never closed'],
  ['a\n<% } %>', '2:4 template-syntax', ''],
  ['<%= f(1 %>\ntext', '1:9 template-syntax', 'middle of an expression'],
  ['<% if (a) { %>\n<% } %>\n<% else { %><% } %>', '3:4 template-syntax', '} else {'],
  ['<% let a %>\n<% let a %>', '2:8 template-syntax', 'already been declared'],
  ['<%= "a %>', '1:5 template-syntax', 'Unterminated string'],
  ['<% const a: number = 1 %>', '1:11 template-syntax', 'no TypeScript'],
  ['<% include header %>', '1:12 missing-include', 'Did you mean "/parts/header"'],
  ['<%= include header %>', '1:12 template-syntax', "include('name')"],
  ['<% with (a) {} %>', '1:4 template-syntax', 'strict mode'],
  ["<% import a from 'b' %>", '1:4 template-syntax', 'helper'],
  ['<% xs.forEach((x) => { %>\n<%= await x %><% }) %>', '2:5 await-in-callback', 'for…of'],
  ['<% xs.forEach(function (x) { %>\n<%= await (x) %><% }) %>', '2:5 await-in-callback', 'for…of'],
  ['<% xs.forEach(async (x) => { %><%= await x %><% }) %>', '1:15 await-in-callback', 'for…of'],
  ["<% xs.forEach((x) => { %>\n<%- include('slow') %><% }) %>", '2:5 await-in-callback', '"slow" awaits'],
  ["<%= card(() => { %><%- include('slow') %><% }) %>", '1:24 await-in-callback', 'async () =>'],
  ["<%- include('parts/haeder') %>", '1:13 missing-include', 'Did you mean "parts/header"'],
  ["<%- include('header') %>", '1:13 missing-include', 'Did you mean "/parts/header"'],
  ["<%- include('../../secret') %>", '1:13 missing-include', 'outside the project'],
  ['<%# locals: { title: string } %>\n<%= titel %>', '2:5 unknown-name', 'Did you mean "title"'],
  ['<%# locals: {} %><%= window %>', '1:22 unknown-name', 'add it to the declaration'],
  ['<%# locals: { title: } %>', '1:22 bad-locals', 'does not parse'],
  ['<%# locals: { a: 1 } %><%# locals: { b: 1 } %>', '1:36 bad-locals', 'second time'],
])('%j fails at %s', (template, place, words) => {
  const [{ line, column, code, severity, message, remedy }, ...more] = compileText(template, OTHERS).diagnostics
  expect([`${line}:${column} ${code}`, severity, more]).toEqual([place, 'error', []])
  expect(`${message} ${remedy}`).toContain(words)
})

test.each(['vite', 'rollup', 'webpack'] as const)('%s shows the place of a syntax error', async (bundler) => {
  const entry = "import { Controller } from 'unplugin-view-helpers/runtime'\nexport class A extends Controller {}"
  const files = { ...inViews({ 'a/b.ejs': '<p>\n  <%= 1 +* 2 %>' }), 'entry.ts': entry }
  expect(await buildError(files, { bundler })).toMatch(/app\/views\/a\/b\.ejs:2:10: .*\[template-syntax\][\s\S]*\^/)
})

const APP = {
  'app/helpers/events_helper.ts': 'export const formatTime = () => 1\nexport const load = async () => 1',
  'app/controllers/all.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {}
    export class EventsController extends ApplicationController {}
    export class UsersController extends ApplicationController {}
    export class OpenController extends ApplicationController { static { this.helper(JSON.parse('{}')) } }`,
}

const FINDINGS = {
  'events/typo': ['<%= formatTiem() %>', /^warning unknown-helper .*Did you mean "formatTime"/],
  'users/foreign': ['<%= formatTime() %>', /^warning helper-not-included UsersController .* EventsController has it/],
  'layouts/users': ['<%= formatTime() %>', /^warning helper-not-included/],
  'events/joined': ['<%= "a" + load() %>', /^warning unawaited-promise/],
  'events/declared': ['<%# locals: {} %><%= formatTiem() %>', /^error unknown-name .*Did you mean "formatTime"/],
  'open/declared': ['<%# locals: {} %><%= anything() %>', /^warning unknown-name/],
  'events/own': ['<%= formatTime() %><%= moment() %><%= formatTiem %>', /^$/],
  'events/short': ['<%= row() %><%= draw() %><%= header() %>', /^$/],
  'events/slip': ['<%= laod() %>', /^warning unknown-helper .*Did you mean "load"/],
  'users/guarded': ["<%= typeof formatTime === 'function' && formatTime() %>", /^$/],
  'shared/anyone': ['<%= formatTime() %>', /^$/],
  'layouts/application': ['<%# locals: {} %><%- body %><%= JSON.stringify(process.pid) %>', /^$/],
  'events/comment': ['<%# locals: title and user %><%= title %>', /^$/],
} as const

describe.each(MODES)('in %s mode', (mode) => {
  let project: ReturnType<typeof createCompiler>

  beforeAll(() => {
    const views = Object.entries(FINDINGS).map(([name, [template]]) => [`${name}.ejs`, template])
    project = createCompiler({ ...APP, ...inViews(Object.fromEntries(views)) }, { mode })
  })

  test.each(Object.entries(FINDINGS))('the names in %s are checked', async (name, [, expected]) => {
    const { diagnostics } = await project.compiler.view(project.project.path(`app/views/${name}.ejs`))
    expect(diagnostics.map((each) => `${each.severity} ${each.code} ${each.message} ${each.remedy}`).join()).toMatch(
      expected,
    )
  })

  test('a declared name is always the local, and a required one must be passed', async () => {
    const { render } = await buildViews(
      {
        'card.ejs': `<%# locals: {
          title: string | undefined // the heading
          raw?: string; Date?: () => string
        } -%>\n<%= title %>|<%= raw %>|<%= Date?.() %>`,
        'calls.ejs': '<%# locals: { raw: () => string } %><%= raw() %>',
        'passes.ejs':
          "<% const given = { raw: () => '<' } %><%- include('calls', given) + include('' + 'calls', given) + render('calls', given) %>",
        'page.ejs': "<%- include('card', { title: 'a' }) %> <%- include('card') %>",
      },
      { mode },
    )
    expect(render('card', { title: '<', raw: 'r', Date: () => 'd' })).toBe('&lt;|r|d')
    expect(render('card', { title: undefined })).toBe('||')
    expect([render('calls', { raw: () => '<' }), render('passes')]).toEqual(['&lt;', '&lt;&lt;&lt;'])
    expect(render('page', { title: 'b' })).toBe('a|| b||')
    for (const name of ['card', 'page']) expect(() => render(name)).toThrow(/"card".*"title".*\[missing-local\]/)
  })
})
