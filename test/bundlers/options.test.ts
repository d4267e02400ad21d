import { describe, expect, test } from 'vitest'
import viewHelpers from '../../src/entries/index.js'
import { BUNDLERS, build, buildError, createCompiler, MODES } from '../support/index.js'

describe.each(BUNDLERS)('%s', (bundler) => {
  test('refuses an unknown option at once, with the nearest name', () => {
    expect(() => viewHelpers[bundler]({ helperDir: 'x' })).toThrow(
      /"helperDir".*Did you mean "helpersDir".*unknown-option/,
    )
  })

  test('shows its options to the CLI', () => {
    expect(viewHelpers[bundler]({ strict: true }).api.options).toEqual({ strict: true })
    expect(viewHelpers[bundler]().api.options).toEqual({})
  })

  test('refuses a named folder that is absent', async () => {
    const error = await buildError({ 'entry.ts': '' }, { bundler, viewsDir: 'templates' })
    expect(error).toMatch(/"viewsDir" names .*\/templates, which is not a folder.*missing-folder/)
  })

  test('takes absent default folders as empty, and leaves other classes alone', async () => {
    const entry = `
      import { Controller } from 'unplugin-view-helpers/runtime'
      class Home extends Controller { static { this.helper({ one: () => 1 }) } }
      class Plain { static helper(name: string) { return name }; static seen = this.helper('absent') }
      export const values = [Home.helpers.one(), Plain.seen]`
    const { exports, warnings } = await build({ 'entry.ts': entry }, { bundler })
    expect(exports.values).toEqual([1, 'absent'])
    expect(warnings).toEqual([])
  })
})

test.each([
  [{ mode: 'compile' }, `"mode" must be "compiled" or "runtime", but got 'compile'`],
  [{ strict: 'true' }, `"strict" must be true or false, but got 'true'`],
  [{ dts: true }, '"dts" must be a path or false, but got true'],
  [{ helpersDir: ['a', 1] }, `"helpersDir" must be a path or an array of paths, but got [ 'a', 1 ]`],
  [{ viewsDir: '' }, '"viewsDir" must be a path'],
  [{ root: null }, '"root" must be a path, but got null'],
  ['app', `the options must be an object, but got 'app'`],
  [null, 'the options must be an object, but got null'],
])('refuses %j', (options, message) => {
  expect(() => viewHelpers.vite(options)).toThrow(message)
})

test('takes undefined for the default', () => {
  expect(createCompiler({}, { mode: undefined, helpersDir: undefined }).options.mode).toBe('compiled')
})

test('refuses a file where a folder is wanted', () => {
  expect(() => createCompiler({ helpers: '' }, { helpersDir: ['helpers'] })).toThrow('missing-folder')
})

test('names the bundlers that it supports to any other', () => {
  expect(() => viewHelpers.farm()).toThrow(/does not support farm.*vite, rollup.*unsupported-bundler/)
})

test.each(MODES)('finds folders by the options, below the root option, in %s mode', async (mode) => {
  const files = {
    'site/first/name_helper.ts': `export const name = () => 'first'`,
    'site/second/name_helper.ts': `export const name = () => 'second'`,
    'site/second/more_helper.ts': `export const more = () => 'more'`,
    'site/pages/shop/home/show.ejs': '<%= name() %> <%= more() %> <%= typeof linkTo %>',
    'site/web/shop/home.ts': `
      import { Controller } from 'unplugin-view-helpers/runtime'
      export class HomeController extends Controller { static { this.helper('name', 'more') } }`,
    'entry.ts': `
      import { HomeController } from './site/web/shop/home.js'
      export const page = new HomeController().render('show')`,
  }
  const folders = { root: 'site', controllersDir: 'web', helpersDir: ['first', 'second'], viewsDir: 'pages' }
  const { exports } = await build(files, { ...folders, mode, standardHelpers: false })
  expect(exports.page).toBe('first more undefined')
})
