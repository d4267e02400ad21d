import { beforeAll, describe, expect, test } from 'vitest'
import { build, createCompiler, MODES } from '../support/index.js'
import { type App, inViews } from './support.js'

const FILES = {
  'app/helpers/application_helper.ts': `
    export const size = (n) => n * 2
    export function owner() { return this.controller.id }
    export let swapped = () => 1
    export function swap() { swapped = () => '<swapped>' }
    export const replaced = () => 'first'
    export function replace() { this.replaced = () => '<second>' }`,
  'app/helpers/rival_helper.ts': `
    export const size = () => '<rival>'
    export function user() { return 'helper of ' + this.controller.id }`,
  'app/helpers/wrapping_helper.ts': `import { override } from 'unplugin-view-helpers/runtime'
    export const size = override((inherited) => (n) => '<' + inherited(n))
    export const user = override((inherited) => function () { return inherited.call(this) + '!' })`,
  'app/controllers/all.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {
      static { this.helperMethod('user', 'renamed') }
      id = 'id'
      user(...args) { return 'ann' + args.join('') }
      renamed() { this.renamed = () => 'after'; return 'before' }
    }
    export class PlainController extends ApplicationController {}
    export class RivalController extends ApplicationController {}
    export class WrappingController extends ApplicationController {}
    export class MethodController extends ApplicationController { user() { return 'bob ' + this.id } }
    export class FieldController extends ApplicationController { user = () => 'field ' + this.id }
    export class ExposingController extends ApplicationController {
      static { this.helperMethod('size') }
      size() { return '<' + this.id }
    }
    export class ClearedController extends ApplicationController { static { this.clearHelpers() } }
    export class FallenController extends ApplicationController {
      static { this.helper(JSON.parse('"rival"')) }
    }
    export class StrangerController extends Controller { user() { return 'secret' } }`,
  ...inViews({
    'shared/all.ejs': '<%= size(1) %> <%= user(1, 2) %> <%= owner() %>',
    'shared/user.ejs': '<%= user() %>',
    'shared/size.ejs': '<%= size(1) %>',
    'shared/unused.ejs': '<% if (false) size(user(owner())) %>fine',
    'shared/changing.ejs': '<%= replaced() %> <% replace() %><%= replaced() %> <%= renamed() %> <%= renamed() %>',
    'shared/swapped.ejs': '<%= swapped() %>',
    'shared/global.ejs': "<%= parseInt('1') %> <%= Math.PI > 3 %>",
  }),
  'entry.ts': `export * from './app/controllers/all.js'
    export { swap } from './app/helpers/application_helper.js'`,
}

const PAGES = {
  Plain: '2 ann12 id',
  Rival: '&lt;rival&gt; helper of id id',
  Wrapping: '&lt;2 ann! id',
  Method: '2 bob id id',
  Field: '2 field id id',
  Exposing: '&lt;id ann12 id',
  Fallen: '&lt;rival&gt; helper of id id',
}

test('compiled mode imports a helper into the view, and runtime mode does not', async () => {
  const codeIn = async (mode) => {
    const { compiler, project } = createCompiler(FILES, { mode })
    return (await compiler.view(project.path('app/views/shared/size.ejs'))).code
  }
  expect(await codeIn('compiled')).toMatch(/import \{ size as \w+ \} from "..\/..\/helpers\/application_helper.ts"/)
  expect(await codeIn('runtime')).not.toContain('application_helper')
})

describe.each(MODES)('in %s mode', (mode) => {
  let app: App
  const render = (controller, name, locals?) => new app[`${controller}Controller`]().render(`shared/${name}`, locals)

  beforeAll(async () => {
    app = (await build(FILES, { mode })).exports
    app.swap()
  })

  test('a shared view follows each controller, whichever rendered it before', () => {
    for (const before of Object.keys(PAGES)) {
      for (const [controller, page] of Object.entries(PAGES)) {
        render(before, 'all')
        expect(render(controller, 'all'), `${controller} after ${before}`).toBe(page)
      }
    }
  })

  test('a controller that lacks the helper does not borrow it', () => {
    expect(() => render('Cleared', 'size')).toThrow(/size is not defined/)
    expect(() => render('Stranger', 'user')).toThrow(/user is not defined/)
    expect(render('Stranger', 'unused')).toBe('fine')
    const locals = { size: () => '<', user: (...args) => args.length, owner: () => 'local' }
    expect(render('Stranger', 'all', locals)).toBe('&lt; 2 local')
  })

  test('a class that is made at run time has its own helpers', () => {
    class Made extends app.PlainController {
      static {
        this.helper({ size: () => '<made>', parseInt: () => 'mine', Math: { PI: 3 } })
      }
      user() {
        return 'made'
      }
    }
    expect(new Made().render('shared/all')).toBe('&lt;made&gt; made id')
    expect(new Made().render('shared/global')).toBe('mine false')
    expect(render('Plain', 'global')).toBe('1 true')
  })

  test('a stub on one instance is seen, and by that instance alone', () => {
    const controller = Object.assign(new app.PlainController(), { user: () => 'stub' })
    Object.assign(controller.helpers, { size: () => '<stub>', owner: () => 'nobody' })
    expect(controller.render('shared/all')).toBe('&lt;stub&gt; stub nobody')
    expect(render('Plain', 'all')).toBe(PAGES.Plain)
  })

  test('a helper or a method that is replaced in the middle of a page is seen', () => {
    expect(render('Plain', 'changing')).toBe('first &lt;second&gt; before after')
  })

  test('what a reassigned export returns is escaped', () => {
    expect(render('Plain', 'swapped')).toBe('&lt;swapped&gt;')
  })

  test('a helperMethod with no controller says why it fails', () => {
    expect(() => app.PlainController.helpers.render('shared/user')).toThrow('[no-controller]')
  })
})
