import { describe, expect, test } from 'vitest'
import { Imports } from '../../src/compiler/emit/imports.js'
import { MAX_BYTES, MAX_DEPTH, MAX_TAGS, MAX_TOKENS } from '../../src/compiler/template/parse/limits.js'
import { BUNDLERS, MODES } from '../support/index.js'
import { buildViews, compileText, viewsInMemory } from './support.js'

const TEXT = '<% if (a) { -%>\r\nÉté 😀 <%= a %>\r\n<% } -%>\r\n'
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

const SAVED = {
  'bom.ejs': `\ufeff${TEXT}`,
  'little.ejs': utf16(`\ufeff${TEXT}`),
  'big.ejs': utf16(`\ufeff${TEXT}`).swap16(),
  'my pages/café menu.ejs': TEXT,
  'de\u0301compose\u0301.ejs': TEXT,
  'index.html.ejs': TEXT,
}

const ODD_NAMES = [
  "it's",
  'a`${b}`',
  '__proto__',
  'constructor',
  '1st',
  'a.b',
  '100%',
  '[id]',
  '(a)&b;',
  '日本語',
  'a#b',
  'a"b',
]
const ODD_TEXT = '"; throw 1; "\' `${a}` \\ \\u0041 */ </script> \u2028 \0\n//# sourceMappingURL=a\nimport.meta.env.A'
const ODD_LOCAL = '"]; throw 1; //\n'

const VIEWS = {
  ...SAVED,
  ...Object.fromEntries(ODD_NAMES.map((name) => [`${name}.ejs`, `${name}<% if (a) return %>`])),
  'includes.ejs': [...Object.keys(SAVED), ...ODD_NAMES]
    .map((name) => `<%- include(${JSON.stringify(name)}) %>`)
    .join(''),
  'text.ejs': `${ODD_TEXT}<%# */ throw 1 %>`,
  'local.ejs': `<%# locals: { ${JSON.stringify(ODD_LOCAL)}: string } %><%= locals[${JSON.stringify(ODD_LOCAL)}] %>`,
  'passes.ejs': `<%- include('local', { ${JSON.stringify(ODD_LOCAL)}: 'passed' }) %>`,
  'host.ejs': '<%= typeof require %> <%= typeof module %> <%= process.env.NODE_ENV %> <%= __dirname %>',
}

describe.each(MODES)('in %s mode', (mode) => {
  test.each(mode === 'compiled' ? BUNDLERS : ['esbuild' as const])(
    '%s takes any file, name and text',
    async (bundler) => {
      const { render } = await buildViews(VIEWS, { mode, bundler })
      for (const name of [
        'bom',
        'little',
        'big',
        'my pages/café menu',
        'décomposé',
        'index',
        'index.html',
        'index.html.ejs',
      ]) {
        expect(render(name, { a: 1 }), name).toBe('Été 😀 1\r\n')
      }
      expect(render('includes', { a: 0 })).toBe(ODD_NAMES.join(''))
      expect(ODD_NAMES.map((name) => render(name, { a: 0 }))).toEqual(ODD_NAMES)
      expect(render('text')).toBe(ODD_TEXT)
      expect([render('local', { [ODD_LOCAL]: 'given' }), render('passes')]).toEqual(['given', 'passed'])
      const locals = { require: 1, module: 2, process: { env: { NODE_ENV: 'mine' } }, __dirname: 'here' }
      expect(render('host', locals)).toBe('number number mine here')
    },
  )
})

test.each([
  ['Windows-1252', Buffer.from('ok\ncafé', 'latin1'), '2:4', 'not valid UTF-8'],
  ['UTF-8 that is cut short', Buffer.from('é😀').subarray(0, -1), '1:2', 'not valid UTF-8'],
  ['UTF-16 with no mark', utf16('<p>text</p>'), '1:1', 'UTF-16 with no byte-order mark'],
  ['UTF-16 with a lone surrogate', utf16('\ufeffa\ud800b'), '1:2', 'not valid UTF-16LE'],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), '1:1', 'UTF-32'],
])('%s is refused', (_, bytes, place, words) => {
  const [{ file, line, column, code, message }] = compileText(bytes).diagnostics
  expect(`${file}:${line}:${column} ${code}`).toBe(`/views/main.ejs:${place} bad-encoding`)
  expect(message).toContain(words)
})

test.each([
  ['template-too-large', 'a'.repeat(MAX_BYTES + 1)],
  ['template-too-large', '<%=a%>'.repeat(MAX_TAGS + 1)],
  ['template-too-large', `<% [${'1,'.repeat(MAX_TOKENS / 2)}] %>`],
  ['template-too-large', `<%= \`\${[${'1,'.repeat(MAX_TOKENS / 2)}]}\` %>`],
  ['template-too-large', `<% ${'/**/'.repeat(MAX_TOKENS + 1)} %>`],
  ['template-too-deep', '<% if (a) { %>'.repeat(MAX_DEPTH) + '<% } %>'.repeat(MAX_DEPTH)],
  ['template-too-deep', `<%= ${'('.repeat(50_000)}1${')'.repeat(50_000)} %>`],
  ['template-too-deep', `<%= a${' + a'.repeat(50_000)} %>`],
])('past a limit the error is %s', (code, template) => {
  expect(compileText(template).diagnostics.map((each) => each.code)).toEqual([code])
})

test('a long string counts for no more code than a short one', () => {
  expect(compileText(`<%= '${'1,'.repeat(MAX_TOKENS)}' %>`).diagnostics).toEqual([])
})

test('a view with 50,000 tags, and one nested close to the limit, are built and rendered', async () => {
  const depth = MAX_DEPTH / 2 - 5
  const { render } = await buildViews(
    {
      'long.ejs': '<% if (a) { %><p><%= a %><%- String(a) %></p><% } %>\n'.repeat(12_500),
      'deep.ejs': `${'<% if (a) { %>'.repeat(depth)}x${'<% } %>'.repeat(depth)}`,
      'sum.ejs': `<%= a${' + a'.repeat(MAX_DEPTH - 10)} %>`,
    },
    {},
  )
  expect(render('long', { a: '<' })).toBe('<p>&lt;<</p>\n'.repeat(12_500))
  expect([render('deep', { a: 1 }), render('sum', { a: 1 })]).toEqual(['x', `${MAX_DEPTH - 9}`])
})

test('a name that a bundler would misread is refused, and a name that two files spell is warned of', () => {
  const { views, context } = viewsInMemory({ 'a!b.ejs': '', 'a?b.ejs': '', 'c.ejs': '', 'c.html.ejs': '' })
  const { diagnostics } = views.table(new Imports(undefined), context)
  expect(diagnostics.map(({ file, code }) => `${file} ${code}`)).toEqual([
    '/views/a!b.ejs bad-view-name',
    '/views/a?b.ejs bad-view-name',
    '/views/c.html.ejs duplicate-view',
  ])
})

test('a view is read once, however many include it, until it changes', () => {
  const { views, reads, compile } = viewsInMemory({
    'a.ejs': "<%- include('c') %>",
    'b.ejs': "<%- include('c') %>",
    'c.ejs': '',
  })
  for (const name of ['a.ejs', 'b.ejs', 'c.ejs']) compile(name)
  views.invalidate('/views/c.ejs')
  compile('a.ejs')
  expect(reads).toEqual(['/views/a.ejs', '/views/c.ejs', '/views/b.ejs', '/views/c.ejs'])
})
