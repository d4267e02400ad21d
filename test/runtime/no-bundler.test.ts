import { beforeAll, describe, expect, test, vi } from 'vitest'
import { createProject } from '../support/index.js'

const FILES = {
  'helpers/events_helper.js': `export const label = () => 'events'`,
  'helpers/admin/UsersHelper.mjs': `export default { label: () => 'users' }`,
  'helpers/notes.js': `throw new Error('no helper')`,
  'more/events_helper.js': `export const label = () => 'hidden'`,
  'more/dates_helper.js': `export const today = () => 'today'`,
}

/** A runtime of its own, as a new process would have. */
async function freshRuntime() {
  vi.resetModules()
  return { ...(await import('../../src/entries/runtime.js')), ...(await import('../../src/entries/node.js')) }
}

const withCode = (code) => expect.objectContaining({ code })

describe('after loadHelpers', () => {
  let Controller
  beforeAll(async () => {
    const project = createProject(FILES)
    const runtime = await freshRuntime()
    await runtime.loadHelpers([project.path('helpers'), project.path('more')])
    Controller = runtime.Controller
  })

  test('a class has its default helper, by its name or by the path it is given', () => {
    class EventsController extends Controller {}
    class UsersController extends Controller {
      static controllerPath = 'admin/users'
    }
    expect([EventsController.helpers.label(), UsersController.helpers.label()]).toEqual(['events', 'users'])
    expect(class extends Controller {}.helpers.label).toBeUndefined()
  })

  test('a later declaration on a parent reaches children that are already in use', () => {
    class Parent extends Controller {}
    class Child extends Parent {}
    expect(new Child().helpers.today).toBeUndefined()
    Parent.helper('dates')
    expect([new Child().helpers.today(), Child.helpers.today()]).toEqual(['today', 'today'])
  })

  test.each([
    ['missing-helper', (Class) => Class.helper('dates', 'evnts'), 'Did you mean "events"?'],
    ['bad-argument', (Class) => Class.helper('dates', 42), '42'],
    ['bad-argument', (Class) => Class.helper(new Map()), 'Map'],
    ['bad-argument', (Class) => Class.helper(() => 1), 'block'],
    ['bad-argument', (Class) => Class.helperMethod(null), 'null'],
    ['reserved-name', (Class) => Class.helper({ render() {} }), 'render'],
    ['private-member', (Class) => Class.helperMethod('#secret'), '#secret'],
    ['getter-as-method', (Class) => Class.helperMethod('size'), 'helperAttr'],
  ])('%s is thrown, and nothing is declared: %#', (code, declare, text) => {
    class Sized extends Controller {
      get size() {
        return 1
      }
    }
    expect(() => declare(Sized)).toThrow(expect.objectContaining({ code, message: expect.stringContaining(text) }))
    expect([Sized.helpers.today, Sized.helperMethods]).toEqual([undefined, []])
  })
})

test('loadHelpers takes includeAllHelpers and standardHelpers', async () => {
  const { loadHelpers, Controller } = await freshRuntime()
  await loadHelpers(createProject(FILES).path('more'), { includeAllHelpers: true, standardHelpers: false })
  const { helpers } = class extends Controller {}
  expect([helpers.today(), helpers.raw]).toEqual(['today', undefined])
})

test('without loadHelpers, modules work and a name says what to do', async () => {
  const { Controller } = await freshRuntime()
  class Plain extends Controller {}
  Plain.helper({ one: () => 1 })
  expect(Plain.helpers.one()).toBe(1)
  expect(() => Plain.helper('events')).toThrow('loadHelpers()')
})

test('loadHelpers refuses bad input, and shows the error of a broken helper', async () => {
  const project = createProject({
    'twice/a_helper.js': '',
    'twice/AHelper.js': '',
    'broken/a_helper.js': `throw new Error('its own error')`,
  })
  const { loadHelpers } = await freshRuntime()
  await expect(loadHelpers(project.path('nowhere'))).rejects.toEqual(withCode('missing-folder'))
  await expect(loadHelpers(project.path('twice'))).rejects.toEqual(withCode('duplicate-helper'))
  await expect(loadHelpers(project.root, { includeAll: true })).rejects.toEqual(withCode('unknown-option'))
  await expect(loadHelpers(project.path('broken'))).rejects.toThrow('its own error')
})
