// The classes that the compiler writes, beside those that runtime mode makes.
import { beforeAll, describe, expect, test } from 'vitest'
import { build, createCompiler, MODES } from '../support/index.js'
import { RUNTIME } from './app.js'

const noting = (name, file) => `${RUNTIME}import { runs } from '../runs'
  export const ${name} = override((inherited) => {
    runs.push('${file} on ' + inherited?.())
    return () => '${file}(' + inherited?.() + ')'
  })`

const FILES = {
  'app/runs.ts': 'export const runs = []',
  'app/helpers/a_helper.ts': `export const label = () => 'a'\nexport const title = Object.assign(() => 'a', { size: 1 })`,
  'app/helpers/b_helper.ts': noting('label', 'b'),
  'app/helpers/c_helper.ts': `export const other = () => 'c'`,
  'app/controllers/all.ts': `${RUNTIME}import { defineRoutes } from 'unplugin-view-helpers/runtime'
    const plain = { label: () => 'plain' }
    export class ParentController extends Controller { static { this.helper('c'); this.helperAttr('title') } title = 'own' }
    export class ChildController extends ParentController { static { this.helper('a') } }
    export class SharingController extends ParentController { static { this.helper('all') } }
    export class RoutedController extends ParentController { static routes = defineRoutes({ home: '/' }) }
    export class ReplacingController extends Controller { static { this.helper('a', 'b', plain) } }
    export class ReplacingAllController extends Controller { static { this.helper('all'); this.helper(plain) } }
    export class OverridingController extends Controller { static { this.helper({ label: () => 'own' }, 'b') } }
    export class HidingController extends OverridingController { static { this.helper('a', plain) } }
    export class AllBelowController extends HidingController { static { this.helper('all') } }`,
  'entry.ts': `export * from './app/controllers/all'\nexport * from './app/runs'`,
}

describe.each(MODES)('in %s mode', (mode) => {
  let app
  beforeAll(async () => {
    app = (await build(FILES, { mode, strict: true, minify: true })).exports
  })

  test('an override is run once for what it lies on, and not where a later helper replaces it', () => {
    const labels = ['Replacing', 'ReplacingAll', 'AllBelow', 'Overriding'].map((name) =>
      app[`${name}Controller`].helpers.label(),
    )
    expect(labels).toEqual(['plain', 'plain', 'plain', 'b(own)'])
    expect(app.runs).toEqual(['b on own'])
  })

  test("a view is an instance of its parent's class, and sees a stub on it", () => {
    const parent = app.ParentController.viewContextClass
    const views = [new app.ChildController().helpers, new app.SharingController().helpers]
    expect(views.map((view) => view instanceof parent)).toEqual([true, true])
    parent.prototype.other = () => 'stub'
    expect(views.map((view) => view.other())).toEqual(['stub', 'stub'])
  })

  test("a helper takes the place of a parent's attribute, keeps its properties, and is not enumerable", () => {
    const { helpers } = new app.ChildController()
    expect([helpers.title(), helpers.title.size, new app.ParentController().helpers.title]).toEqual(['a', 1, 'own'])
    const names = []
    for (const name in helpers) names.push(name)
    expect(names).toEqual(['controller'])
  })

  test("a subclass's routes do not reach its parent", () => {
    expect(new app.RoutedController().helpers.homePath()).toBe('/')
    expect([new app.RoutedController().helpers.title, app.ParentController.helpers.homePath]).toEqual([
      'own',
      undefined,
    ])
  })
})

test('a class is named for its controller, and for what it extends, and no line of it passes 130 columns', async () => {
  const long = 'aHelperWithAVeryLongNameThatGoesOnAndOnForAWhile'
  const folder = 'some/deeply/nested/namespace/of/the/application'
  const file = `app/controllers/${folder}/orders_controller.ts`
  const { code } = await createCompiler({
    [`app/helpers/${folder}/orders_helper.ts`]: `export const ${long.slice(0, 30)} = wrap()`,
    'app/controllers/orders.ts': `${RUNTIME}export class OrdersController extends Controller {}`,
    [file]: `import * as top from '../../../../../../../orders'
export class OrdersController extends top.OrdersController {
  static { this.helperMethod('${long}'); this.helperAttr('${long}2') }
  static { this.helper({ get ${long}3() {} }) }
  ${long}() {}
}
export class SubscriptionsAndTheirRenewalRemindersController extends OrdersController { static { this.helper('all') } }`,
  }).transform(file)
  expect(code.match(/class \w+View extends \w+/g)).toEqual([
    'class OrdersView extends ParentOrdersView',
    'class SubscriptionsAndTheirRenewalRemindersView extends AllHelpers',
  ])
  expect(code).toContain(`  ${long}(...args) {`)
  expect(code.split('\n').filter((line) => line.length > 130)).toEqual([])
})

describe('what only runtime mode acts on gets a warning in compiled mode', () => {
  const EVENTS = { 'app/controllers/events.ts': `${RUNTIME}export class EventsController extends Controller {}` }

  test('a patched declaration method or path', async () => {
    const patches = [
      'Controller.helper = () => {}',
      ';(EventsController as any).helperMethod = () => {}',
      `vi.spyOn(Controller, 'helper_attr')`,
      `Object.defineProperty(EventsController, 'controllerPath', { value: 'meetings' })`,
      `Object.assign(EventsController, { controllerPath: 'meetings' })`,
    ]
    const harmless = [`other.helper = 1`, `Object.hasOwn(Controller, 'helper')`, `EventsController.layout = 'a'`]
    const imports = `${RUNTIME}import { EventsController } from './app/controllers/events'`
    const files = { ...EVENTS, 'patch.ts': [imports, ...patches, ...harmless].join('\n') }
    const { diagnostics } = await createCompiler(files).transform('patch.ts')
    expect(diagnostics.map(({ code, line }) => `${code} ${line}`)).toEqual(
      patches.map((_, index) => `patched-controller ${index + 3}`),
    )
    expect((await createCompiler(files, { mode: 'runtime' }).transform('patch.ts'))?.diagnostics ?? []).toEqual([])
  })

  test('a helper file that does something as it loads, and that nothing loads', async () => {
    const EFFECT = `import dayjs from 'dayjs'\ndayjs.extend()`
    const files = {
      ...EVENTS,
      'app/helpers/calls_helper.ts': EFFECT,
      'app/helpers/global_helper.ts': 'globalThis.loaded = true',
      'app/helpers/polyfill_helper.ts': `import './polyfill'`,
      'app/helpers/quiet_helper.ts': `const cache = new Map()\ncache.set(1, 2)\nexport function a() {}\na.size = 1`,
      'app/helpers/events_helper.ts': EFFECT,
      'app/helpers/imported_helper.ts': EFFECT,
      'app/helpers/outside_helper.ts': EFFECT,
      'entry.ts': `${RUNTIME}import './app/helpers/imported_helper'\nclass OutsideController extends Controller {}`,
    }
    const diagnostics = await createCompiler(files).compiler.check()
    expect(diagnostics.map(({ code, file }) => `${code} ${/(\w+)_helper/.exec(file)[1]}`)).toEqual(
      ['calls', 'global', 'polyfill'].map((name) => `unloaded-helper ${name}`),
    )
    expect(await createCompiler(files, { mode: 'runtime' }).compiler.check()).toEqual([])
  })
})
