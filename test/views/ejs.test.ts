import ejs from 'ejs'
import { beforeAll, describe, expect, test } from 'vitest'
import { MODES } from '../support/index.js'
import cases from './ejs-cases.json'
import { buildViews, outcomeOf } from './support.js'

class Inherited {
  own = 'own'
  get inherited() {
    return 'inherited'
  }
}

const PARTIALS = {
  'parts/show.ejs': '[<%= typeof a %>:<%= locals.a %>]',
  'parts/all.ejs': '<%- JSON.stringify(locals) %>',
  'parts/outer.ejs': "<%- include('show') %><%- include('show', { a: 'inner' }) %>",
  'parts/sets.ejs': "<% a = 'changed' %><%= a %>",
  'parts/var.ejs': "<% var a = a || 'none' %><%= a %>",
  'parts/calls.ejs': '<%= f(1) %>',
  'parts/stops.ejs': 'before<% if (stop) return %>after',
  'parts/countdown.ejs': "<%= n %><%= a %><% if (n) { %><%- include('countdown', { n: n - 1 }) %><% } %>",
  'parts/page.html.ejs': 'html',
}

/** Each is rendered by EJS itself, and must give the same here. */
const SAME_AS_EJS: [template: string, locals?: () => object][] = [
  ['a %> b -%>\nc _%>  \nd'],
  ['<%% a -%>\nb %%> c %> d %> e'],
  ['<% ; -%><%%\nb'],
  ['a \t<%_ ; _%> \t\r\nb<%# c -%>\nd<%# e _%>  f'],
  ['a<% ; -%>\rb<% ; -%>\n\nc'],
  ['<%= %>|<%- /* nothing */ %>|<%= // nothing %>|<%= 1, 2 %>|<%= 3, %>|<%= { a: 1 }.a %>'],
  ["<% 'use strict' %><% if (false) %>always<% if (false) 1 %><% else var x = 2 %><%= x %>"],
  ["<% /'/.test('') %>it's<% // it's %>|<%= 4 / 2 %>/<%= `${a}` %>", () => ({ a: '<' })],
  ['<% const b = 1\na.push(b)\n%><%= a %>', () => ({ a: [] })],
  ['<% switch (a) { case 1: %>one<% break; default: %>other<% } %>', () => ({ a: 1 })],
  ['<% try { %>a<%= nope %>b<% } catch (error) { %><%= error.name %><% } %>'],
  ['<% function row() { %>row<% return "|" } %>a<%= row() %>b<%- [1, 2].map(row).join("") %>'],
  ['<% each([1, 2], function (n) { %>(<%= n %>)<% }) %>', () => ({ each: (xs, f) => xs.forEach(f) })],
  [
    '<% later(() => { %>x<% }) %>a<%= later.run() %>b',
    () => ({
      later: Object.assign(function later(f) {
        later.run = f
      }),
    }),
  ],
  ['<% (function () { %>a<% })() %><% new Map([[1, 2]]).forEach((v) => { %><%= v %><% }) %>'],
  ['<%= a %>|<%- a %>', () => ({ a: { toString: () => 'string', valueOf: () => 'value' } })],
  ['<%= a %>|<%= b %>|<%= -0 %>', () => ({ a: Symbol('<'), b: 10n })],
  ['<%- a %>', () => ({ a: Symbol('a') })],
  ['<%= a %>|<%= typeof a %>|<%= "a" in locals %>', () => ({ a: undefined })],
  ['<%= own %>|<%= typeof inherited %>|<%= typeof locals.toString %>', () => new Inherited()],
  ['<%= toString %>|<%= valueOf() %>', () => ({ toString: 'text', valueOf: () => 'called' })],
  ['<%- Object.keys(locals) %>', () => JSON.parse('{"__proto__":{"x":1},"constructor":2,"a":3}')],
  ['<%= Math %>|<%= String(1) %>|<%= Date %>', () => ({ Math: 1, String: () => 'mine', Date: undefined })],
  [
    '<%= f() %>|<%= f?.() %>|<%= (f)() %>|<%= f`x` %>|<%= g?.() %>',
    () => ({
      a: 1,
      f() {
        return this.a
      },
      g: null,
    }),
  ],
  ['<%= a() %>', () => ({ a: 1 })],
  ['<%= nope() %>'],
  ['<%= f(1) %>|<%= delete this %>', () => ({ f: Object.assign((n) => n, { apply: null, call: null, bind: null }) })],
  [
    '<% const c = 1\na.join()\na + a\n%><%= `${a}` + a.join(a) + String(...a) %><% b += a %><%= b %>',
    () => ({ a: [1, 2], b: 0 }),
  ],
  [
    '<%= new A(1).n %>|<%= new ns.A(2).n %>',
    () => {
      const A = class {
        constructor(public n) {}
      }
      return { A, ns: { A } }
    },
  ],
  ['<% locals.a = 1; locals["b"] = a + 1 %><%= a %><%= b %><%= locals[key] %>', () => ({ key: 'b' })],
  ['<% a = 2 %><%= locals.a %><% delete a %><%= typeof a %>', () => ({ a: 1 })],
  [
    '<% [a, ...b] = [1, 2]; ({ c, d = 4, e: e } = { c: 3, e: 5 }) %><%= [a, b, c, d, e] %>',
    () => ({ a: 0, b: 0, c: 0, d: 0, e: 0 }),
  ],
  ['<% for (a of [1, 2]) { %><%= a %><% } for (a in { k: 1 }); a += "!" %><%= a %>', () => ({ a: 0 })],
  ['<% nope++ %>'],
  ['<% var a = locals.a + 1, b = 5 %><%= a %><%= locals.a %><%= locals.b %>', () => ({ a: 1 })],
  ['<% var a = 2 %><%- JSON.stringify(locals) %><% locals.a = 3 %><%= a %>', () => ({ a: 1 })],
  ['<% var locals = locals || {} %><%= locals.a %>', () => ({ a: 1 })],
  ['<% const a = locals.a + 1; function b() { return "own" } %><%= a %><%= b() %>', () => ({ a: 1, b: 2 })],
  ['<% if (true) { function f() { %>written<% } } f() %>'],
  [
    '<%= package.name %>|<% var public = 1; const { static } = package %><%- JSON.stringify({ public, static }) %>',
    () => ({ package: { name: 'n', static: 2 } }),
  ],
  ['<%- yield %>|<%= 010 + 09 %>|<%= "\\101" %>|<%= typeof this.Math %>', () => ({ yield: 'y' })],
  ['<% __append("<"); __append(null) %><%- escapeFn("<") %>'],
  [
    '<%= _out %><%= _view %><%= _locals %><% const _render = 4, _escapeHtml = 5 %><%= _render + _escapeHtml %>',
    () => ({ _out: 1, _view: 2, _locals: 3 }),
  ],
  ["a<% return 'instead' %>b"],
  ["<%- include('parts/stops', { stop: true }) %>|<%- include('parts/stops', { stop: false }) %>"],
  [
    "<%- include('parts/show', { a: undefined }) %><%- include('parts/show', { a: null }) %><%- include('parts/show') %>",
    () => ({ a: 1 }),
  ],
  ["<%- include('parts/outer', { a: 'passed' }) %><%- include('parts/all', { b: 2 }) %>", () => ({ a: 1 })],
  ["<% a = 2 %><%- include('parts/show') %><%- include('parts/sets') %><%= a %>", () => ({ a: 1 })],
  ["<%- include('parts/var', { a: 'passed' }) %><%- include('parts/var') %>"],
  [
    "<%- include('parts/calls', { f: (n) => n + 1 }) %><%- include('parts/show', { ...b }) %><%- include('parts/show', b) %><%- include('parts/show', null) %>",
    () => ({ b: { a: 2 } }),
  ],
  ["<% const log = [] %><%- include('parts/show', { z: log.push('z'), a: log.push('a') }) %><%= log %>"],
  ["<%- include('parts/countdown', { n: 2, a: 'a' }) %>"],
  [
    "<%- include('/parts/show') %><%- include(`parts/show`) %><%- include('parts/page.html.ejs') %><%- include('/parts/' + a + '.ejs') %>",
    () => ({ a: 'show' }),
  ],
  [
    "<% const part = include %><%- part('parts/../parts/./show', { a: 1 }) %><%= typeof include %><% include('parts/show') %>",
  ],
]

const OURS = {
  'implicit.ejs': '<%= typeof leaked %><% leaked = 1 %><%= leaked %>',
  'string.ejs': '<%= "a %> b" %>|<%= \'<%\' %>|<%- `%>` %>|<% /\'/.test("") %>it\'s',
  'escape.ejs': '<%- include(name) %>',
  'polluted.ejs': "<%= typeof locals.polluted %><%- include('polluted-part', { a: 1 }) %>",
  'polluted-part.ejs': '<%= typeof locals.polluted %>',
}

describe.each(MODES)('in %s mode', (mode) => {
  let app: Awaited<ReturnType<typeof buildViews>>

  beforeAll(async () => {
    const recorded = cases.flatMap(({ files }, index) =>
      Object.entries(files).map(([name, text]) => [`case${index}/${name}`, text]),
    )
    const compared = SAME_AS_EJS.map(([template], index) => [`same${index}.ejs`, template])
    app = await buildViews({ ...Object.fromEntries([...recorded, ...compared]), ...PARTIALS, ...OURS }, { mode })
  })

  test.each(cases.map((each, index) => ({ ...each, index })))('$name', ({ index, locals, html, throws }) => {
    expect(outcomeOf(() => app.render(`case${index}/main`, locals))).toEqual({ html, throws })
  })

  test.each(SAME_AS_EJS.map(([template, locals], index) => ({ template, locals, index })))(
    'prints what EJS prints for $template',
    ({ template, locals, index }) => {
      const root = app.project.path('app/views')
      const expected = outcomeOf(() => ejs.render(template, locals?.(), { filename: `${root}/main.ejs`, root }))
      expect(expected.throws).not.toBe('SyntaxError')
      expect(outcomeOf(() => app.render(`same${index}`, locals?.()))).toEqual(expected)
    },
  )

  test('an undeclared name that is assigned lasts for one render', () => {
    expect([app.render('implicit'), app.render('implicit')]).toEqual(['undefined1', 'undefined1'])
    expect(globalThis).not.toHaveProperty('leaked')
  })

  test('a delimiter inside a string is part of the string', () => {
    expect(app.render('string')).toBe("a %&gt; b|&lt;%|%>|it's")
  })

  test("a render leaves the caller's locals as they were", () => {
    const locals = { n: 1 }
    expect(app.render(`case${cases.findIndex(({ name }) => name === 'assigning to a local')}/main`, locals)).toBe('3')
    expect(locals).toEqual({ n: 1 })
  })

  test('a property of Object.prototype is no local', () => {
    Object.defineProperty(Object.prototype, 'polluted', { value: 'yes', configurable: true })
    try {
      expect(app.render('polluted')).toBe('undefinedundefined')
    } finally {
      Reflect.deleteProperty(Object.prototype, 'polluted')
    }
  })

  test.each(['../../secret', '../../entry.ts', '/../package.json', '__proto__', 'constructor', '', '.', undefined])(
    'the name %j reaches no file and no property',
    (name) => {
      expect(() => app.render('escape', { name })).toThrow('[missing-view]')
      expect(() => app.render(name)).toThrow('[missing-view]')
    },
  )
})
