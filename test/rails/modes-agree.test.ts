import fc from 'fast-check'
import { expect, test } from 'vitest'
import { build, createProject } from '../support/index.js'
import { answersOf, filesOf, NAMES } from './project.js'

const CONTROLLERS = ['application', 'events', 'line_items', 'admin/base', 'admin/users']
const HELPERS = ['alpha', 'beta', 'two_words', 'application', 'events', 'admin/users']

const functions = fc.dictionary(fc.constantFrom(...NAMES), fc.constantFrom('plain', 'override', 'override'), {
  minKeys: 1,
})
const helperName = fc.constantFrom(...HELPERS)
const reference = fc.oneof(helperName, fc.record({ module: helperName }))
const argument = fc.oneof({ arbitrary: reference, weight: 5 }, fc.array(reference), fc.constant('all'))
const helperCall = fc.record({
  call: fc.constant('helper'),
  args: fc.array(argument, { maxLength: 3 }),
  block: fc.option(functions, { freq: 2 }),
})
const step = fc.oneof(
  { arbitrary: helperCall, weight: 4 },
  fc.record({ call: fc.constantFrom('helperMethod', 'helper_method'), args: fc.subarray(NAMES, { maxLength: 2 }) }),
  fc.record({ call: fc.constantFrom('clearHelpers', 'clear_helpers') }),
)
const controller = (path, index) =>
  fc.record({
    path: fc.constant(path),
    parent: fc.constantFrom(...CONTROLLERS.slice(0, index).reverse(), null),
    methods: fc.constant(NAMES),
    body: fc.array(step, { maxLength: 4 }),
    fallsBack: fc.constantFrom(false, false, false, true),
  })
const tree = fc.record({
  includeAllHelpers: fc.constantFrom(false, false, false, true),
  helpers: fc.record(Object.fromEntries(HELPERS.map((name) => [name, functions]))),
  controllers: fc.tuple(...CONTROLLERS.map(controller)),
})

test('compiled mode answers as runtime mode does, also where some controllers fall back', async () => {
  const property = fc.asyncProperty(tree, async (generated) => {
    const project = createProject(filesOf(generated))
    const run = async (mode) => {
      const { includeAllHelpers } = generated
      const { controllers } = (await build(project, { mode, includeAllHelpers, standardHelpers: false })).exports
      return { ...answersOf(controllers), exposed: Object.values(controllers).map((Class) => Class.helperMethods) }
    }
    const compiled = await run('compiled')
    expect(compiled).toEqual(await run('runtime'))
    expect(compiled.template).toEqual(compiled.view)
  })
  await fc.assert(property, { seed: 20261221, numRuns: 60 })
})
