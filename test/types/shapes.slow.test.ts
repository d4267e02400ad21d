import { describe, expect, test } from 'vitest'
import { generate, RESOLUTIONS, surprises, typedProject } from './support.js'

const RUNTIME = `import { Controller, defineRoutes, html, override, type HelperModule, type RenderOptions, type View } from 'unplugin-view-helpers/runtime'`
const PARENT = `${RUNTIME}\nimport { ApplicationController } from './application_controller.js'`

const SHAPES = {
  'app/helpers/application_helper.ts': `
    export const label = (text: string) => text
    export const kind = 'plain'`,
  'app/helpers/numbered_helper.ts': `
    export const label = (count: number) => count
    export const kind = 'numbered'`,
  'app/helpers/loud_helper.ts': `${RUNTIME}
    export const label = override((inherited) => function (this: View, text: string, times: number): string {
      return inherited.call(this, text.repeat(times))
    })`,
  'app/helpers/wrapped_helper.ts': `${RUNTIME}
    const logged = <Args extends unknown[], Result>(helper: (this: View, ...args: Args) => Result) => helper
    export default { initial: logged(function (text: string) { return this.label(text).charAt(0) }) }`,
  'app/helpers/untyped_helper.js': 'export const untyped = (value) => value',
  'lib/tools.ts': `
    export const tools = { hammer(nails: number) { return nails } }
    export function shout<T extends string>(text: T) { return text.toUpperCase() as Uppercase<T> }
    export default interface Size { width: number }`,
  'app/controllers/application_controller.ts': `${RUNTIME}
    export class ApplicationController extends Controller {
      static override routes = defineRoutes({ home: '/' })
      static { this.helperMethod('user') }
      protected user() { return 'ann' }
    }`,

  'app/controllers/replacing.ts': `${PARENT}
    export class NumberedController extends ApplicationController {}
    export class LoudController extends ApplicationController {}
    export class ClearedController extends NumberedController { static { this.clearHelpers() } }
    export class HidingController extends ApplicationController {
      static { this.helper(() => ({ user: (id: number) => id, raw: (flag: boolean): boolean => flag })) }
    }
    export class ShopController extends ApplicationController {
      static override routes = defineRoutes({ item: '/items/:id', blog: defineRoutes({ post: '/:id' }).mount('/blog') })
    }
    new NumberedController().helpers.label(1).toFixed()
    new NumberedController().helpers.label('a') // TS2345
    NumberedController.helpers.kind satisfies 'numbered'
    LoudController.helpers.label('a', 2).trim()
    LoudController.helpers.label('a') // TS2554
    ClearedController.helpers.label // TS2339
    new ClearedController().helpers.user().trim()
    new ClearedController().helpers.raw(new ClearedController().helpers.homePath())
    HidingController.helpers.user() // TS2554
    HidingController.helpers.raw('a') // TS2345
    ShopController.helpers.itemPath() // TS2554
    ShopController.helpers.blog.postPath(1) + ShopController.helpers.homePath()
    ApplicationController.helpers.itemPath // TS2339
    export const all: ApplicationController[] = [new ClearedController(), new NumberedController()]
    export function either(this: View) {
      this.label(true) // TS2769
      this.kind satisfies 'plain' | 'numbered'
      return this.label(1).toFixed() + this.label('a').trim()
    }`,

  'app/controllers/everything.ts': `${PARENT}
    export class EverythingController extends ApplicationController { static { this.helper('all') } }
    export class OrderedController extends ApplicationController { static { this.helper('numbered'); this.helper('all') } }
    EverythingController.helpers.label(1)
    EverythingController.helpers.initial(1) // TS2345
    EverythingController.helpers.untyped(1, 2, 3)
    EverythingController.helpers.hammer // TS2339
    OrderedController.helpers.label('a', 2)
    OrderedController.helpers.label(1) // TS2554
    OrderedController.helpers.kind satisfies 'numbered'`,

  'app/controllers/generic.ts': `${PARENT}
    export abstract class ListController<Item extends { id: number }, Key = string> extends ApplicationController {
      static { this.helperMethod('items'); this.helperAttr('key') }
      key?: Key
      protected abstract items(): Item[]
      ids() { return this.helpers.items().map((item) => item.id) }
    }
    export class PostsController extends ListController<{ id: number; title: string }> {
      protected items = () => [{ id: 1, title: 'A' }]
    }
    export default class<Item> extends ApplicationController {
      static { this.helper('numbered'); this.helperMethod('wrap') }
      private wrap = (item: Item) => [item]
    }
    class RenamedController extends ApplicationController { static { this.helper('numbered') } }
    export const Held = RenamedController
    export { RenamedController as Other }
    ListController.helpers.label('a')
    new PostsController().helpers.items()[0]?.title
    new PostsController().helpers.key = 1 // TS2322
    new Held().helpers.label(1)`,
  'use-generic.ts': `
    import Anonymous from './app/controllers/generic.js'
    new Anonymous<Date>().helpers.wrap(new Date())[0]?.getTime()
    new Anonymous<Date>().helpers.wrap(1) // TS2345
    Anonymous.helpers.label('a') // TS2345`,

  'app/controllers/mixins.ts': `${PARENT}
    export function Signed<Parent extends typeof Controller>(parent: Parent, _extra?: HelperModule) {
      class WithSignature extends parent {
        static { this.helperMethod('signature'); this.helper(() => ({ stamp: (year: number): string => \`\${year}\` })) }
        signature(short: boolean) { return short ? 'A' : this.helpers.anything() as string }
      }
      return WithSignature
    }
    export class SignedController extends Signed(ApplicationController) {
      static { this.helper('numbered') }
    }
    export class BareController extends Signed(ApplicationController) { static { this.clearHelpers() } }
    export class ChildController extends BareController {}
    const Greeted = <Parent extends typeof ApplicationController>(parent: Parent) => class extends parent {
      static { this.helperMethod('hello') }
      hello() { return this.helpers.label(this.user()) }
    }
    export class BothController extends Greeted(Signed(SignedController, { extra() { return this.user() } })) {}
    BothController.helpers.hello().trim() + BothController.helpers.label(1)
    const signed = new SignedController().helpers
    signed.signature(true).trim() + signed.stamp(2000) + signed.user() + signed.label(1).toFixed()
    signed.signature(1) // TS2345
    signed.label('a') // TS2769
    signed.hammer // TS2339
    new BareController().helpers.label('a') // TS2349
    ChildController.helpers.label // TS2339`,

  'app/controllers/blocks.ts': `${PARENT}
    import type Size from '../../lib/tools.js'
    import * as lib from '../../lib/tools.js'
    import { shout, tools } from '../../lib/tools.js'
    export interface Shared { id: number }
    type Tone = 'warm' | 'cold'
    interface Tree { tone: Tone; children?: Tree[] }
    class Hidden { secret = 1 }
    function local(count: number): number { return count }
    const Inline = { inline: (flag = false) => 'yes' }
    export class BlocksController extends ApplicationController {
      static {
        this.helper(tools, Inline, { literal(size: Size) { return html\`<b>\${size.width}</b>\` } }, () => ({
          shout,
          local,
          limit: 10,
          get today(): Date { return new Date() },
          paint(tree: Tree, { id }: Shared, ...rest: lib.default[]): Tone { return tree.tone },
          same<T>(value: T): T { return value },
          gap(first = 1, second: string): typeof tools { return tools },
          async hidden(value?: Hidden) { return 'done' },
          'not an identifier': (a: number) => a,
          label: override((inherited) => function (this: View, when: Date): string { return inherited.call(this, '') }),
        }))
      }
    }
    const { helpers } = new BlocksController()
    helpers.hammer('1') // TS2345
    helpers.inline(1) // TS2345
    helpers.inline().toFixed // TS2551
    helpers.literal({ width: '1' }) // TS2322
    helpers.literal({ width: 1 }) satisfies number // TS1360
    helpers.shout('a') satisfies 'A'
    helpers.local('1') // TS2345
    helpers.limit.trim // TS2339
    helpers.today.trim // TS2339
    helpers.paint({ tone: 'warm', children: [] }, { id: 1 }, { width: 1 }) satisfies Tone
    helpers.paint({ tone: 'hot' }, { id: 1 }) // TS2322
    helpers.paint({ tone: 'warm' }, { id: '1' }) // TS2322
    helpers.paint({ tone: 'warm' }, { id: 1 }, 1) // TS2345
    helpers.same(1).trim // TS2339
    helpers.gap(undefined, 'a').hammer('1') // TS2345
    helpers.hidden(new Hidden()).trim // TS2339
    helpers['not an identifier']('1') // TS2345
    helpers.label('a') // TS2345`,

  'app/controllers/own_members.ts': `${PARENT}
    export class TimedController extends ApplicationController {
      override render(name: string, locals?: object, options?: RenderOptions) { return super.render(name, locals, options) }
    }
    class Unexported extends ApplicationController {
      static { this.helper('numbered') }
      declare helpers: View
    }
    export class VisibleController extends Unexported {}
    new Unexported().helpers.label(1)
    new VisibleController().helpers.label(1)
    VisibleController.helpers.label('a') // TS2345
    export const Expression = class extends Controller { static { this.helper('numbered') } }
    new Expression().helpers.label(1)`,
}

test.each(Object.entries(RESOLUTIONS))(
  'controllers and helpers of every shape, with %s resolution',
  async (name, resolution) => {
    expect(surprises(await generate(typedProject(SHAPES, resolution)), { eachFileFirst: name === 'bundler' })).toEqual(
      [],
    )
  },
)

describe('options', () => {
  const home = (uses: string) => ({
    'app/helpers/other_helper.ts': 'export const other = (count: number) => count',
    'app/controllers/home_controller.ts': `${RUNTIME}
      export class HomeController extends Controller {}
      ${uses}`,
  })

  test('standardHelpers: false leaves the standard helpers out', async () => {
    const project = typedProject(
      home('HomeController.helpers.raw // TS2339\nexport const a = (view: View) => view.raw // TS2339'),
    )
    expect(surprises(await generate(project, { standardHelpers: false }))).toEqual([])
  })

  test('includeAllHelpers gives every helper', async () => {
    const project = typedProject(home(`HomeController.helpers.other('1') // TS2345`))
    expect(surprises(await generate(project, { includeAllHelpers: true }))).toEqual([])
  })
})

test('a controller that fell back keeps what is known, and allows the rest', async () => {
  const project = typedProject({
    'app/helpers/home_helper.ts': 'export const known = (count: number) => count',
    'app/controllers/home_controller.ts': `${RUNTIME}
      export class HomeController extends Controller { static { if (Math.random() > 0.5) this.helper('other') } }
      export class ChildController extends HomeController {}
      export class ExactController extends Controller {}
      ChildController.helpers.known('1') // TS2345
      ChildController.helpers.other()
      ExactController.helpers.other() // TS2339`,
  })
  expect(surprises(await generate(project))).toEqual([])
})

test('JavaScript controllers are typed under checkJs', async () => {
  const project = typedProject(
    {
      'app/helpers/home_helper.js': '/** @param {number} count */\nexport const known = (count) => count',
      'app/controllers/home_controller.js': `import { Controller } from 'unplugin-view-helpers/runtime'
        /** @template Item */
        export class HomeController extends Controller {}
        new HomeController().helpers.known('1') // TS2345`,
    },
    { ...RESOLUTIONS.nodenext, checkJs: true },
  )
  expect(surprises(await generate(project))).toEqual([])
})

test('paths and names are data', async () => {
  const folder = `app/it's "here" (*)/*/ $é`
  const project = typedProject(
    {
      [`${folder}/helpers/home_helper.mts`]: `const odd = (count: number) => count\nexport { odd as '"*/\\n', odd as delete }`,
      [`${folder}/controllers/home_controller.tsx`]: `${RUNTIME}
        export default class HomeController extends Controller {}
        HomeController.helpers['"*/\\n']('1') // TS2345
        HomeController.helpers.delete('1') // TS2345
        new HomeController().render('"\`\${x}', {}) // TS2345`,
      [`${folder}/views/home/"\`\${x}.ejs`]: '<%# locals: { a: number // the count\n} %>',
    },
    { ...RESOLUTIONS.nodenext, jsx: 'preserve' },
    'my (project)',
  )
  const folders = {
    controllersDir: `${folder}/controllers`,
    helpersDir: `${folder}/helpers`,
    viewsDir: `${folder}/views`,
  }
  expect(surprises(await generate(project, { ...folders, dts: 'types/"generated".d.ts' }))).toEqual([])
})
