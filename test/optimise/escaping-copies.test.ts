import fc from 'fast-check'
import { expect, test } from 'vitest'
import { build, bundle, createCompiler, runNode } from '../support/index.js'
import { inViews, joined } from '../views/support.js'

const SEED = Number(process.env.SEED ?? 20_261_222)
const RUNS = Number(process.env.RUNS ?? 1500)
const HELPERS = 120
const of = fc.constantFrom

const { expression, text } = fc.letrec<{ expression: string; text: string }>((tie) => {
  const inner = tie('expression')
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      of(
        'a',
        'b',
        'a.x',
        'note(a)',
        'pad(a)',
        'orNothing(b)',
        'nested(a)',
        'count++',
        'once',
        '1',
        'null',
        '"plain"',
        '"<"',
        '(a as string)',
      ),
      tie('text'),
      joined('(', inner, of(' + ', ' + ', ' && ', ' ?? ', ', '), inner, ')'),
      joined('(', inner, ' ? ', inner, ' : ', inner, ')'),
    ),
    text: fc.oneof(
      joined(of('`/${', '`${', '`\\x3c${'), inner, '}-${', inner, '}`'),
      joined('("s" + ', inner, ' + ', inner, ')'),
      joined('(', inner, ' + "s")'),
    ),
  }
})
const body = joined(
  '{ const once = ',
  text.filter((each) => !each.includes('once')),
  '; ',
  fc.oneof(
    { weight: 6, arbitrary: joined('if (b) return ', expression, '; return', text) },
    joined('if (b) return ', text),
    joined('if (b) return; return ', text),
    joined('try { return ', text, ' } catch { return "caught" }'),
  ),
  ' }',
)
const FORMS = [
  (name: string, code: string) => `export function ${name}(a: any, b: any): unknown ${code}`,
  (name: string, code: string) => `export const ${name} = (a: any, b: any = a) => ${code}`,
  (name: string, code: string) => `const _${name} = function (a: any, b: any) ${code}\nexport { _${name} as ${name} }`,
]
const helpers = fc
  .sample(body, { seed: SEED, numRuns: HELPERS })
  .map((code, index) => FORMS[index % FORMS.length](`h${index}`, code))

const CONTROLLERS = {
  'app/controllers/all.ts': `import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {
      static routes = defineRoutes({ all: "/a&'", one: "/a&/:id/b'", plain: '/all', slug: '/:slug', two: '/:a/:b', some: '/x/:n?', files: '/*path' })
    }
    export class RivalController extends PagesController {}`,
}
const ROUTES = ['allPath', 'onePath', 'plainPath', 'slugPath', 'twoPath', 'somePath', 'filesPath']
const FILES = {
  ...CONTROLLERS,
  'app/helpers/pages_helper.ts': [
    'let count = 0',
    'const note = (value) => { globalThis.notes.push("note"); return value }',
    'function pad(value) { return value ? `0${value}` : "none" }',
    'const orNothing = (value) => value ? `${value}!` : value',
    'const nested = (value, depth = 2) => depth ? `(${nested(value, depth - 1)})` : pad(value)',
    'export const reset = () => { count = 0 }',
    ...helpers,
  ].join('\n'),
  'app/helpers/rival_helper.ts': 'export function h0() { return "<" + typeof this.render }',
  ...inViews(Object.fromEntries(helpers.map((_, index) => [`pages/${index}.ejs`, `<%= h${index}(a, b) %>`]))),
  ...inViews(Object.fromEntries(ROUTES.map((name) => [`pages/${name}.ejs`, `<%= ${name}(...args) %>`]))),
  'entry.ts': `export * from './app/controllers/all.js'
    export { escapeHtml } from 'unplugin-view-helpers/internal'
    export { raw } from 'unplugin-view-helpers/runtime'`,
}

const notes: string[] = []
const noting = (name: string, result: unknown) => () => {
  notes.push(name)
  return result
}

function outcomeOf(run: () => unknown) {
  notes.length = 0
  try {
    return { text: run(), notes: [...notes] }
  } catch (error) {
    return { throws: error.code ?? error.name, notes: [...notes] }
  }
}

test('a copy gives the escaped result of its helper, with the same errors and effects in the same order', async () => {
  const { exports: app, code } = await build(FILES)
  const copies = code.match(/defineEscapingCopy\(_?h\d/g)?.length
  expect(copies).toBeGreaterThan(HELPERS / 3)
  expect(copies).toBeLessThan(HELPERS)

  Object.assign(globalThis, { notes })
  const hostile = of<unknown>(
    ...[0, 1.5, 1n, '', '<script>', '"\'&', null, undefined, true, ['<'], { x: '<' }, Symbol.iterator],
    ...[app.raw('<b>'), Promise.resolve(), { toString: noting('toString', '<1'), valueOf: noting('valueOf', '<2') }],
  )
  fc.assert(
    fc.property(fc.nat(HELPERS - 1), hostile, hostile, (index, a, b) => {
      const controller = new app.PagesController()
      controller.helpers.reset()
      const expected = outcomeOf(() => app.escapeHtml(controller.helpers[`h${index}`](a, b)))
      controller.helpers.reset()
      const printed = outcomeOf(() => controller.render(`${index}`, { a, b }))
      expect(printed, helpers[index]).toEqual(expected)
    }),
    { seed: SEED, numRuns: RUNS },
  )
  expect(new app.RivalController().render('0', { a: 1, b: 1 })).toBe('&lt;function')

  const argument = of<unknown>(
    ...[7, -1, 1.5, "o'n/<", '', '..', null, true, ['a', "'"], { id: 7 }, { id: "'", slug: 's' }, { a: '&', b: 2 }],
    { toParam: noting('toParam', "'") },
  )
  fc.assert(
    fc.property(of(...ROUTES), fc.array(argument, { maxLength: 3 }), (name, args) => {
      const controller = new app.PagesController()
      const expected = outcomeOf(() => app.escapeHtml(controller.helpers[name](...args)))
      expect(outcomeOf(() => controller.render(name, { args }))).toEqual(expected)
    }),
    { seed: SEED, numRuns: RUNS },
  )
})

const SMALL = {
  ...CONTROLLERS,
  'app/helpers/pages_helper.ts': [
    'export const unprinted = (user: { name: string }) => `@${user.name}`',
    'export function greeting(user: { name: string }): string {',
    '  return `Hello, ${user.name}`',
    '}',
  ].join('\n'),
  'app/views/pages/show.ejs': '\n<%= greeting(user) %>',
  'entry.ts': `import { PagesController } from './app/controllers/all.js'
    try { new PagesController().render('show', { user: null }) } catch (error) { console.log(error.stack) }`,
}

test.each(['esbuild', 'rollup'] as const)(
  "with %s, a copy's stack frame has the helper's own line",
  async (bundler) => {
    const { file, code } = await bundle(SMALL, { bundler, sourcemap: true })
    expect(code).toContain('_greetingEscaping(user)')
    expect(code).not.toContain('_unprintedEscaping')
    expect(await runNode('--enable-source-maps', file)).toMatch(/pages_helper\.ts:3:[\s\S]*pages\/show\.ejs:2:/)
  },
)

test('outside production the helper itself is called', async () => {
  const { compiler, project, options, transform } = createCompiler(SMALL)
  options.production = false
  expect(await transform('app/helpers/pages_helper.ts')).toBeUndefined()
  expect((await compiler.view(project.path('app/views/pages/show.ejs'))).code).not.toContain('Escaping')
})

test('a helper whose file another plugin changed first is still called and escaped', async () => {
  const renaming = {
    name: 'renaming',
    transform: { order: 'pre', handler: (code: string) => code.replace('Hello, ', '<Hi> ') },
  }
  const { exports: app, code } = await build(
    { ...SMALL, 'entry.ts': "export * from './app/controllers/all.js'" },
    { bundler: 'rollup', configure: (config) => void config.plugins.unshift(renaming) },
  )
  expect(code.includes('defineEscapingCopy(greeting')).toBe(false)
  expect(new app.PagesController().render('show', { user: { name: '&' } })).toBe('\n&lt;Hi&gt; &amp;')
})
