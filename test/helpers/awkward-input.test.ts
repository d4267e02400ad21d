// Large, loose and mistaken input to the helpers, called from a view.
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { build, MODES } from '../support/index.js'
import { thrownCode } from './support.js'

const time = (datetime, text) => `<time datetime="${datetime}">${text}</time>`
const NINE = time('2024-03-05T09:00:00Z', 'March 05, 2024 09:00')

const PRINTED = [
  [`highlight('ee '.repeat(3400), 'e '.repeat(4000).split(' '))`, '<mark>e</mark><mark>e</mark> '.repeat(3400)],
  [`highlight(raw('a < b '.repeat(17000)), 'b')`, 'a < <mark>b</mark> '.repeat(17000)],
  [`highlight(truncate("ask O'Neil"), "O'Neil")`, 'ask <mark>O&#39;Neil</mark>'],
  [`highlight('x' + 'É'.repeat(70000), 'é'.repeat(70000))`, `x<mark>${'É'.repeat(70000)}</mark>`],
  [`imageTag('.'.repeat(1e5) + '/a')`, `<img src="/${'.'.repeat(1e5)}/a" />`],
  [`excerpt('one ' + 'ab'.repeat(6500) + ' two', 'AB'.repeat(6500), { radius: 2 })`, `...e ${'ab'.repeat(6500)} t...`],
  [`excerpt('one two', 'a'.repeat(1e5))`, ''],
  ...[
    '2024-03-05 9:00',
    '2024-03-05 09:00 ',
    ' 2024-03-05T09:00:00.123456',
    '2024-03-05t09:00z',
    '2024-03-05 9:00 AM',
    '2024-03-05 09:00:00 UTC',
    '2024-03-05 10:00:00+01',
    '2024-03-05 14:30:00 +0530',
    '2024-03-05 10:00 GMT+0100 (Central European Time)',
    '2024-03-05 04:00 EST',
    '2024-03-04T24:00-09:00',
  ].map((text) => [`timeTag('${text}')`, NINE]),
  [`timeTag(['2024-03-05 9:00'])`, NINE],
  [`timeTag({ valueOf: () => Date.UTC(2024, 2, 5, 9) })`, NINE],
  [`timeTag('2024-02-29 ')`, time('2024-02-29', 'February 29, 2024')],
  [`timeTag('0024-03-05')`, time('0024-03-05', 'March 05, 24')],
  [`distanceOfTimeInWords('2024-03-05 9:00', '2024-03-05T09:10:00Z')`, '10 minutes'],
  [`truncate('abcdefgh', { length: '5' })`, 'ab...'],
  [`truncate('abcdefgh', { length: null })`, 'abcdefgh'],
  [`numberToCurrency(1234, { delimiter: false })`, '$1234.00'],
  [`truncate('abc', false)`, 'abc'],
  [
    `formWith({ scope: 'a', index: 5n }, (form) => form.fieldName('b'))`,
    '<form accept-charset="UTF-8" method="post">a[5][b]</form>',
  ],
  [`textFieldTag('q', '', { readOnly: false })`, '<input type="text" name="q" id="q" value="" />'],
  [`textFieldTag('q', null, { hidden: 'until-found' })`, '<input type="text" name="q" id="q" hidden="until-found" />'],
  [`contentTag('p', 'a', { Disabled: false, hidden: 'until-found' })`, '<p hidden="until-found">a</p>'],
  [`textFieldTag('t', new Date(0), { type: 'time' })`, '<input type="time" name="t" id="t" value="00:00:00.000" />'],
  [`linkTo('a', '/', { download: false })`, '<a href="/">a</a>'],
  [`linkTo('a', '/', { download: 'a.pdf' })`, '<a download="a.pdf" href="/">a</a>'],
  [`videoTag('/a.mp4', { disablePictureInPicture: false })`, '<video src="/a.mp4"></video>'],
  [`excerpt(truncate("ask O'Neil & Co"), "O'Neil")`, 'ask O&#39;Neil &amp; Co'],
  [`toSentence('one')`, 'one'],
  [`toSentence(['a', 'b', 'c', 'Inés'], { locale: 'es' })`, 'a, b, c e Inés'],
  [`toSentence(['a', 'b', 'c'], { locale: 'de', wordsConnector: '; ' })`, 'a; b und c'],
  [`['/a', '/b'].map(assetPath)`, '/a,/b'],
  [`faviconLinkTag()`, '<link rel="shortcut icon" type="image/x-icon" href="/favicon.ico" />'],
  [`preloadLinkTag('a.ts', { type: 'module' })`, '<link rel="modulepreload" href="/a.ts" as="script">'],
  [`preloadLinkTag('a.webp?v=1')`, '<link rel="preload" href="/a.webp?v=1" as="image" type="image/webp">'],
  [
    `stylesheetLinkTag(['a'], { host: 'x.test', extname: false, nopush: true })`,
    '<link rel="stylesheet" href="//x.test/a" />',
  ],
  [`javascriptIncludeTag(raw('data:,go()'))`, '<script src="data:,go()"></script>'],
]

const REFUSED = [
  ...[
    '2024-02-30',
    '2023-02-29',
    '1900-02-29',
    '2024-04-31T12:00:00Z',
    '2024-13-01',
    '2024-03-00',
    '2024-03-05 24:01',
    '2024-03-05 12:60',
    '2024-03-05 13:00 pm',
    '2024-03-05T12:00+25:00',
    '2024-03-05 noon',
    '2024-03-051',
  ].map((text) => [`timeTag('${text}')`, 'bad-time']),
  [`timeTag(true)`, 'bad-time'],
  [`timeTag(['March 5'])`, 'bad-time'],
  [`timeTag(9e15)`, 'bad-time'],
  [`timeAgoInWords('2024-02-30')`, 'bad-time'],
  [`distanceOfTimeInWords(0, '2024-06-31')`, 'bad-time'],
  [`timeAgoInWords(0, true)`, 'bad-option'],
  [`timeAgoInWords(0, { scope: 'short' })`, 'bad-option'],
  [`truncate('a', { length: 'long' })`, 'bad-option'],
  [`excerpt('a', 'a', { radius: NaN })`, 'bad-option'],
  [`numberToHuman(1, { units: 'distance' })`, 'bad-option'],
  [`numberToHuman(1, { units: { milli: 'mm' } })`, 'bad-option'],
  [`numberWithDelimiter(1, { delimiterPattern: 'a' })`, 'bad-option'],
  [`numberToPhone('12a', { raise: true })`, 'bad-number'],
  [`numberToPhone(1, true)`, 'bad-option'],
  [`imageTag('a.png', 'A logo')`, 'bad-option'],
  [`imageTag({ url: 'a.png' })`, 'missing-asset'],
  [`videoTag([])`, 'missing-asset'],
  [`assetPath('javascript://%0ago()')`, 'unsafe-url'],
  [`assetPath('data:text/html,x')`, 'unsafe-url'],
  [`javascriptIncludeTag('data:,go()')`, 'unsafe-url'],
  [`javascriptIncludeTag(truncate('data:,go()'))`, 'unsafe-url'],
]

const CALLS = [...PRINTED, ...REFUSED].map(([call]) => call)
const project = {
  'app/views/pages/call.ejs': CALLS.map((call, index) => `<% if (which === ${index}) { %><%= ${call} %><% } %>`).join(
    '',
  ),
  'app/controllers/pages_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {}`,
  'entry.ts': `export * from './app/controllers/pages_controller'`,
}

beforeAll(() => void vi.stubEnv('TZ', 'Asia/Tokyo'))
afterAll(() => void vi.unstubAllEnvs())

test("the server's zone is not UTC", () => {
  expect(new Date(0).getHours()).toBe(9)
})

describe.each(MODES)('in %s mode', (mode) => {
  let render: (call: string) => string
  beforeAll(async () => {
    const { PagesController } = (await build(project, { mode })).exports
    render = (call) => new PagesController().render('call', { which: CALLS.indexOf(call) })
  })

  test.each(PRINTED)('%s', (call, expected) => expect(render(call)).toBe(expected))
  test.each(REFUSED)('%s is the error %s', (call, code) => expect(thrownCode(() => render(call))).toBe(code))
})
