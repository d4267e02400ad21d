import { expect, test } from 'vitest'
import { BUNDLERS, build, MODES } from '../support/index.js'

const FILES = {
  'package.json': '{}',
  'app/controllers/application_controller.js': `'use strict'
    const { Controller } = require('unplugin-view-helpers/runtime')
    module.exports = class ApplicationController extends Controller {
      static { this.helper('shout'); this.helperMethod('user') }
      user() { return 'ann' }
    }`,
  'app/controllers/admin/users_controller.cjs': `
    const ApplicationController = require('../application_controller.js')
    class UsersController extends ApplicationController {}
    exports.UsersController = UsersController`,
  'app/helpers/shout_helper.js': 'exports.shout = (text) => text.toUpperCase()',
  'app/helpers/admin/users_helper.js': `module.exports = { role: () => 'admin' }`,
  'app/views/admin/users/index.ejs': '<%= shout(user()) %>, <%= role() %>',
  'entry.mjs': `import users from './app/controllers/admin/users_controller.cjs'
    export const page = new users.UsersController().render('index')`,
}

// Rollup reads no CommonJS without a plugin for it.
const cases = BUNDLERS.filter((bundler) => bundler !== 'rollup').flatMap((bundler) =>
  MODES.slice(0, bundler === 'esbuild' ? 2 : 1).map((mode) => [bundler, mode]),
)

test.each(cases)('CommonJS controllers run in runtime mode, with %s in %s mode', async (bundler, mode) => {
  const { exports, warnings } = await build(FILES, { bundler, mode, entry: 'entry.mjs' })
  expect(exports.page).toBe('ANN, admin')
  const expected = expect.stringMatching(/is in a CommonJS file.*\[runtime-fallback\][\s\S]*with `import` and `export`/)
  expect(warnings).toEqual(mode === 'compiled' ? [expected, expected] : [])
})
