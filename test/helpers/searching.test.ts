import fc from 'fast-check'
import { expect, test } from 'vitest'
import { escapeHtml, raw } from '../../src/runtime/safe-html.js'
import { viewWith } from './support.js'

const SETTINGS = { seed: Number(process.env.SEED ?? 20_261_221), numRuns: Number(process.env.RUNS ?? 500) }
const view = viewWith()

const letter = fc.constantFrom(..."aaAbb <&'ßẞσςΣıİiKk😀𐐀𐐨")
const text = fc.string({ unit: letter, maxLength: 30, size: 'max' })
const phrases = fc.array(
  fc.string({ unit: letter, minLength: 1, maxLength: 3 }).filter((x) => x.trim()),
  { minLength: 1 },
)
/** It is in no text, and is too long for a regular expression to be used. */
const LONG = 'z'.repeat(200)

test('highlight marks what one alternation of the phrases matches, however they are searched for', () => {
  fc.assert(
    fc.property(text, phrases, (source, list) => {
      const pieces = source.split(new RegExp(`(${list.join('|')})`, 'iu')).map(escapeHtml)
      const expected = pieces.map((piece, index) => (index % 2 ? `<mark>${piece}</mark>` : piece)).join('')
      const mixed = list.map((phrase, index) => (index % 2 ? new RegExp(phrase, 'iu') : phrase))
      for (const given of [list, [...list, LONG], mixed]) {
        expect(`${view.highlight(source, given)}`).toBe(expected)
        expect(`${view.highlight(raw(escapeHtml(source)), given)}`).toBe(expected)
      }
    }),
    SETTINGS,
  )
})

test.each([
  ['a < b > b', 'b', 'a < [b] > [b]'],
  ['<b title="b > b" id=b>b</b>', 'b', '<b title="b > b" id=b>[b]</b>'],
  ["<p don't>b</p>b", 'b', "<p don't>[b]</p>[b]"],
  ['<!-- b > b -->b<!-- b', 'b', '<!-- b > b -->[b]<!-- b'],
  [
    '<script>b</script><style>b</style><textarea>b</textarea>b',
    'b',
    '<script>b</script><style>b</style><textarea>b</textarea>[b]',
  ],
  ['b<a href="b', 'b', '[b]<a href="b'],
  [
    'caf&eacute; &amp; &#x27;a&#8217; &#x1F600;',
    ['e', 'amp', "'a’", '😀'],
    'caf&eacute; &amp; [&#x27;a&#8217;] [&#x1F600;]',
  ],
  ['&quot;R&amp;D&quot;', raw('R&amp;D&#34;'), '&quot;[R&amp;D&quot;]'],
  ['a😀b', /x*/u, 'a😀b'],
])('highlight in the markup %j', (markup, phrase, expected) => {
  expect(`${view.highlight(raw(markup), phrase, { highlighter: '[\\1]' })}`).toBe(expected)
})

test('highlight takes a block after its options', () => {
  expect(`${view.highlight('a b', 'b', {}, (match) => view.contentTag('em', match))}`).toBe('a <em>b</em>')
})

test('wordWrap breaks where the expression that Rails uses does', () => {
  const line = fc.string({ unit: fc.constantFrom(...'aaab  \t😀\u00a0'), maxLength: 40, size: 'max' })
  fc.assert(
    fc.property(line, fc.integer({ min: 1, max: 12 }), (source, lineWidth) => {
      const wrapped = source
        .replace(new RegExp(`(.{1,${lineWidth}})(?:[ \\t]+|$)`, 'gu'), '$1\n')
        .replace(/[ \t\n]+$/, '')
      expect(view.wordWrap(source, { lineWidth })).toBe([...source].length > lineWidth ? wrapped : source)
    }),
    SETTINGS,
  )
})
