import ejs from 'ejs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import { inViews, joined, outcomeOf } from './support.js'

const SEED = Number(process.env.SEED ?? 20_260_303)
const HELPERS = 150

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie('expression')
  const of = fc.constantFrom
  return {
    expression: fc.oneof(
      { maxDepth: 2 },
      of(
        'a',
        'b',
        'a.length',
        'tainted',
        'fixed',
        'changed',
        '1',
        '1n',
        'null',
        '"plain"',
        '"<"',
        '"\\x3c"',
        '`\\u003c`',
      ),
      joined('(', inner, of(' + ', ' - ', ' * ', ' && ', ' || ', ' ?? ', ' < ', ', '), inner, ')'),
      joined('(', inner, ' ? ', inner, ' : ', inner, ')'),
      joined('`[${', inner, '}]`'),
      joined(
        of('String(', 'Number(', 'Math.round(', 'Math.constructor(', '+(', '!(', 'typeof (', 'same(', 'count('),
        inner,
        ')',
      ),
      joined(of('pad(', 'first(', 'second(', 'swapping(', 'second(...[], ', 'first(...[], '), inner, ', ', inner, ')'),
      joined('(', inner, of(').toFixed(1)', ').toString()', ').toUpperCase()', ').slice(1)', ').constructor')),
      joined('`${', inner, of('}`.padStart(9, ', '}`.concat(', '}`.replace("a", '), inner, ')'),
    ),
  }
})

const VARIABLES = "const tainted = a, fixed = 'fixed'; let changed = 1; changed = b;"
const SHARED = [
  'const same = (value) => value',
  'function count(value) { return Number(value) }',
  'const pad = (value) => value < 10 ? `0${value}` : same(value)',
  'const first = (x, y) => x, second = (x, y = "<") => y',
  'function swapping(x, y) { if (!y) x = "<"; return x }',
].join('; ')
const body = fc.oneof(
  joined('return ', expression),
  joined('if (b) return ', expression, '; return ', expression),
  joined('try { return ', expression, ' } catch { return ', expression, ' }'),
  joined('{ const fixed = a, Number = same, Math = { round: same }; return ', expression, ' }'),
)
// The types lie, as they do when data comes from outside.
const bodies = fc.sample(body, { seed: SEED, numRuns: HELPERS }).map((each) => `${VARIABLES} ${each}`)
const helpers = bodies.map((each, index) => `export function h${index}(a: number, b: number): number { ${each} }`)
const plain = bodies.map((each) => new Function('a', 'b', `${SHARED}; ${each}`))
const inline = fc.sample(expression, { seed: SEED + 1, numRuns: HELPERS })
const templates = [
  ...bodies.map((_, index) => `<%= h${index}(a, b) %>`),
  ...inline.map((each) => `<% ${SHARED}; ${VARIABLES} %><%= ${each} %>`),
]

const FILES = {
  'app/helpers/pages_helper.ts': [SHARED, ...helpers].join('\n'),
  'app/controllers/pages_controller.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {}`,
  ...inViews(Object.fromEntries(templates.map((template, index) => [`pages/${index}.ejs`, template]))),
  'entry.ts': "export * from './app/controllers/pages_controller.js'",
}

const markup = () => '<script>'
const hostile = fc.constantFrom<unknown>(...[0, 1.5, '', null, '<script>', '"\'&', ['<'], { length: '<' }], {
  toString: markup,
  toFixed: markup,
  slice: markup,
  toUpperCase: markup,
  valueOf: markup,
})
const locals = fc.record(
  {
    a: hostile,
    b: hostile,
    Number: fc.constant(markup),
    String: fc.constant(markup),
    Math: fc.constant({ round: markup }),
  },
  { requiredKeys: ['a', 'b'] },
)

test.each(MODES)('hostile values are escaped as EJS escapes them, in %s mode', async (mode) => {
  const { PagesController } = (await build(FILES, { mode, standardHelpers: false })).exports
  const compiled = templates.map((template) => ejs.compile(template))
  fc.assert(
    fc.property(locals, (given) => {
      for (const [index, template] of templates.entries()) {
        const expected = outcomeOf(() => compiled[index]({ ...given, [`h${index}`]: plain[index] }))
        const actual = outcomeOf(() => new PagesController().render(`${index}`, given))
        expect(actual, bodies[index] ?? template).toEqual(expected)
      }
    }),
    { seed: SEED, numRuns: 25 },
  )
})
