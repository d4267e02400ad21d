import { SourceMap } from 'node:module'
import ejs from 'ejs'
import ejs2 from 'ejs-2'
import { beforeAll, describe, expect, test } from 'vitest'
import { build, buildError, bundle, createCompiler, MODES, runNode } from '../support/index.js'
import { type App, compileText, inViews, outcomeOf, PLAIN_ENTRY } from './support.js'

/** Each is rendered by EJS 2 itself, and must give the same here. */
const DIRECTIVES = [
  '<% var n = 1 %><% include bits/n %>',
  '<% [1, 2].forEach(function (n) { %><%- include bits/n.ejs %><% }) %>',
  '<% for (let n = 0; n < 2; n++) { -%>\n  <%_ include ./bits/n -%>\n<% } %>',
  '<% let n = 1 %><% include bits/changes %><%= n %> <%= typeof own %>',
  '<% function row(x) { %>[<%= x %>]<% } %>a<% include bits/calls %>b',
  '<% var n = 2 %><% include bits/nested %>',
  '<% include bits/n %>|<%include bits/n%>\n<% include\n bits/n and more %>',
  'a<% include bits/stops %>b',
  '<% include bits/style.css %><% include ../common/top %>',
  '<% var n = 3 %><% include bits/declares %>',
]

const CALLS = [
  "<%- include('bits/style.css') %>",
  "<%- include('bits/bar.html', { n: 2 }) %>",
  "<%- include('../common/top') %><%- include('../common/top.ejs', { n: 3 }) %>",
  "<%- include('../../logo.svg') %>",
  "<%- include('old/used') %>",
]

const FILES = {
  'entry.ts': PLAIN_ENTRY,
  'logo.svg': '<svg/>',
  'app/common/top.ejs': "top <%= n %><%- include('../views/bits/n') %>",
  ...inViews({
    ...Object.fromEntries(DIRECTIVES.map((template, index) => [`directive${index}.ejs`, template])),
    ...Object.fromEntries(CALLS.map((template, index) => [`call${index}.ejs`, template])),
    'bits/n.ejs': 'n=<%= n %>',
    'bits/changes.ejs': '<% var own = 1; n++ %>',
    'bits/calls.ejs': '(<% row(1) %>)',
    'bits/nested.ejs': '<% n *= 2 %><% include n %>',
    'bits/stops.ejs': 'x<% return %>y',
    'bits/declares.ejs': '<%# locals: { n: number } %><%= n %>',
    'bits/style.css': 'a > b { order: <%= n %> }',
    'bits/bar.html': '<b><%= n %></b>',
    'page.tpl': '<%= 1 + 1 %>',
    'both.tpl': 'tpl',
    'both.ejs': 'ejs',
    'old/broken.ejs': '<% if ( %>',
    'old/used.ejs': 'used',
    'old/kept.ejs': 'kept',
    'draft.ejs': '<%= a b %>',
    'computed.ejs': '<%- include(name) %>',
  }),
}

describe.each(MODES)('in %s mode', (mode) => {
  let app: App
  let views: string
  const render = (name, locals?) => new app.PlainController().render(name, locals)

  beforeAll(async () => {
    const options = { mode, viewExtensions: ['.ejs', '.tpl'], excludeViews: ['old', 'draft', '!old/kept.ejs'] }
    const { exports, project, warnings } = await build(FILES, options)
    expect(warnings).toEqual([])
    app = exports
    views = project.path('app/views')
  })

  test.each(DIRECTIVES.map((template, index) => ({ template, index })))(
    '$template is as in EJS 2',
    ({ template, index }) => {
      const expected = ejs2.render(template, { n: 0 }, { filename: `${views}/main.ejs` })
      expect(render(`directive${index}`, { n: 0 })).toBe(expected)
    },
  )

  test.each(CALLS.map((template, index) => ({ template, index })))('$template is as in EJS', ({ template, index }) => {
    expect(render(`call${index}`, { n: 1 })).toBe(ejs.render(template, { n: 1 }, { filename: `${views}/main.ejs` }))
  })

  test('a view with another extension answers with it and without, unless an .ejs file has the name', () => {
    expect(['page', 'page.tpl', 'both', 'both.tpl', 'old/kept'].map((name) => render(name))).toEqual([
      '2',
      '2',
      'ejs',
      'tpl',
      'kept',
    ])
  })

  test.each(['bits/style.css', '../common/top', '../../logo.svg', 'old/used', 'draft'])(
    'no computed name reaches %s',
    (name) => {
      expect([outcomeOf(() => render('computed', { name, n: 1 })), outcomeOf(() => render(name, { n: 1 }))]).toEqual([
        { throws: 'Error' },
        { throws: 'Error' },
      ])
    },
  )
})

test.each([
  [{ 'a.ejs': '\n<% include main %>' }, 'a.ejs:2:12 template-too-deep'],
  [{ 'a.ejs': '\n\n<%= 1 + %>' }, 'a.ejs:3:9 template-syntax'],
  [{ 'a.ejs': "x\n <%- include('nope') %>" }, 'a.ejs:2:14 missing-include'],
])('a fault in the file that a directive names is reported there', (others, place) => {
  const [{ file, line, column, code }] = compileText('one\ntwo\nthree <% include a %>', others).diagnostics
  expect(`${file}:${line}:${column} ${code}`).toBe(`/views/${place}`)
})

test('directives that double at each level end in an error', () => {
  const level = (depth) => [`${depth}.ejs`, depth ? `<% include ${depth - 1} %>`.repeat(2) : 'x'.repeat(1e5)]
  const files = Object.fromEntries(Array.from({ length: 40 }, (_, depth) => level(depth)))
  expect(compileText('<% include 39 %>', files).diagnostics.map(({ code }) => code)).toEqual(['template-too-large'])
})

test('a source map leads into the file that a directive names, and back', () => {
  const { code, map, files } = compileText('one\n<% include a %>\n<% 111 %>', { 'a.ejs': '\n\n <% 222 %>' })
  const lines = code.split('\n')
  const originOf = (text) => {
    const line = lines.findIndex((each) => each.includes(text))
    const entry = new SourceMap(map as never).findEntry(line, lines[line].indexOf(text)) as Record<string, never>
    return `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
  }
  expect([originOf('111'), originOf('222'), files]).toEqual([
    '/views/main.ejs:3:4',
    '/views/a.ejs:3:5',
    ['/views/a.ejs'],
  ])
})

test("a missing local's stack names the view's own file", async () => {
  const files = {
    ...inViews({ 'a.ejs': 'a', 'card.ejs': '<%# locals: { title: string } %><%= title %>' }),
    'entry.ts': `${PLAIN_ENTRY}
      try { new PlainController().render('card') } catch (error) { console.log(error.stack) }`,
  }
  const { file } = await bundle(files, { sourcemap: true })
  const stdout = await runNode('--enable-source-maps', file)
  expect(stdout.match(/\w+\.ejs/g)).toEqual(['card.ejs'])
})

test('a views folder with no view in it is warned of', async () => {
  const check = (options) => createCompiler(inViews({ 'page.html': '<%= 1 %>' }), options).compiler.check()
  const [{ code, severity, remedy }] = await check({})
  expect([code, severity]).toEqual(['no-views', 'warning'])
  expect(remedy).toContain("viewExtensions: ['.html']")
  expect(await check({ viewExtensions: ['.html'] })).toEqual([])
})

test.each(['esbuild', 'rollup', 'vite', 'webpack'] as const)(
  'a failed build with %s lists each broken view',
  async (bundler) => {
    const views = {
      'a.ejs': '<% if ( %>',
      'b/c.ejs': "<%- include('nope') %>",
      'd.ejs': '<%= 1',
      'e.ejs': '<% include d %>',
    }
    const failure = await buildError({ ...inViews(views), 'entry.ts': PLAIN_ENTRY }, { bundler })
    for (const file of ['a.ejs', 'b/c.ejs', 'd.ejs']) expect(failure).toContain(`app/views/${file}:1:`)
    expect(failure.match(/\[unclosed-tag\]/g)).toHaveLength(1)
    expect(failure).toContain('excludeViews')
  },
)

test('the runtime has no import cycle for Rollup to warn of', async () => {
  const warnings: string[] = []
  const configure = (config) => Object.assign(config, { onwarn: ({ message }) => warnings.push(message) })
  await bundle({ ...inViews({ 'a.ejs': '<%= a %>' }), 'entry.ts': PLAIN_ENTRY }, { bundler: 'rollup', configure })
  expect(warnings).toEqual([])
})
