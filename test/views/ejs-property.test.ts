import ejs from 'ejs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MODES } from '../support/index.js'
import { buildViews, joined, outcomeOf } from './support.js'

const SEED = Number(process.env.SEED ?? 20_260_301)
const PAGES = 200
const PARTIALS = 12

const name = fc.constantFrom('a', 'b', 'c', 'Math', 'package')
const text = fc
  .array(
    fc.constantFrom(
      ...'x é😀\t\n\r\\`"\'&\u2028',
      '\r\n',
      '${a}',
      '<b>',
      '*/',
      '//',
      '<%%',
      '%%>',
      ' %>',
      ' -%>',
      '  ',
    ),
    { maxLength: 4 },
  )
  .map((pieces) => pieces.join(''))
const close = fc.constantFrom(' %>', ' -%>', ' _%>', ' // note %>', '\n%>', ' /* note */ %>')
const code = (...parts: (string | fc.Arbitrary<string>)[]) => joined(fc.constantFrom('<% ', '<%_ '), ...parts, close)

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 2 },
    name,
    fc.constantFrom('1', 'null', 'undefined', '"<"', "'plain'", 'list.length', 'list[0]', 'typeof absent'),
    joined('locals.', name),
    joined('typeof ', name),
    joined(
      '(',
      tie('expression'),
      fc.constantFrom(' + ', ' * ', ' && ', ' || ', ' ?? ', ' < ', ' === '),
      tie('expression'),
      ')',
    ),
    joined('(', tie('expression'), ' ? ', tie('expression'), ' : ', tie('expression'), ')'),
    joined('`[${', tie('expression'), '}]`'),
    joined(fc.constantFrom('wrap(', 'String(', '-(', '!('), tie('expression'), ')'),
    joined('(', tie('expression'), ' + "").padStart(3, ', tie('expression'), ')'),
    joined('JSON.stringify({ ', name, ' })'),
  ),
}))

/** Templates that include only the partials from `first` on, so that none recurses for ever. */
function templates(first: number) {
  const partial = fc.integer({ min: Math.min(first, PARTIALS), max: PARTIALS }).map((index) => `part${index}`)
  const passed = fc.oneof(joined(name, ': ', expression), name, fc.constant('...object'))
  const include = joined(
    '<%- include(',
    fc.oneof(joined("'", partial, "'"), joined("'./", partial, ".ejs'"), joined("'/' + '", partial, "'")),
    fc.oneof(fc.constant(''), joined(', { ', passed, ' }'), joined(', { ', passed, ', ', passed, ' }')),
    ')',
    close,
  )
  const rare = fc.oneof(
    code('var ', name, ' = ', expression),
    // EJS makes a global of a name that is assigned and absent, and here it stays in the template.
    code('if ("a" in locals) a = ', expression),
    code('list = [', expression, ']'),
    code('locals.', name, ' = ', expression),
    fc.constant('<%= Object.keys(locals) %>'),
  )
  return fc.letrec<{ body: string; piece: string }>((tie) => ({
    body: fc.array(tie('piece'), { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join('')),
    piece: fc.oneof(
      { maxDepth: 2 },
      { weight: 4, arbitrary: text },
      { weight: 6, arbitrary: joined(fc.constantFrom('<%= ', '<%- '), expression, close) },
      { weight: 3, arbitrary: include },
      rare,
      joined('<%# note', close),
      joined(code('if (', expression, ') {'), tie('body'), code('} else {'), tie('body'), code('}')),
      joined(code('for (const ', name, ' of list) {'), tie('body'), code('}')),
      joined(code('list.forEach(function (', name, ') {'), tie('body'), code('})')),
      joined(code('twice(() => {'), tie('body'), code('})')),
      joined(code('{ const row = (', name, ') => {'), tie('body'), code('return "<" }'), '<%= row(1) %>', code('}')),
      joined(code('try {'), tie('body'), code('} catch (error) {'), '<%= error.name %>', code('}')),
    ),
  })).body
}

const value = fc.oneof(
  fc.constantFrom(undefined, null, 0, -0, Number.NaN, false, '', '<script>', '"\'&', 'a long text with <markup> in it'),
  fc.constantFrom<unknown>(['<', ['>']], {}, { toString: () => '<s>', valueOf: () => '<v>' }, { length: '<' }),
  fc.string(),
)
const locals = fc.record(
  {
    a: value,
    b: value,
    c: value,
    Math: value,
    package: value,
    list: fc.array(value, { maxLength: 2 }),
    object: fc.record({ a: value, c: value }, { requiredKeys: [] }),
    wrap: fc.constant((inner: unknown) => `<${typeof inner}>`),
    twice: fc.constant((run: () => void) => [run(), run()]),
  },
  { requiredKeys: ['b', 'package', 'list', 'object', 'wrap', 'twice'] },
)

const views = Object.fromEntries([
  ...fc.sample(templates(0), { seed: SEED, numRuns: PAGES }).map((page, index) => [`page${index}.ejs`, page]),
  ...Array.from({ length: PARTIALS }, (_, index) => [
    `part${index}.ejs`,
    fc.sample(templates(index + 5), { seed: SEED + index, numRuns: 1 })[0],
  ]),
  [`part${PARTIALS}.ejs`, '(<%= b %><%= locals.a %>)'],
])

test.each(MODES)('generated templates print what EJS prints, in %s mode', async (mode) => {
  const app = await buildViews(views, { mode, standardHelpers: false })
  const root = app.project.path('app/views')
  let pages = 0
  fc.assert(
    fc.property(fc.nat(PAGES - 1), locals, (index, given) => {
      const template = views[`page${index}.ejs`]
      const options = { filename: `${root}/page${index}.ejs`, root, cache: true }
      const expected = outcomeOf(() => ejs.render(template, given, options))
      expect(
        outcomeOf(() => app.render(`page${index}`, given)),
        template,
      ).toEqual(expected)
      if (expected.html) pages++
    }),
    { seed: SEED, numRuns: 2000 },
  )
  expect(pages).toBeGreaterThan(1000)
})
