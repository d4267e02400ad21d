import { expect, onTestFinished, test } from 'vitest'
import { createVitest } from 'vitest/node'
import viewHelpers from '../../src/entries/vite.js'
import { createProject, MODES } from '../support/index.js'
import { INSTALLED, INSTALLED_PAGE } from '../support/packages.js'

const FILES = {
  ...INSTALLED,
  'app/helpers/home_helper.ts': 'export const shout = (text: string) => text.toUpperCase()',
  'app/helpers/counts_helper.ts': 'export const count = () => 1',
  'app/controllers/counts_controller.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class CountsController extends Controller { mark = '<b>' }`,
  'app/views/counts/index.ejs': '<%= count() %>',
  'app/helpers/home_helper.test.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    import { expect, test, vi } from 'vitest'
    import { CountsController } from '../controllers/counts_controller.js'
    import { page } from '../../entry.js'
    import { HomeController } from '../controllers/home_controller.js'

    vi.mock('./counts_helper.js', () => ({ count() { return this.controller.mark } }))

    test('gives a mock its view, and escapes it', () => expect(new CountsController().render('index')).toBe('&lt;b&gt;'))
    test('renders', () => expect(page()).toBe('${INSTALLED_PAGE}'))
    test('has helpers', () => expect(HomeController.helpers.shout('a')).toBe('A'))
    test('defines a controller of its own', () => {
      class Trial extends Controller { static { this.helper('home') } }
      expect(new Trial().helpers.shout('b')).toBe('B')
    })`,
}

test.each(MODES)('a project tests its controllers and helpers under Vitest, in %s mode', async (mode) => {
  const { root } = createProject(FILES).use('vitest')
  const plugins = [viewHelpers({ mode, dts: false, manifest: 'not/built/yet.json' })]
  const vitest = await createVitest('test', { root, config: false, watch: false, reporters: [{}] }, { plugins })
  onTestFinished(() => vitest.close())
  const [module] = (await vitest.start()).testModules

  expect(module.errors()).toEqual([])
  expect([...module.children.allTests()].map((each) => each.result())).toMatchObject(Array(4).fill({ state: 'passed' }))
})
