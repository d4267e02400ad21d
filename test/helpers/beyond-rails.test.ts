// Where JavaScript, Intl or a fault of Rails 6.1 calls for another answer than Rails'.
import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { escapeHtml, raw } from '../../src/runtime/safe-html.js'
import { thrownCode, viewWith } from './support.js'

const view = viewWith()
const NOON = new Date('2024-03-05T12:00:00Z')
const prints = (rows) =>
  test.each(rows)('%s(%j)', (helper, args, expected) => {
    expect(escapeHtml(view[helper](...args)).replace(/[\u00a0\u202f]/g, '_')).toBe(expected)
  })

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

describe('numbers', () => {
  prints([
    ['numberWithDelimiter', [-123], '-123'],
    ['numberWithDelimiter', [1e21], '1,000,000,000,000,000,000,000'],
    ['numberWithDelimiter', [1e-7], '0.0000001'],
    ['numberWithPrecision', [1250, { precision: -2 }], '1300'],
    ['numberWithPrecision', [1.23456, { precision: null }], '1.23456'],
    ['numberWithPrecision', [Number.NaN], 'NaN'],
    ['numberWithPrecision', ['1e999999999'], '1e999999999'],
    ['numberToCurrency', [-0.004], '$0.00'],
    ['numberToCurrency', [-0.5, { precision: 0 }], '-$1'],
    ['numberToCurrency', [-1.239, { roundMode: 'ceiling' }], '-$1.23'],
    ['numberToCurrency', ['123456789012345678.905'], '$123,456,789,012,345,678.91'],
    ['numberToCurrency', [-1234.5, { locale: 'de', currency: 'EUR' }], '-1.234,50_€'],
    ['numberToCurrency', [1234.5, { currency: 'JPY' }], '¥1,235'],
    ['numberToCurrency', [5, { locale: 'de', unit: 'Taler', precision: 0 }], '5_Taler'],
    ['numberWithDelimiter', [12345678.5, { locale: 'en-IN' }], '1,23,45,678.5'],
    ['numberToPercentage', [-12.34, { locale: 'de', precision: 1 }], '-12,3_%'],
    ['numberToHumanSize', [1536, { locale: 'fr' }], '1,5 KB'],
  ])

  test('a helper can be handed to map', () => {
    expect([1, 2].map(view.numberToCurrency)).toEqual(['$1.00', '$2.00'])
  })

  test('a bigint and a decimal type keep all their digits', () => {
    class Money {
      toString = () => '90071992547409931.005'
    }
    expect(view.numberWithDelimiter(2n ** 64n)).toBe('18,446,744,073,709,551,616')
    expect(view.numberToCurrency(new Money())).toBe('$90,071,992,547,409,931.01')
  })

  test('rounding agrees with Intl in every mode', () => {
    const modes = {
      halfUp: 'halfExpand',
      halfDown: 'halfTrunc',
      halfEven: 'halfEven',
      up: 'expand',
      down: 'trunc',
      ceiling: 'ceil',
      floor: 'floor',
    }
    const number = fc.stringMatching(/^-?[0159]{1,5}\.[04599]{1,6}$/)
    fc.assert(
      fc.property(
        number,
        fc.integer({ min: 1, max: 5 }),
        fc.boolean(),
        fc.constantFrom(...Object.keys(modes)),
        (text, precision, significant, roundMode) => {
          const kind = significant ? 'Significant' : 'Fraction'
          const digits = { [`minimum${kind}Digits`]: precision, [`maximum${kind}Digits`]: precision }
          const intl = new Intl.NumberFormat('en', {
            ...digits,
            roundingMode: modes[roundMode],
            signDisplay: 'negative',
          })
          expect(view.numberWithPrecision(text, { precision, significant, roundMode, delimiter: ',' })).toBe(
            intl.format(text),
          )
        },
      ),
      { seed: 1, numRuns: 1000 },
    )
  })

  test("a locale's formatters are made once", () => {
    const made = vi.fn(Reflect.construct)
    const NumberFormat = new Proxy(Intl.NumberFormat, { construct: made })
    vi.stubGlobal('Intl', Object.create(Intl, { NumberFormat: { value: NumberFormat } }))
    view.numberToCurrency(1, { locale: 'sv', currency: 'SEK' })
    expect(made).toHaveBeenCalled()
    made.mockClear()
    view.numberToCurrency(2, { locale: 'sv', currency: 'SEK' })
    expect(made).not.toHaveBeenCalled()
  })
})

describe('times', () => {
  const time = (datetime, text) => `<time datetime="${datetime}">${text}</time>`
  prints([
    ['timeTag', ['2024-03-05', { timeZone: 'America/Lima' }], time('2024-03-05', 'March 05, 2024')],
    ['timeTag', ['2024-03-05', { format: 'short' }], time('2024-03-05', 'Mar 05')],
    ['timeTag', ['2024-03-05T12:00'], time('2024-03-05T12:00:00Z', 'March 05, 2024 12:00')],
    ['timeTag', [NOON, { timeZone: 'America/St_Johns' }], time('2024-03-05T08:30:00-03:30', 'March 05, 2024 08:30')],
    ['timeTag', [NOON, { timeZone: 'Europe/London' }], time('2024-03-05T12:00:00Z', 'March 05, 2024 12:00')],
    ['timeTag', ['2024-03-05', { locale: 'de' }], time('2024-03-05', '5. März 2024')],
    [
      'timeTag',
      [NOON, { format: { weekday: 'long', timeZone: 'Pacific/Auckland' } }],
      time('2024-03-06T01:00:00+13:00', 'Wednesday'),
    ],
    ['distanceOfTimeInWords', [3 * 3600_000], 'about 3 hours'],
    ['distanceOfTimeInWords', [NOON, '2024-03-05T15:00:00Z', { locale: 'de' }], '3 Stunden'],
    ['distanceOfTimeInWords', [NOON, '2024-03-05T15:00:00Z', { locale: 'en-GB' }], 'about 3 hours'],
  ])

  test('timeAgoInWords measures from now', () => {
    vi.useFakeTimers({ now: NOON })
    expect(view.timeAgoInWords('2024-03-02T12:00:00Z')).toBe('3 days')
    expect(view.timeAgoInWords(Date.now() - 7000, { includeSeconds: true })).toBe('less than 10 seconds')
  })
})

describe('text and tags', () => {
  prints([
    ['simpleFormat', ['<b>a</b>\nb'], '<p>&lt;b&gt;a&lt;/b&gt;\n<br />b</p>'],
    ['simpleFormat', [raw('<b>a</b>')], '<p><b>a</b></p>'],
    ['highlight', ['a & <amp>', ['amp', '&']], 'a <mark>&amp;</mark> &lt;<mark>amp</mark>&gt;'],
    ['highlight', [raw('<a title="> amp">amp &amp;</a>'), 'amp'], '<a title="> amp"><mark>amp</mark> &amp;</a>'],
    ['highlight', ['a<', '<', (match) => view.contentTag('em', match)], 'a<em>&lt;</em>'],
    ['highlight', [raw('a"'), '"', { highlighter: '<i title="\\1">' }], 'a<i title="&#34;">'],
    ['contentTag', ['ul', [raw('<li>'), ['<', null, raw('<li>')]]], '<ul><li>&lt;<li></ul>'],
    ['contentTag', ['p', () => ['a', '<']], '<p>a,&lt;</p>'],
    ['selectTag', ['a', [raw('<option>'), null, raw('<option>')]], '<select name="a" id="a"><option><option></select>'],
    ['truncate', ['abcdef', { length: 2 }], '...'],
    ['truncate', ['abcdef', { length: 5 }, () => raw('<hr>')], 'ab...<hr>'],
    ['truncate', ['abc', () => 'more'], 'abc'],
    ['truncate', [raw('<b>bold</b>'), { length: 6 }], '&lt;b&gt;...'],
    ['toSentence', [['a', raw('<b>'), '<'], { locale: 'de' }], 'a, <b> und &lt;'],
    ['buttonTag', [{ type: 'reset' }], '<button name="button" type="reset">Button</button>'],
    ['labelTag', ['authorId'], '<label for="authorId">Author</label>'],
    ['tag', ['p', { class: false, hidden: 0, viewBox: NOON }], '<p viewBox="2024-03-05T12:00:00.000Z" />'],
    ['classNames', [{ some: 0, named: '', all: 1 }], 'all'],
    [
      'buttonTo',
      ['/', { id: 'b' }, () => '<'],
      '<form class="button_to" method="post" action="/"><button id="b" type="submit">&lt;</button></form>',
    ],
    ['jsonScriptTag', [undefined], '<script type="application/json">null</script>'],
    ['jsonScriptTag', [{ row: raw('<p>') }], '<script type="application/json">{"row":"\\u003cp\\u003e"}</script>'],
  ])

  test("a caller's pattern and options are left as they were", () => {
    const pattern = /b/gy
    const options = Object.freeze({ method: 'delete', data: Object.freeze({ a: 1 }) })
    expect([view.excerpt('abc', pattern), view.excerpt('abc', pattern), pattern.lastIndex]).toEqual(['abc', 'abc', 0])
    for (const helper of ['linkTo', 'buttonTo', 'mailTo', 'labelTag', 'textAreaTag']) {
      expect(`${view[helper]('a', 'b', options)}`).toContain('data-a="1"')
    }
  })

  test('cycles are kept by name, and start again when they are reset or their values change', () => {
    const own = viewWith()
    const next = () => own.cycle('a', 'b', 'c')
    expect([
      own.currentCycle(),
      next(),
      own.cycle([1, 2], { name: 'n' }),
      next(),
      own.currentCycle(),
      own.currentCycle('n'),
    ]).toEqual([undefined, 'a', 1, 'b', 'b', 1])
    own.resetCycle()
    expect([next(), own.cycle('x', 'y'), next(), own.cycle(1, 2, { name: 'n' })]).toEqual(['a', 'x', 'a', 2])
  })
})

test.each([
  ['numberToCurrency', ['12 euros', { raise: true }], 'bad-number'],
  ['numberWithPrecision', [1, { precision: 1.5 }], 'bad-option'],
  ['numberWithPrecision', [1, { precision: 1e9 }], 'bad-option'],
  ['numberWithPrecision', [1, { roundMode: 'constructor' }], 'bad-option'],
  ['numberToCurrency', [1, { locale: 'de_DE' }], 'bad-locale'],
  ['numberToCurrency', [1, { currency: '€' }], 'bad-locale'],
  ['timeTag', [0, { timeZone: 'Mars/Olympus' }], 'bad-locale'],
  ['timeTag', [0, { format: '%Y' }], 'bad-option'],
  ['timeTag', [null], 'bad-time'],
  ['timeAgoInWords', ['room 5'], 'bad-time'],
  ['wordWrap', ['a', { lineWidth: 0 }], 'bad-option'],
  ['highlight', ['a', 'a', { highlighter: '<em>$1</em>' }], 'bad-option'],
  ['highlight', ['a', 'a', 'em'], 'bad-option'],
  ['truncate', ['a', 20], 'bad-option'],
  ['wordWrap', ['a', 20], 'bad-option'],
  ['excerpt', ['a', 'a', 20], 'bad-option'],
  ['toSentence', [['a'], 'or'], 'bad-option'],
  ['numberWithPrecision', [1, 2], 'bad-option'],
  ['numberToPercentage', [1, 0], 'bad-option'],
  ['numberToCurrency', [1, 'EUR'], 'bad-option'],
  ['selectTag', ['size', ['S', 'M']], 'bad-option'],
  ['formWith', [{ model: [{}, 'a'], url: '/' }, () => ''], 'bad-option'],
  ['pluralize', [['a'], 'item'], 'bad-number'],
  ['pluralize', ['item', 2], 'bad-number'],
  ['pluralize', [1, Promise.resolve('item')], 'unawaited-promise'],
  ['linkTo', ['a', { id: 1 }], 'bad-url'],
  ['tag', ['p', { style: { color: 'red' } }], 'bad-attribute'],
  ['contentTag', ['p', 'a', 'wide'], 'bad-attribute'],
  ['truncate', [Promise.resolve('a')], 'unawaited-promise'],
  ['linkTo', ['/', async () => 'a'], 'unawaited-promise'],
  ['jsonScriptTag', [Promise.resolve(1)], 'unawaited-promise'],
])('%s(%j) is the error %s', (helper, args, code) => {
  expect(thrownCode(() => view[helper](...args))).toBe(code)
})
