import fc from 'fast-check'
import { expect, test } from 'vitest'
import { build, createCompiler, MODES } from '../support/index.js'
import { inViews, joined, outcomeOf } from './support.js'

const SEED = Number(process.env.SEED ?? 20_260_305)
const HELPERS = 60

/** Helper `index` calls only those before it, mostly in the one way that a monomorphic receiver allows. */
function bodyOf(index: number) {
  if (index < 3) return `"${index}"`
  const other = fc.nat(index - 1).map((each) => `h${each % 8}`)
  const term = fc.oneof(
    { weight: 8, arbitrary: joined('this.', other, '()') },
    { weight: 2, arbitrary: joined('[1].map(() => this["', other, '"]())') },
    { weight: 2, arbitrary: fc.constant(`"${index}"`) },
    fc.constantFrom('this.controller.id', 'this.user()', '("render" in this)', 'this.absent()', 'this.toString()'),
    joined('this.', other, '.call(this)'),
  )
  return fc.sample(joined(term, ' + "," + ', term), { seed: SEED + index, numRuns: 1 })[0]
}

const bodies = Array.from({ length: HELPERS }, (_, index) => bodyOf(index))
const FILES = {
  'app/helpers/application_helper.js': [
    ...bodies.map((body, index) => `export function h${index}() { return ${body} }`),
    'export const swapped = () => "first"',
    'export function viaSwapped() { return this.swapped() }',
    'export function swap() { this.swapped = () => "second" }',
  ].join('\n'),
  'app/helpers/rival_helper.js': 'export function h1() { return "rival " + this.controller.id }',
  'app/controllers/all.js': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {
      static { this.helperMethod('user') }
      id = 'id'
      user() { return 'ann' }
    }
    export class RivalController extends ApplicationController {}`,
  ...inViews({
    ...Object.fromEntries(bodies.map((_, index) => [`${index}.ejs`, `<%- h${index}() %>`])),
    'swap.ejs': '<%= viaSwapped() %> <% swap() %><%= viaSwapped() %>',
  }),
  'entry.ts': "export * from './app/controllers/all.js'",
}

test('a good part of these helpers get a monomorphic receiver, and a good part do not', async () => {
  const { compiler, project } = createCompiler(FILES)
  let count = 0
  for (const index of bodies.keys()) {
    if ((await compiler.view(project.path(`app/views/${index}.ejs`))).code.includes('Receiver')) count++
  }
  expect(count).toBeGreaterThan(HELPERS / 6)
  expect(count).toBeLessThan((HELPERS * 5) / 6)
})

test.each(MODES)("a view's call gives what the view context's own gives, in %s mode", async (mode) => {
  const app = (await build(FILES, { mode, standardHelpers: false })).exports
  const stub = function () {
    return `stub ${this.controller.id}`
  }
  const owner = fc.constantFrom(app.ApplicationController, app.RivalController)
  fc.assert(
    fc.property(owner, fc.nat(HELPERS - 1), fc.nat(15), (Owner, index, stubbed) => {
      const controller = new Owner()
      controller.helpers[`h${stubbed}`] = stub
      const expected = outcomeOf(() => controller.helpers[`h${index}`]())
      expect(
        outcomeOf(() => controller.render(`${index}`)),
        bodies[index],
      ).toEqual(expected)
    }),
    { seed: SEED, numRuns: 3000 },
  )
  expect(new app.ApplicationController().render('swap')).toBe('first second')
})
