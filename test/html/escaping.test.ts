import { beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { inViews, PLAIN_ENTRY } from '../views/support.js'

const REFUSED = 'about:invalid#unsafe-url'
const EVIL = 'javascript:alert(1)'

/** A view, the value of `v` (or the locals), and the page or the code of the error. */
const CASES: [string, unknown, string | { throws: string }][] = [
  // Text and plain attributes
  [
    '<p title="<%= v %>"><%= v %><!-- <%= v %> -->',
    `<'&`,
    '<p title="&lt;&#39;&amp;">&lt;&#39;&amp;<!-- &lt;&#39;&amp; -->',
  ],
  ['<textarea><a href="<%= v %>"></textarea>', EVIL, `<textarea><a href="${EVIL}"></textarea>`],
  [`<p title="<%= linkTo('a', v) %>">`, '/b', '<p title="<a href=&#34;/b&#34;>a</a>">'],
  [`<p title='<%= markup(v) %>'>`, 'x', `<p title='<i class=&#39;x&#39;>'>`],
  ['<p title="<%= raw(v) %>">', '" id="', '<p title="" id="">'],
  ['<!--<%= v %>>-->', '--', '<!---- >-->'],
  ['<p style="<%= v %>">', 'a:b;c:d', '<p style="a:b;c:d">'],

  // No quotes
  ['<p class=<%= v %> id=a>', 'b onclick=c', '<p class="b onclick=c" id=a>'],
  ['<p class=<%= v %> id=a>', '', '<p class="" id=a>'],
  ['<p class = a"<%= v %>-<%= v %>>', ' ', '<p class ="a&#34; - ">'],
  ['<p class=<% if (v) { %><%= v %><% } else { %>none<% } %>>', 'a b', '<p class="a b">'],
  ['<p class=<% if (v) { %><%= v %><% } else { %>none<% } %>>', '', '<p class=none>'],
  ['<p class=<%= raw(v) %>>', 'a b', '<p class=a b>'],
  [`<p class=<%- include('_value') %>>`, 'a b', '<p class="a b">'],
  ['<a href=<%= v %>>', EVIL, `<a href="${REFUSED}">`],
  ['<a href=/s?q=<%= v %>>', 'a b', '<a href="/s?q=a%20b">'],
  ['<a onclick=f(<%= v %>)>', 'a b', '<a onclick="f(&#34;a b&#34;)">'],

  // URLs
  ['<a href="<%= v %>">', 'https://a.test/?b=1&c', '<a href="https://a.test/?b=1&amp;c">'],
  ['<a HREF=" <%= v %>">', '\tJava\nScript:a', `<a HREF=" ${REFUSED}">`],
  ['<iframe src="<%= v %>"></iframe>', 'data:text/html,a', `<iframe src="${REFUSED}"></iframe>`],
  [
    '<form action="<%= v %>"><button formaction="<%= v %>">',
    EVIL,
    `<form action="${REFUSED}"><button formaction="${REFUSED}">`,
  ],
  [
    '<object data="<%= v %>"></object><p data="<%= v %>">',
    EVIL,
    `<object data="${REFUSED}"></object><p data="${EVIL}">`,
  ],
  ['<svg><a xlink:href="<%= v %>"/></svg>', EVIL, `<svg><a xlink:href="${REFUSED}"/></svg>`],
  ['<a href="<%= raw(v) %>">', EVIL, `<a href="${EVIL}">`],
  ['<a href="<%= path(v) %>">', EVIL, `<a href="${REFUSED}">`],
  ['<a href="<%= v[0] %><%= v[1] %>">', ['java', 'script:a'], `<a href="${REFUSED}">`],
  ['<a href="<%= v[0] %><%= v[1] %>">', ['https:', '//a'], '<a href="https://a">'],
  ['<a href="<%= v %>://a">', 'javascript', `<a href="${REFUSED}">`],
  ['<a href="java<%= v %>">', 'script:a', `<a href="${REFUSED}">`],
  ['<a href="&<%= v %>">', '#106;avascript:a', `<a href="${REFUSED}">`],
  ['<a href="<% v.forEach((part) => { %><%= part %><% }) %>">', [...EVIL], `<a href="${REFUSED}">`],
  ['<img src="data:<%= v %>;base64,AA">', 'image/png', '<img src="data:image/png;base64,AA">'],
  ['<img src="data:<%= v %>;base64,AA">', 'text/html', `<img src="${REFUSED}">`],
  ['<a href="<% if (v) { %><%= v %>/a<% } else { %>javascript:;<% } %>">', '', '<a href="javascript:;">'],
  ['<a href="<% if (v[0]) { %>/a/<% } %><%= v[1] %>">', [true, EVIL], `<a href="/a/${EVIL}">`],
  ['<a href="<% if (v[0]) { %>/a/<% } %><%= v[1] %>">', [false, EVIL], `<a href="${REFUSED}">`],
  [`<a href="<%- include('_value') %>">`, EVIL, `<a href="${REFUSED}">`],
  ['<a href="/a/<%= v %>#<%= v %>">', 'b/c', '<a href="/a/b/c#b/c">'],
  ['<a href="/s?q=<%= v %>&amp;r=<%= v %>">', `a&b#'`, '<a href="/s?q=a%26b%23&#39;&amp;r=a%26b%23&#39;">'],
  ['<a href="/s?q=<%= encodeURIComponent(v) %>">', 'a&b', '<a href="/s?q=a%26b">'],
  ['<a href="/s?<%= v %>">', 'a=1&b=2', '<a href="/s?a=1&amp;b=2">'],
  ['<a href="<%= v %>&p=<%= v %>">', '/s?q', '<a href="/s?q&p=%2Fs%3Fq">'],
  [`<a href="/s<%= v ? '?' : '?a&' %>q=<%= v %>">`, '&', '<a href="/s?q=%26">'],
  ['<a href="/s?q=<%= v %>">', '\ud800', '<a href="/s?q=%EF%BF%BD">'],
  [`<a href="javascript:f('<%= v %>')">`, "%27'", `<a href="javascript:f('%2527\\u0027')">`],
  [
    '<a hx-get="/a/<%= v %>?q=<%= v %>" hx-target="#b<%= v %>">',
    '&',
    '<a hx-get="/a/&amp;?q=%26" hx-target="#b&amp;">',
  ],

  // Scripts
  ['<script>a = <%= v %></script>', { b: '</script>' }, '<script>a = {"b":"\\u003c/script\\u003e"}</script>'],
  ['<script>a = <%= v %></script>', undefined, '<script>a = null</script>'],
  ['<script>a = <%= v %></script>', 5n, '<script>a = 5</script>'],
  ['<script>a = <%= v %></script>', [5n], { throws: 'unsafe-value' }],
  ['<script>a = <%= Promise.resolve() %></script>', 0, { throws: 'unawaited-promise' }],
  ['<script>a = 1-<%= v %></script>', -1, '<script>a = 1- -1</script>'],
  ['<script>a = <%= v %></script>', JSON.parse('{"__proto__":1}'), '<script>a = {["__proto__"]:1}</script>'],
  ['<script><%= raw(v) %></script>', 'a<b', '<script>a<b</script>'],
  ['<script><%- v %></script>', 'a<b', '<script>a<b</script>'],
  ['<script>let a<%= v %> = b.<%= v %></script>', 'c', '<script>let ac = b.c</script>'],
  ['<script>let a<%= v %></script>', ';f()', { throws: 'unsafe-value' }],
  [`<script>a = '<%= v %>'</script>`, "O'Neil", `<script>a = 'O\\u0027Neil'</script>`],
  [`<script>a = '</<%= v %>>'</script>`, 'sc', `<script>a = '</\\u0073\\u0063>'</script>`],
  ['<script>a = `$<%= v %>`</script>', '{b}', '<script>a = `$\\u007bb}`</script>'],
  ['<script>a = /<%= v %>/</script>', '', '<script>a = /(?:)/</script>'],
  ['<script>a = b / <%= v %> / c</script>', 'x', '<script>a = b / "x" / c</script>'],
  [`<script>if (a) /'/.test(<%= v %>)</script>`, 'x', `<script>if (a) /'/.test("x")</script>`],
  [`<script>// it's\nf(<%= v %>)</script>`, 'x', `<script>// it's\nf("x")</script>`],
  [
    '<script>f(<%- JSON.stringify(v) %>, <%= JSON.stringify(v) %>)</script>',
    '<',
    '<script>f("\\u003c", "\\u003c")</script>',
  ],
  [`<script>f(<%- v ? JSON.stringify(v) : '[]' %>)</script>`, '<', '<script>f("\\u003c")</script>'],
  [
    `<script>JSON.parse('<%- JSON.stringify(v) %>')</script>`,
    "'",
    `<script>JSON.parse('\\u0022\\u0027\\u0022')</script>`,
  ],
  ['<script>f(<%- jsonEscape(JSON.stringify(v)) %>)</script>', '<', '<script>f("\\u003c")</script>'],
  [`<script>f('<%= escapeJavascript(markup(v)) %>')</script>`, 'x', `<script>f('<i class=\\'x\\'>')</script>`],
  [`<p data-a='<%- JSON.stringify(v) %>'>`, "'", `<p data-a='&#34;&#39;&#34;'>`],
  ['<pre><%- JSON.stringify(v) %></pre>', '<', '<pre>"<"</pre>'],
  ['<% const JSON = { stringify: String } %><script><%= JSON.stringify(v) %></script>', 'x', '<script>"x"</script>'],
  [
    '<script type="application/ld+json">[<%= v %>]</script>',
    '<',
    '<script type="application/ld+json">["\\u003c"]</script>',
  ],
  ['<script type=" Module ">f(<%= v %>)</script>', 'x', '<script type=" Module ">f("x")</script>'],
  [
    '<script type="text/x-tmpl"><a href="<%= v %>/"><%= v %></script>',
    EVIL,
    `<script type="text/x-tmpl"><a href="${REFUSED}">${EVIL}</script>`,
  ],
  ['<script><!--<script></script>\n<%= v %>--></script>', 'x', '<script><!--<script></script>\n "x"--></script>'],
  ['<svg><title/><script/></svg><a href="<%= v %>">', EVIL, `<svg><title/><script/></svg><a href="${REFUSED}">`],

  // Attributes that run code
  [`<a onclick="f('<%= v %>', <%= v %>)">`, "'", `<a onclick="f('\\u0027', &#34;&#39;&#34;)">`],
  ['<a onclick="f(&quot;<%= v %>&quot;)">', '"', '<a onclick="f(&quot;\\u0022&quot;)">'],
  [`<a onclick="f('&<%= v %>')">`, 'lt', `<a onclick="f('&\\u006c\\u0074')">`],
  ['<a x-data="{ a: <%= v %> }">', [true], '<a x-data="{ a: [true] }">'],
  ['<a @click="f(<%= JSON.stringify(v) %>)">', 'a', '<a @click="f(&#34;a&#34;)">'],
  ['<iframe srcdoc="<p><%= v %>"></iframe>', '<', '<iframe srcdoc="<p>&amp;lt;"></iframe>'],

  // Styles
  ['<style>a { b: <%= v %> }</style>', `'A B', rgb(1, 2, 3)`, `<style>a { b: 'A B', rgb(1, 2, 3) }</style>`],
  ['<style>a { b: <%= v %> }</style>', 'c;d', '<style>a { b: c\\3b d }</style>'],
  ['<style>a { b: <%= v %> }</style>', 'c(', '<style>a { b: c\\28  }</style>'],
  [`<style>a { b: '<%= v %>' url(<%= v %>) }</style>`, "')", `<style>a { b: '\\27 )' url(\\27 \\29 ) }</style>`],

  // Within a tag
  [`<option <%= v ? 'selected' : '' %>>`, true, '<option selected>'],
  [`<option<%= v ? ' class="a"' : '' %>>`, true, '<option class="a">'],
  [`<option <%= v && 'class="a"' %>>`, true, '<option class="a">'],
  ['<option <%= v %>>', 'selected data-a', '<option selected data-a>'],
  ['<option <%= v %>value="<%= v %>">', 'selected', '<option selected value="selected">'],
  ['<option <%= v %>>', 'onclick', { throws: 'unsafe-attribute' }],
  ['<script <%= v %> type="text/x"></script>', 'type', { throws: 'unsafe-attribute' }],
  ['<option <%= v %>>', 'a=b', { throws: 'unsafe-attribute' }],
  ['<p <%= tagAttributes(v) %>>', { id: '"' }, '<p id="&#34;">'],
  ['<p o<%= tagAttributes(v) %>>', { nclick: 'a' }, '<p o nclick="a">'],
  ['<p <%= markup(v) %>>', 'a', { throws: 'unsafe-attribute' }],
  ['<p data-<%= v %>="<%= v %>">', 'a', '<p data-a="a">'],
  ['<p <%= v %>="a">', 'href', { throws: 'unsafe-attribute' }],
  ['<p o<%= v %>="a">', 'nclick', { throws: 'unsafe-attribute' }],
  ['<h<%= v %>></h<%= v %>>', 2, '<h2></h2>'],
  ['<h<%= v %>>', '2 onclick', { throws: 'unsafe-value' }],
  ['<<%= v %>>', 'SCRIPT', { throws: 'unsafe-value' }],
  ['<<%= v %><%= v %>>', 'scr', { throws: 'unsafe-value' }],

  // Branches, loops, functions, includes and blocks
  [
    `<% if (v) { %><a href="/a"<% } else { %><b<% } %> onclick="f(<%= v %>)">`,
    'x',
    '<a href="/a" onclick="f(&#34;x&#34;)">',
  ],
  ['<script>[<% for (const a of v) { %><%= a %>,<% } %>]</script>', ['a', 1], '<script>["a",1,]</script>'],
  [`<script><% lodash.each(v, (a) => { %>f('<%= a %>');<% }) %></script>`, ["'"], `<script>f('\\u0027');</script>`],
  ['<script><% show(v) %></script><% function show(a) { %>f(<%= a %>)<% } %>', 'x', '<script>f("x")</script>'],
  [
    '<% const inScript = (run) => { %><script><% run() %></script><% }; inScript(() => { %><%= v %><% }) %>',
    'x',
    '<script>"x"</script>',
  ],
  ['<% const parts = { a() { %><%= v %><% } } %><script><% parts.a() %></script>', 'x', '<script>"x"</script>'],
  [`<% switch (v) { case 'a': %><script>"<% break; default: %><script>'<% } %></script>`, 'a', '<script>"</script>'],
  [`<%- '<script>' %><%= v %></script>`, 'x', '<script>"x"</script>'],
  [
    `<%- include('_value') %><script><%- include('_value') %>+'<%- include('_nested') %>'</script>`,
    "'",
    `&#39;<script>"'"+'\\u0027'</script>`,
  ],
  [`<%- include('_open') %><%= v %><%- include('_close') %>`, 'x', '<script>"x"</script>'],
  [`<script><%- include('compare.js') %></script>`, 'x', '<script>if (a<b) c = "x"</script>'],
  [`<script><%- include('_compare') %></script>`, 'x', '<script>a<b&&c< "x"</script>'],
  [`<script><% include _value %></script>`, 'x', '<script>"x"</script>'],
  [`<script><%- include('_list', { v }) %></script>`, ['a', 'b'], '<script>f("a");f("b");</script>'],
  [`<script>a = <%= render('shared/value', { v }) %></script>`, '<', '<script>a = "\\u0026lt;"</script>'],
  [`<%= contentTag('p', () => { %><a href="<%= v %>/"></a><% }) %>`, EVIL, `<p><a href="${REFUSED}"></a></p>`],
  [`<%= contentTag('script', () => { %>f(<%= v %>)<% }) %>`, 'x', '<script>f("x")</script>'],
  ['<%= javascriptTag(() => { %>f(<%= v %>)<% }) %>', 'x', '<script>\n//<![CDATA[\nf("x")\n//]]>\n</script>'],
  [
    `<td><%= linkTo('a', '/b') %></td><td class=<%= v %>><%= linkTo('a', '/b') %></td>`,
    'c',
    '<td><a href="/b">a</a></td><td class="c"><a href="/b">a</a></td>',
  ],
]

const OTHERS = {
  '_value.ejs': '<%= v %>',
  'shared/value.ejs': '<%= v %>',
  '_nested.ejs': `<%- include('_value') %>`,
  '_open.ejs': '<script>',
  '_close.ejs': '</script>',
  'compare.js': 'if (a<b) c = <%= v %>',
  '_compare.ejs': 'a<b&&c<<%= v %>',
  '_list.ejs': `<% if (v.length) { %>f(<%= v[0] %>);<%- include('_list', { v: v.slice(1) }) %><% } %>`,
  'mail.text.ejs': `<<%= v %>> <a href="<%= v %>"><%- include('_link') %>`,
  'quick.ejs': '<p class="<%= classNames(v) %>" title="<%= path(v) %>"><%= classNames(v) %><%= path(v) %></p>',
  'later.ejs': `<%= fragment('a', () => { %><a href="<%= v %>/"></a><% }) %><%= defer(async () => { %><a href="<%= await v %>/"></a><% }) %>`,
  '_link.ejs': '<a href="<%= v %>">',
  'awaits.ejs': `<% const link = (a) => capture(async () => { %><a href="<%= await a %>:<%= await a %>"></a><% }) %><%= safeJoin(await Promise.all(v.map(link))) %>`,
}

const HELPERS = `import { html } from 'unplugin-view-helpers/runtime'
  export const markup = (name) => html\`<i class='\${name}'>\`
  export const path = (start) => \`\${start}/edit\``

describe.each(MODES)('escaping by context in %s mode', (mode) => {
  let controller: () => any
  beforeAll(async () => {
    const views = { ...Object.fromEntries(CASES.map(([view], index) => [`case${index}.ejs`, view])), ...OTHERS }
    const files = {
      ...inViews(views),
      'app/helpers/plain_helper.ts': HELPERS,
      'app/controllers/plain_controller.ts': PLAIN_ENTRY,
      'entry.ts': `export * from './app/controllers/plain_controller'`,
    }
    const { exports } = await build(files, { mode, defaults: '0.3' })
    controller = () => new exports.PlainController()
  })

  test.each(CASES.map((row, index) => [...row, index] as const))('%s with %o', (_view, v, expected, index) => {
    const render = () =>
      controller().render(`case${index}`, { v, lodash: { each: (items, visit) => items.forEach(visit) } })
    if (typeof expected === 'string') expect(render()).toBe(expected)
    else expect(render).toThrow(`[${expected.throws}]`)
  })

  test('in an attribute, a helper that has a quick form is escaped alike once it is replaced', () => {
    let current = controller()
    const { helpers } = current
    const page = () => current.render('quick', { v: '"' })
    expect(page()).toBe('<p class="&#34;" title="&#34;/edit">&#34;&#34;/edit</p>')
    current = controller()
    Object.assign(current.helpers, { classNames: helpers.markup, path: helpers.markup })
    expect(page()).toBe(
      `<p class="<i class=&#39;&#34;&#39;>" title="<i class=&#39;&#34;&#39;>"><i class='&#34;'><i class='&#34;'></p>`,
    )
  })

  test('the text of a fragment and of a deferred block is escaped by context', async () => {
    expect(await controller().renderAsync('later', { v: EVIL })).toBe(`<a href="${REFUSED}"></a>`.repeat(2))
  })

  test('a view of another format is not HTML, nor is what it includes', () => {
    expect(controller().render('mail.text', { v: EVIL })).toBe(`<${EVIL}> <a href="${EVIL}"><a href="${EVIL}">`)
    expect(controller().render('_link', { v: EVIL })).toBe(`<a href="${REFUSED}">`)
  })

  test('blocks that wait at the same time each hold their own URL', async () => {
    expect(await controller().renderAsync('awaits', { v: ['a', 'javascript', 'b'] })).toBe(
      `<a href="a:a"></a><a href="${REFUSED}"></a><a href="b:b"></a>`,
    )
  })
})
