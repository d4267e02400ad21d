import { beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'

const RUNTIME = `import { Controller, override } from 'unplugin-view-helpers/runtime'\n`
const label = (text) => `export const label = () => '${text}'`

const FILES = {
  'app/helpers/two-words.helper.ts': `export const two = () => 2
    export function both() { return [this.two(), this.controller] }
    export const LIMIT = 10`,
  'app/helpers/two-words.helper.test.ts': `throw new Error('a test is no helper')`,
  'app/helpers/typed_helper.d.ts': 'export declare const typed: 1',
  'app/helpers/Admin/APIKeysHelper.ts': label('keys'),
  'app/helpers/objects_helper.ts': `export default { label: () => 'objects', get owner() { return this.controller } }`,
  'app/helpers/shout_helper.ts': `${RUNTIME}export const label = override((inherited) => function () {
    return inherited ? inherited.call(this).toUpperCase() : 'nothing beneath'
  })`,
  'app/helpers/moved_helper.ts': label('moved'),
  'app/helpers/cleared_helper.ts': label('cleared'),
  'lib/helpers/moved_helper.ts': label('hidden'),
  'lib/helpers/extra_helper.ts': 'export const extra = () => 1',
  'app/controllers/Admin/APIKeysController.ts': `${RUNTIME}export class APIKeysController extends Controller {}`,
  'app/controllers/all.ts': `${RUNTIME}
    import objects from '../helpers/objects_helper'
    import * as Objects from '../helpers/objects_helper'
    export { objects }
    export class BaseController extends Controller {
      static {
        this.helper('TwoWords', 'extra')
        this.helperMethod('echo', ['arrow', 'later'])
        this.helperAttr('title', 'upper')
      }
      title = 'Hi'
      get upper() { return this.title.toUpperCase() }
      set upper(text) { this.title = text.toLowerCase() }
      private echo(...args) { return [this, ...args] }
      protected arrow = () => this.title
    }
    export class ChildController extends BaseController {
      static { this.helper({ own: () => 1 }); this.helper_method('echo', 'more') }
      echo() { return 'child' }
      later() { return 'later' }
      more() {}
    }
    export class ClearedController extends BaseController { static { this.helper('objects'); this.clearHelpers() } }
    export class RenamedController extends Controller { static controllerPath = 'moved' }
    export class BelowRenamedController extends RenamedController {}
    export class AssignedController extends Controller { static { this.controllerPath = 'admin/api_keys' } }
    export class SameController extends Controller { static { this.helper(objects, 'shout', Objects, 'objects') } }
    export class AloneController extends Controller { static { this.helper('shout') } }
    export class ListedController extends Controller { static { this.helper(this.modulesForHelpers(['objects'])) } }
    export const spellings = [
      class extends Controller { static { this.helper('two_words') } },
      class extends Controller { static { this.helper('twoWords') } },
      class extends Controller { static { this.helper('two-words') } },
    ]
    export const modulesFor = (args) => BaseController.modulesForHelpers(args)`,
  'entry.ts': `export * from './app/controllers/all'
    export * from './app/controllers/Admin/APIKeysController'
    export { View } from 'unplugin-view-helpers/runtime'`,
}

describe.each(MODES)('in %s mode, minified', (mode) => {
  let app
  beforeAll(async () => {
    const helpersDir = ['app/helpers', 'lib/helpers']
    app = (await build(FILES, { mode, helpersDir, strict: true, minify: true })).exports
  })

  test('helpers is made once for an instance, and is `this` in a helper', () => {
    const controller = new app.BaseController()
    expect(controller.helpers).toBe(controller.helpers)
    expect(controller.helpers).not.toBe(new app.BaseController().helpers)
    expect(controller.helpers).toBeInstanceOf(app.BaseController.viewContextClass)
    expect(controller.helpers).toBeInstanceOf(app.View)
    expect(controller.helpers.both()[1]).toBe(controller)
    expect(controller.helpers.LIMIT).toBe(10)
  })

  test('helperMethod passes every argument, and reaches fields, subclasses and stubs', () => {
    const controller = new app.BaseController()
    expect(controller.helpers.echo(1, undefined, 3)).toEqual([controller, 1, undefined, 3])
    expect(controller.helpers.arrow()).toBe('Hi')
    expect([new app.ChildController().helpers.echo(), new app.ChildController().helpers.later()]).toEqual([
      'child',
      'later',
    ])
    controller.echo = () => 'stub'
    expect(controller.helpers.echo()).toBe('stub')
  })

  test('a helperMethod that only a subclass defines says so on the parent', () => {
    expect(() => new app.BaseController().helpers.later()).toThrow(/"later".*\[undefined-method\]/)
  })

  test('helperAttr reads and writes', () => {
    const controller = new app.BaseController()
    controller.helpers.title = 'New'
    expect([controller.title, controller.helpers.upper]).toEqual(['New', 'NEW'])
    controller.helpers.upper = 'LOW'
    expect(controller.helpers.title).toBe('low')
  })

  test('the static helpers are cached, and have no controller', () => {
    const { helpers } = app.BaseController
    expect(helpers).toBe(app.BaseController.helpers)
    expect(helpers).not.toBe(app.ChildController.helpers)
    expect(helpers.both()).toEqual([2, undefined])
    expect(() => helpers.echo()).toThrow(/"echo".*\[no-controller\]/)
    expect(() => helpers.title).toThrow(/"title".*\[no-controller\]/)
  })

  test('a child never changes its parent', () => {
    expect(new app.ChildController().helpers.own()).toBe(1)
    expect('own' in new app.BaseController().helpers).toBe(false)
    expect(app.BaseController.helperMethods).toEqual(['echo', 'arrow', 'later', 'title', 'upper'])
    expect(app.ChildController.helperMethods).toEqual([...app.BaseController.helperMethods, 'more'])
  })

  test('clearHelpers keeps exposed names, the default helper and the standard helpers', () => {
    const { helpers } = new app.ClearedController()
    expect([helpers.arrow(), helpers.title, helpers.label(), `${helpers.raw('<')}`]).toEqual([
      'Hi',
      'Hi',
      'cleared',
      '<',
    ])
    expect(['two' in helpers, 'owner' in helpers]).toEqual([false, false])
  })

  test('the path comes from the folder and the name, can be set, and is not inherited', () => {
    const classes = ['APIKeys', 'Renamed', 'BelowRenamed', 'Assigned'].map((name) => app[`${name}Controller`])
    expect(classes.map((each) => [each.controllerPath, each.helpers.label()])).toEqual([
      ['admin/api_keys', 'keys'],
      ['moved', 'moved'],
      ['below_renamed', 'moved'],
      ['admin/api_keys', 'keys'],
    ])
    expect(app.spellings[0].controllerPath).toBeUndefined()
  })

  test('a name has several spellings, and is looked for in each folder', () => {
    expect(app.spellings.map((each) => each.helpers.two())).toEqual([2, 2, 2])
    expect(app.BaseController.helpers.extra()).toBe(1)
  })

  test('a file is one module by name, by namespace and by default export', () => {
    const controller = new app.SameController()
    expect(controller.helpers.label()).toBe('OBJECTS')
    expect(controller.helpers.owner).toBe(controller)
  })

  test('an override with nothing beneath is given undefined', () => {
    expect(app.AloneController.helpers.label()).toBe('nothing beneath')
  })

  test('modulesForHelpers turns arguments into modules', () => {
    const own = { own() {} }
    expect(app.modulesFor(['objects', [own]])).toEqual([app.objects, own])
    expect(app.modulesFor(['all'])).toHaveLength(7)
    expect(app.ListedController.helpers.label()).toBe('objects')
    expect(() => app.modulesFor(['nothing'])).toThrow('[missing-helper]')
    expect(() => app.modulesFor([7])).toThrow(/7.*\[bad-argument\]/)
  })
})
