import { transformSync } from 'esbuild'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { MODES } from '../support/index.js'
import { buildViews } from '../views/support.js'
import { CONTEXTS, type Context, HOSTILE_PIECES, readPage, scriptShapeOf, VIEWS } from './contexts.js'

const hostile = fc.array(fc.constantFrom(...HOSTILE_PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''))
const RUNS = { seed: 19, numRuns: Number(process.env.RUNS ?? 25) }

type Page = ReturnType<typeof readPage>

/** HTML reads every line break as a line feed. */
const asRead = (text: string) => text.replace(/\r\n?/g, '\n')

const CHECKS: Record<Context['in'], (page: Page, value: string, harmless: Page) => void> = {
  text: (page, value) => expect(page.text()).toBe(`.${asRead(value)}`),
  comment: () => {},
  attribute: (page, value) => expect(page.attribute('title')).toBe(asRead(value)),
  url(page, value) {
    const url = URL.parse(value, 'https://a.test/')
    const runsCode = url?.protocol === 'javascript:' || /^data:[^,]*html/.test(url?.href ?? '')
    expect(page.attribute('href')).toBe(runsCode ? 'about:invalid#unsafe-url' : asRead(value))
  },
  query: (page, value) =>
    expect(new URL(page.attribute('href') as string, 'https://a.test/').searchParams.get('q')).toBe(value),
  document(page, value, harmless) {
    const [inner, harmlessInner] = [page, harmless].map((each) => readPage(each.attribute('srcdoc') as string))
    expect([inner.shape, inner.text()]).toEqual([harmlessInner.shape, `.${asRead(value)}`])
  },
  code(page, value, harmless) {
    expect(scriptShapeOf(page.code())).toBe(scriptShapeOf(harmless.code()))
    expect(page.run()).toEqual([value])
  },
  pattern(page, value, harmless) {
    expect(scriptShapeOf(page.code())).toBe(scriptShapeOf(harmless.code()))
    expect((page.run()[0] as RegExp).exec(value)?.[0]).toBe(value)
  },
  'code-comment': (page, _value, harmless) => expect(scriptShapeOf(page.code())).toBe(scriptShapeOf(harmless.code())),
  json: (page, value) => expect(JSON.parse(page.attribute('title') ?? (page.text() as string))).toBe(value),
  style(page) {
    const { code } = transformSync(page.style(), { loader: 'css', logLevel: 'silent' })
    expect(code).toMatch(/^#it \{\n {2}--a:.*;\n {2}color: rgb\(1, 2, 3\);\n\}\nb \{\n {2}color: red;\n\}\n$/s)
    expect(code.match(/^ {2}[\w-]+:/gm)).toHaveLength(3)
  },
}

describe.each(MODES)('hostile values in %s mode', (mode) => {
  let views: Awaited<ReturnType<typeof buildViews>>
  beforeAll(async () => {
    views = await buildViews(VIEWS, { mode, defaults: '0.3' })
  })

  test.each(CONTEXTS.map((context, index) => [context.view, context, index] as const))(
    '%s',
    (_view, context, index) => {
      const pageFor = (v: string) => readPage(views.render(`context${index}`, { v }))
      const harmless = pageFor('plain')
      const holds = (value: string) => {
        const page = pageFor(value)
        expect(page.shape).toEqual(harmless.shape)
        CHECKS[context.in](page, value, harmless)
      }
      fc.assert(fc.property(hostile, holds), { ...RUNS, examples: [[''], ['javascript:hacked()']] })
    },
  )

  test('any JSON value is read back by a script', () => {
    const index = CONTEXTS.findIndex(({ in: kind }) => kind === 'code')
    const holds = (v: unknown) => {
      const [value] = readPage(views.render(`context${index}`, { v })).run()
      expect(JSON.stringify(value)).toBe(JSON.stringify(v))
    }
    fc.assert(fc.property(fc.jsonValue({ stringUnit: fc.constantFrom(...HOSTILE_PIECES) }), holds), RUNS)
  })
})
