// Everyday input takes a quick path. The same value inside an object takes the general one, and must print the same.
import fc from 'fast-check'
import { afterEach, expect, test } from 'vitest'
import { applicationOf } from '../../src/runtime/class-state.js'
import { thrownCode, viewWith } from './support.js'

const SETTINGS = { seed: Number(process.env.SEED ?? 20_261_221), numRuns: Number(process.env.RUNS ?? 1500) }
const view = viewWith()

class Boxed {
  constructor(readonly value) {}
  toString() {
    return `${this.value}`
  }
}

const holds = (...args) => fc.assert(fc.property(...args), SETTINGS)
const expectSame = (quick, general) => void expect(thrownCode(quick)).toBe(thrownCode(general))

// Many nines and fives, so that ties and carries are common.
const digits = (maxLength) => fc.string({ unit: fc.constantFrom(...'0014599995'), minLength: 1, maxLength })
const decimal = fc
  .tuple(fc.constantFrom('', '', '-'), fc.oneof(digits(4), digits(16)), fc.option(digits(6)))
  .map(([sign, whole, fraction]) => sign + whole + (fraction === null ? '' : `.${fraction}`))
const neighbour = fc.tuple(decimal, fc.constantFrom(1, -1)).map(([text, by]) => text * (1 + by * Number.EPSILON))
const number = fc.oneof(decimal.map(Number), decimal, neighbour, fc.double(), fc.maxSafeInteger())
const numberOptions = fc.record(
  {
    precision: fc.oneof(
      fc.integer({ min: -1, max: 16 }),
      fc.integer({ min: 0, max: 3 }),
      fc.constantFrom(null, 1.5, '2'),
    ),
    significant: fc.boolean(),
    stripInsignificantZeros: fc.boolean(),
    delimiter: fc.constantFrom('', ' ', null),
    separator: fc.constantFrom(',', ''),
    locale: fc.constantFrom('de', 'en-IN'),
  },
  { requiredKeys: [] },
)

test.each([
  'numberToCurrency',
  'numberToHuman',
  'numberToHumanSize',
  'numberToPercentage',
  'numberWithDelimiter',
  'numberWithPrecision',
])('%s', (helper) => {
  holds(number, fc.option(numberOptions, { nil: undefined, freq: 2 }), (value, options) =>
    expectSame(
      () => view[helper](value, options),
      () => view[helper](new Boxed(value), { ...options, roundMode: 'halfUp' }),
    ),
  )
})

test('truncate', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab <&é😀'), maxLength: 40, size: 'max' })
  const options = fc.record(
    { length: fc.integer({ min: -1, max: 40 }), separator: fc.constantFrom(' ', /[ <]/) },
    { requiredKeys: [] },
  )
  holds(text, options, (value, given) => {
    expectSame(
      () => view.truncate(value, given),
      () => view.truncate(new Boxed(value), given),
    )
    const { length = 30 } = given
    const all = [...value]
    const cut = all.length <= length ? value : `${all.slice(0, Math.max(length - 3, 0)).join('')}...`
    expect(`${view.truncate(value, { length, escape: false })}`).toBe(cut)
  })
})

test('pluralize', () => {
  const count = fc.oneof(fc.constantFrom(0, -0, 1, -1, 2), fc.double())
  holds(count, fc.constantFrom('item', 'person', ''), fc.constantFrom(undefined, null, '', 'x'), (n, noun, plural) =>
    expectSame(
      () => view.pluralize(n, noun, plural),
      () => view.pluralize(new Boxed(n), noun, plural),
    ),
  )
})

test("timeTag, which also agrees with Date's calendar", () => {
  const date = fc.oneof(
    fc.date({ noInvalidDate: true }),
    fc.integer({ min: -8e4, max: 8e4 }).map((day) => new Date(day * 864e5)),
  )
  holds(date, (time) => {
    expect(`${view.timeTag(time)}`).toBe(`${view.timeTag(time, {})}`)
    expect(`${view.timeTag(time)}`).toContain(`"${time.toISOString().slice(0, -5)}Z"`)
  })
})

test("a zone's offset, which is kept by the day, is right on the days that clocks change", () => {
  const changes = ['2024-03-10T07:00Z', '2024-03-31T01:00Z', '2024-04-06T15:00Z', '2011-12-30T10:00Z'].map(Date.parse)
  const zones = ['America/New_York', 'Europe/Berlin', 'Australia/Lord_Howe', 'Pacific/Apia']
  const clocks = zones.map(
    (timeZone) => new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' }),
  )
  holds(fc.nat(3), fc.integer({ min: -100, max: 100 }), fc.constantFrom(0, -1), (index, halfHours, nudge) => {
    const time = changes[index] + halfHours * 1_800_000 + nudge
    expect(`${view.timeTag(time, { timeZone: zones[index] })}`).toContain(clocks[index].format(time).replace(' ', 'T'))
  })
})

afterEach(() => {
  applicationOf().assets = undefined
})

test('asset helpers, whatever was called before', () => {
  const manifest = {
    'a.js': { file: '1.js', css: ['1.css'], imports: ['b.js'] },
    'b.js': { file: '2.js' },
    'a.css': { file: '3.css' },
  }
  // Nothing is kept for assets that have `urls`.
  const [cached, uncached] = [
    { base: '/', manifest },
    { base: '/', manifest, urls: {} },
  ]
  const helper = fc.constantFrom('javascriptIncludeTag', 'stylesheetLinkTag', 'assetPath', 'imageTag')
  const options = fc.constantFrom(
    [],
    [{}],
    [{ a: 'b' }],
    [{ defer: true }],
    [{ defer: false }],
    [{ host: 'h' }],
    [{ data: { a: 1 } }],
  )
  const sources = fc.array(fc.constantFrom('a', 'b', 'a.js', '/c'), { minLength: 1, maxLength: 3 })
  holds(helper, sources, options, fc.constantFrom(view, viewWith({ cspNonce: 'n' })), (name, names, rest, own) => {
    const callWith = (assets) => () => {
      applicationOf().assets = assets
      return own[name](...names, ...rest)
    }
    expectSame(callWith(cached), callWith(uncached))
  })
})
