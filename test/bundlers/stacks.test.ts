import { describe, expect, test } from 'vitest'
import { BUNDLERS, bundle, MODES, runNode } from '../support/index.js'

const FILES = {
  'app/helpers/home_helper.ts': `type Unused = string

export function explode(): never {
  throw new Error('in a helper')
}`,
  'app/controllers/home_controller.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
export class HomeController extends Controller {
  static {
    this.helperMethod('refuse')
  }
  refuse(): never {
    throw new Error('in a controller')
  }
}`,
  'app/views/home/view.ejs': '<h1>\n<% const absent = null %>\n<%= absent.name %>',
  'app/views/home/page.ejs': `<h1>\n<%- include('partial') %>`,
  'app/views/home/partial.ejs': 'one\r\ntwo\r\nthree\r\n<%= explode() %>',
  'app/views/home/method.ejs': '\n\n\n\n<%= refuse() %>',
  'entry.ts': `
    import { HomeController } from './app/controllers/home_controller.js'
    const stacks = ['view', 'page', 'method'].map((name) => {
      try { return new HomeController().render(name) } catch (error) { return error.stack }
    })
    console.log(JSON.stringify(stacks))`,
}

describe.each(BUNDLERS)('%s', (bundler) => {
  test.each(MODES)('a stack has the lines of the sources in %s mode', async (mode) => {
    const { file } = await bundle(FILES, { bundler, mode, sourcemap: true })
    const [view, page, method] = JSON.parse(await runNode('--enable-source-maps', file))
    expect(view).toMatch(/app\/views\/home\/view\.ejs:3:/)
    expect(page).toMatch(/app\/helpers\/home_helper\.ts:4:[\s\S]*home\/partial\.ejs:4:[\s\S]*home\/page\.ejs:2:/)
    expect(method).toMatch(/app\/controllers\/home_controller\.ts:7:[\s\S]*home\/method\.ejs:5:/)
  })
})
