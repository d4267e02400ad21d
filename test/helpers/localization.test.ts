import { beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { thrownCode } from './support.js'

const GERMAN = { locale: 'de', timeZone: 'Europe/Berlin', currency: 'EUR' }
const NOON = "'2024-03-05T12:00:00Z'"

/** Each call, with what it prints for a German request and with no settings. `n` is 1234.5. */
const CALLS = [
  ['numberToCurrency(n)', '1.234,50 €', '$1,234.50'],
  ['numberToCurrency(1234.5)', '1.234,50 €', '$1,234.50'],
  ["numberToCurrency(n, { currency: 'JPY' })", '1.235 ¥', '¥1,235'],
  ["numberToCurrency(n, { locale: 'en' })", '€1,234.50', '$1,234.50'],
  ["numberToCurrency(n, { unit: 'kr', locale: undefined })", '1.234,50 kr', 'kr1,234.50'],
  ['[n].map(numberToCurrency)', '1.234,50 €', '$1,234.50'],
  ['numberWithDelimiter(1234)', '1.234', '1,234'],
  ['numberWithPrecision(n, { precision: 1 })', '1234,5', '1234.5'],
  ['numberToPercentage(n, { precision: 1 })', '1234,5 %', '1234.5%'],
  ['numberToHuman(1234)', '1,23 Thousand', '1.23 Thousand'],
  ['numberToHumanSize(1234)', '1,21 KB', '1.21 KB'],
  ['price(n)', '1.234,50 €', '$1,234.50'],
  ["contentTag('b', numberWithDelimiter(n))", '<b>1.234,5</b>', '<b>1,234.5</b>'],
  ["toSentence(['a', 'b'])", 'a und b', 'a and b'],
  ['distanceOfTimeInWords(0, 7_200_000)', '2 Stunden', 'about 2 hours'],
  ['timeAgoInWords(Date.now() - 120_000)', '2 Minuten', '2 minutes'],
  ['relativeTime(Date.now() - 120_000)', 'vor 2 Minuten', '2 minutes ago'],
  [
    `timeTag(${NOON})`,
    '<time datetime="2024-03-05T13:00:00+01:00">5. März 2024 um 13:00</time>',
    '<time datetime="2024-03-05T12:00:00Z">March 05, 2024 12:00</time>',
  ],
  [
    `timeTag(${NOON}, 'a', { timeZone: 'UTC' })`,
    '<time datetime="2024-03-05T12:00:00Z">a</time>',
    '<time datetime="2024-03-05T12:00:00Z">a</time>',
  ],
]

const project = {
  ...Object.fromEntries(CALLS.map(([call], index) => [`app/views/pages/${index}.ejs`, `<%= ${call} %>`])),
  'app/views/pages/slow.ejs': "<%= numberWithDelimiter(n) %> <% await turn() %><%= render('part', { n }) %>",
  'app/views/pages/part.ejs': '<%= numberWithDelimiter(n) %>',
  'app/helpers/pages_helper.ts': 'export function price(amount) { return this.numberToCurrency(amount) }',
  'app/controllers/pages_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {}
    export class LocalController extends PagesController {
      static { this.localizeWith('preferences') }
      calls = 0
      constructor(private given) { super() }
      private preferences() { this.calls++; return this.given }
    }
    export class ChildController extends LocalController {}
    export class FrenchController extends LocalController {
      static { this.localizeWith((controller) => ({ locale: controller.helpers.numberWithDelimiter(1000) === '1,000' && 'fr' })) }
    }
    export class MisspeltController extends PagesController { static { this.localizeWith('PREFS'.toLowerCase()) } }
    export class OwnController extends PagesController {
      static localizeWith = 'gettext'
      preferences() { return { locale: 'de' } }
    }`,
  'entry.ts': `export * from './app/controllers/pages_controller'`,
}

const n = 1234.5
const spaced = (text: string) => text.replace(/[\u00a0\u202f]/g, ' ')

describe.each(MODES)('in %s mode', (mode) => {
  let app
  beforeAll(async () => {
    app = (await build(project, { mode })).exports
  })

  test.each(CALLS.map((each, index) => [...each, index]))('%s', (_, german, plain, index) => {
    const pageOf = (controller) => spaced(controller.render(`${index}`, { n }))
    expect(pageOf(new app.ChildController(GERMAN))).toBe(german)
    expect(pageOf(new app.PagesController())).toBe(plain)
    expect(pageOf(new app.LocalController(undefined))).toBe(plain)
    expect(pageOf(new app.LocalController({ locale: '', timeZone: null }))).toBe(plain)
    expect(pageOf(new app.OwnController())).toBe(plain)
  })

  test('requests that take turns keep their own locales, and each is asked once', async () => {
    const controllers = ['de', 'en', 'fr'].map((locale) => new app.LocalController({ locale }))
    const turn = () => Promise.resolve()
    const pages = await Promise.all(controllers.map((each) => each.renderAsync('slow', { n, turn })))
    expect(pages.map(spaced)).toEqual(['1.234,5 1.234,5', '1,234.5 1,234.5', '1 234,5 1 234,5'])
    expect(controllers.map(({ calls }) => calls)).toEqual([1, 1, 1])
    expect(app.LocalController.helpers.numberWithDelimiter(n)).toBe('1,234.5')
  })

  test("a child's function replaces its parent's, and may call a helper", () => {
    expect(spaced(new app.FrenchController(GERMAN).render('part', { n }))).toBe('1 234,5')
  })

  test.each([['de'], [{ timezone: 'UTC' }], [{ locale: ['de'] }], [{ locale: 'de_DE' }], [Promise.resolve(GERMAN)]])(
    '%j is the error bad-locale, each time',
    (given) => {
      const controller = new app.LocalController(given)
      for (const _ of [1, 2]) expect(thrownCode(() => controller.render('part', { n }))).toBe('bad-locale')
    },
  )

  test('a method that is not there is named', () => {
    expect(() => new app.MisspeltController().render('part', { n })).toThrow(/can't call "prefs".*bad-locale/)
  })
})
