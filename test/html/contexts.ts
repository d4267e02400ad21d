// Views with one value in each context, and how to read that value back from the page that a parser makes of them.
import { runInNewContext } from 'node:vm'
import { parse as parseScript } from 'acorn'
import { parse } from 'parse5'

export interface Context {
  view: string
  /** Where the value ends up. Code calls `got(value)`. */
  in:
    | 'text'
    | 'comment'
    | 'attribute'
    | 'url'
    | 'query'
    | 'document'
    | 'code'
    | 'pattern'
    | 'code-comment'
    | 'json'
    | 'style'
}

const contexts = (kind: Context['in'], ...views: string[]) => views.map((view): Context => ({ view, in: kind }))

export const CONTEXTS = [
  ...contexts(
    'text',
    '<p id=it>.<%= v %></p>',
    '<textarea id=it>.<%= v %></textarea>',
    '<svg><title id=it>.<%= v %></title></svg>',
  ),
  ...contexts('comment', '<!--<%= v %>-->', '<!-- <%= v %>> -->', '<!-- <%= v %>-> -->'),
  ...contexts(
    'attribute',
    '<p id=it title="<%= v %>">',
    `<p id=it title='<%= v %>'>`,
    '<p id=it title=<%= v %> lang=en>',
    `<p id=it title=<%= '' %><%= v %>>`,
    `<p id=it title=<%- include('value') %> lang=en>`,
  ),
  ...contexts(
    'url',
    '<a id=it href="<%= v %>">a</a>',
    '<a id=it href=<%= v %>>a</a>',
    '<a id=it href="<% for (const each of v) { %><%= each %><% } %>">a</a>',
  ),
  ...contexts('query', '<a id=it href="/s?a=1&amp;q=<%= v %>&z=2#top">a</a>', '<a id=it href=/s?q=<%= v %>>a</a>'),
  ...contexts('document', '<iframe id=it srcdoc="<p id=it>.<%= v %></p>"></iframe>'),
  ...contexts(
    'code',
    '<script>got(<%= v %>)</script>',
    '<script>got(<%- JSON.stringify(v) %>)</script>',
    `<script>got('<%= v %>')</script>`,
    '<script>got("<%= v %>")</script>',
    '<script>got(`$<%= v %>}`.slice(1, -1))</script>',
    '<script>got(`${"<%= v %>"}`)</script>',
    `<script>got(JSON.parse('<%- JSON.stringify(v) %>'))</script>`,
    `<script>got('</<%= v %>>'.slice(2, -1))</script>`,
    `<script><!--\n'<script>'; got('<%= v %>>'.slice(0, -1)); '</script>'\n--></script>`,
    `<script>/'/.test(1 / 2 + "'"); got(<%= v %>) // '</script>`,
    `<script>got('<%- include('value') %>')</script>`,
    `<svg><script>got('&<%= v %>;'.slice(1, -1))</script></svg>`,
    `<%= javascriptTag(() => { %>got(<%= v %>)<% }) %>`,
    '<a id=it onclick="got(<%= v %>)">a</a>',
    `<a id=it onclick="got('<%= v %>')">a</a>`,
    `<a id=it onclick='got(&apos;&<%= v %>;&#39;.slice(1, -1))'>a</a>`,
    `<a id=it onclick=got('<%= v %>')>a</a>`,
    `<a id=it href="javascript:void got('<%= v %>')">a</a>`,
  ),
  ...contexts('pattern', '<script>got(/^<%= v %>$/)</script>', '<script>got(/<%= v %>/)</script>'),
  ...contexts('code-comment', '<script>// <%= v %>\ngot()</script>', '<script>/*<%= v %>*/ got()</script>'),
  ...contexts(
    'json',
    '<script id=it type="application/json"><%= v %></script>',
    '<script id=it type="application/ld+json">"<%= v %>"</script>',
    `<p id=it title='<%- JSON.stringify(v) %>'>`,
  ),
  ...contexts(
    'style',
    ...['<%= v %>', '"<%= v %>"', 'url(<%= v %>)', '/*<%= v %>*/'].map(
      (value) => `<style>#it { --a: ${value}; color: rgb(1, 2, 3) } b { color: red }</style><p id=it></p>`,
    ),
  ),
]

export const VIEWS = {
  ...Object.fromEntries(CONTEXTS.map(({ view }, index) => [`context${index}.ejs`, `<!doctype html><body>${view}<hr>`])),
  'value.ejs': '<%= v %>',
}

/** Each ends or starts something in one of the languages. */
export const HOSTILE_PIECES = [
  ...`' " \` \\ / < > & = ; : { } ( ) [ ] $ % # * - ! ? + . a 1 é 😀`.split(' '),
  ...[' ', '\t', '\n', '\r', '\u2028', '\u2029', '\f'],
  ...'</script> </style> </textarea> </title> script <script> <!-- --> -- --!> ]]> */ /* // ${ \\u0027 %27 %0a url('.split(
    ' ',
  ),
  ...'&quot; &#39; apos quot lt #39 javascript: JaVa script: data: text/html, __proto__'.split(' '),
  'hacked()',
  ' onmouseover=hacked() ',
  '<img src=x onerror=hacked()>',
]

export function nodesOf(node) {
  return [node, ...((node.content ?? node).childNodes?.flatMap(nodesOf) ?? [])]
}

/** The elements, their attributes' names and the comments. */
export function shapeOf(node) {
  const children = node.childNodes?.filter(({ nodeName }) => nodeName !== '#text').map(shapeOf)
  return [node.nodeName, node.attrs?.map(({ name }) => name), children]
}

/** A script's syntax, without its literals' values. */
export function scriptShapeOf(code: string) {
  const skipped = new Set(['start', 'end', 'raw', 'cooked', 'regex'])
  return JSON.stringify(parseScript(code, { ecmaVersion: 'latest' }), function (key, value) {
    return skipped.has(key) || (key === 'value' && this.type === 'Literal') ? undefined : value
  })
}

export function readPage(html: string) {
  const document = parse(html)
  const nodes = nodesOf(document)
  const it = nodes.find(({ attrs }) => attrs?.some(({ name, value }) => name === 'id' && value === 'it'))
  const attribute = (name: string): string | undefined => it?.attrs.find((each) => each.name === name)?.value
  const textOf = (node): string | undefined => node?.childNodes[0]?.value
  const code = () =>
    textOf(nodes.find(({ nodeName }) => nodeName === 'script')) ??
    attribute('onclick') ??
    decodeURIComponent(new URL(attribute('href') as string).href.slice('javascript:'.length))
  const run = () => {
    const calls: unknown[] = []
    runInNewContext(code(), { got: (value: unknown) => calls.push(value) })
    return calls
  }
  const style = () => textOf(nodes.find(({ nodeName }) => nodeName === 'style')) as string
  return { shape: shapeOf(document), attribute, text: () => textOf(it), code, run, style }
}
