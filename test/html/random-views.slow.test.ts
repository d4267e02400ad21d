// Tags in any place that random markup has, where a hostile value must give the page that a harmless one gives.
import fc from 'fast-check'
import { parse } from 'parse5'
import { expect, test } from 'vitest'
import { createCompiler } from '../support/index.js'
import { buildViews, inViews } from '../views/support.js'
import { nodesOf, scriptShapeOf } from './contexts.js'

const COUNT = Number(process.env.RUNS ?? 120)
const seed = Number(process.env.SEED ?? 19)

const TAGS = ['<%= v %>', '<%= w %>', `<%- include('_part') %>`, '<%- JSON.stringify(v) %>']
const within = (before: string, pieces: string, after: string, tags = TAGS.slice(0, 3)) => {
  const text = fc.constantFrom(...pieces.split(' '), ' ')
  const piece = fc.oneof(text, text, fc.constantFrom(...tags))
  const optional = piece.map((each) => `<% if (on) { %>${each}<% } %>`)
  return fc
    .array(fc.oneof(piece, piece, piece, optional), { minLength: 2, maxLength: 5 })
    .map((all) => before + all.join('') + after)
}
const IN_STRING = `a < </ <!- - > $ { & &# % \\\\ / *`
const view = fc.oneof(
  within('', '<p> </p> <!-- --> - ! > <title> </title> < / <textarea> &', ''),
  within('<a ', `a b= "c" = " ' href= / on`, '>'),
  ...['"', ''].map((quote) => within(`<a href=${quote}`, 'java script : / ? = & # data: , a', `${quote} b>`)),
  ...["'", '"', '`'].map((quote) => within(`<script>f(${quote}`, IN_STRING, `${quote})</script>`, TAGS)),
  within(`<a onclick="f('`, IN_STRING, `')">`, TAGS),
  within(`<a href="javascript:f('`, IN_STRING, `')">`, TAGS),
  within('<script>f(', `+ - / < , ' /* */ // \n (1) [1]`, '\n)</script>', TAGS),
)
/** Each finishes what the text before it, or the other value, may have started. */
const HOSTILE = [
  ...['java', 'script:f()', 'javascript:f()', 'avascript:f()', '#106;avascript:f()', 'o', 'nclick', ' onclick=f() '],
  ...['/script>', 'script>', '</script>', '/title>', 'title>', '--', '-', '><p>', '"><p>'],
  ...[
    '#39;+f()+&#39;',
    '39;+f()+&#39;',
    '27+f()+%27',
    '%27+f()+%27',
    "'+f()+'",
    '"+f()+"',
    '{f()}',
    '\\',
    '*/f()/*',
    '\nf(),',
  ],
]

function shapeOfCode(code: string) {
  try {
    return scriptShapeOf(code)
  } catch {
    return 'no script'
  }
}

/** The nodes, and what would run. A printed name may differ, and an attribute with no value runs nothing. */
function effectOf(html: string) {
  return nodesOf(parse(html, { scriptingEnabled: false })).flatMap(({ nodeName, attrs = [], childNodes }) => {
    const codes = attrs.flatMap(({ name, value }) => {
      const url = name === 'href' ? URL.parse(value) : undefined
      if (url?.protocol === 'javascript:') return unescape(url.href.slice(url.protocol.length))
      return name.startsWith('on') && value ? value : []
    })
    if (nodeName === 'script') codes.push(childNodes[0]?.value ?? '')
    return nodeName === '#text' ? [] : [[nodeName.startsWith('#') ? nodeName : 'element', ...codes.map(shapeOfCode)]]
  })
}

test('a hostile value is refused, or changes nothing but itself', async () => {
  const all = Object.fromEntries(
    fc.sample(view, { seed, numRuns: COUNT }).map((text, index) => [`v${index}.ejs`, `${text}<hr>`]),
  )
  // Each has a part of its own, so that one's error is not another's.
  const files = (names: string[]) =>
    Object.fromEntries(
      names.flatMap((name) => [
        [name, all[name].replaceAll('_part', `_${name}`)],
        [`_${name}`, '<%= w %>'],
      ]),
    )
  const { compiler } = createCompiler(inViews(files(Object.keys(all))), { defaults: '0.3' })
  const errors = (await compiler.check()).filter(({ severity }) => severity === 'error')
  const names = Object.keys(all).filter(
    (name) => !errors.some(({ file }) => file.replace('/_', '/').endsWith(`/${name}`)),
  )
  expect(names.length).toBeGreaterThan(COUNT / 2)
  const { render } = await buildViews(files(names), { defaults: '0.3' })

  const effectFor = (name: string, locals: object) => {
    try {
      return JSON.stringify(effectOf(render(name, locals)))
    } catch (error) {
      expect(error.code).toMatch(/^unsafe-(?:value|attribute)$/)
    }
  }
  const pairs = HOSTILE.flatMap((v, index) => [v, HOSTILE[index + 1] ?? v].map((w) => ({ v, w })))
  const changed = names.flatMap((name) =>
    [true, false].flatMap((on) => {
      const expected = effectFor(name, { v: 'plain', w: 'other', on })
      const isChanged = (values: object) => (effectFor(name, { ...values, on }) ?? expected) !== expected
      const values = expected && !expected.includes('no script') && pairs.find(isChanged)
      return values ? JSON.stringify({ view: all[name], ...values, on }) : []
    }),
  )
  expect(changed).toEqual([])
})
