import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { bin, installedProject } from './support.js'

/** It compiles only with the config's alias and the config's options. */
const APP = {
  'lib/base.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class Base extends Controller { static { this.helper('site') } }`,
  'server/home_controller.ts': `import { Base } from '~/base'\nexport class HomeController extends Base {}`,
  'app/helpers/site_helper.ts': 'export const siteName = () => 1',
  'dist/keep.js': '',
}

const PLUGIN = `viewHelpers({ controllersDir: 'server', standardHelpers: false })`
const ALIAS = `{ '~': resolve('lib') }`
const config = (bundler: string, code: string) =>
  `import { resolve } from 'node:path'\nimport viewHelpers from 'unplugin-view-helpers/${bundler}'\n${code}`

const CONFIGS = {
  'vite.config.ts': config(
    'vite',
    `const noise: string = 'noise'
    console.log(noise)
    setInterval(() => {}, 1000)
    export default ({ isSsrBuild }) => ({ resolve: { alias: ${ALIAS} }, plugins: [[isSsrBuild && ${PLUGIN}]] })`,
  ),
  'rollup.config.mjs': config(
    'rollup',
    `import { rmSync } from 'node:fs'
    const clean = { name: 'clean', buildStart() { rmSync('dist/keep.js') }, resolveId() { throw new Error('Not started') } }
    const alias = { name: 'alias', resolveId: (id) => (id.startsWith('~/') ? resolve('lib', id.slice(2)) : null) }
    export default [{ input: 'client.js' }, { input: 'server.js', plugins: [clean, alias, Promise.resolve(${PLUGIN})] }]`,
  ),
  'rolldown.config.ts': config(
    'rolldown',
    `export default { resolve: { alias: ${ALIAS} }, plugins: [${PLUGIN}] } as object`,
  ),
  'webpack.config.cjs': `const { resolve } = require('node:path')
    module.exports = async (env, argv) => {
      const { default: viewHelpers } = await import('unplugin-view-helpers/webpack')
      return { mode: argv.mode, resolve: { alias: ${ALIAS}, extensions: ['.ts', '...'] }, plugins: [env.other, ${PLUGIN}] }
    }`,
  'rspack.config.ts': config(
    'rspack',
    `export default { resolve: { alias: ${ALIAS}, extensions: ['.ts'] }, plugins: [${PLUGIN}] } as object`,
  ),
  'options.js': config('esbuild', `export default { alias: { '~': './lib' }, plugins: [${PLUGIN}] }`),
}
const BUNDLERS = ['vite', 'rollup', 'rolldown', 'webpack', '@rspack/core']

test.each(Object.entries(CONFIGS))('takes the options and the aliases from %s', async (file, text) => {
  const project = installedProject({ ...APP, [file]: text }, ...BUNDLERS)
  const flags = file.includes('.config.') ? [] : ['--config', file, '--bundler', 'esbuild']
  const { code, out, error } = await bin(project, ['inspect', 'home', '--json', ...flags])
  expect({ code, error: error.replace('noise\n', '') }).toEqual({ code: 0, error: '' })
  expect(JSON.parse(out).controllers).toMatchObject([{ compiled: true, helpers: [{ name: 'siteName' }] }])
  expect(existsSync(project.path('dist/keep.js'))).toBe(true)
})

test('passes over a config without the plugin, and lets flags replace options', async () => {
  const files = { 'rolldown.config.js': 'export default {}', 'rollup.config.mjs': CONFIGS['rollup.config.mjs'] }
  const project = installedProject({ ...APP, ...files }, 'rollup')
  expect(await bin(project, ['check', '--dts', 'types/views.d.ts'])).toMatchObject({ code: 0, error: '' })
  expect(project.read('types/views.d.ts')).toContain('../server/home_controller.js')

  project.remove('rollup.config.mjs')
  const { code, error } = await bin(project, ['check', '--controllers-dir', 'server', '--strict'])
  expect(error).toContain('is not in rolldown.config.js, so its default options apply')
  expect(code).toBe(1)
})

test.each([
  ['throws', `throw new Error('No DATABASE_URL')`, 'rollup.config.js could not be loaded: No DATABASE_URL.'],
  ['has a wrong option', config('rollup', 'export default { plugins: [viewHelpers({ strct: true })] }'), '"strict"'],
  ['is for a bundler that is not installed', CONFIGS['rollup.config.mjs'], 'rollup is not installed'],
  ['lacks the plugin', 'export default {}', 'does not use unplugin-view-helpers'],
])('refuses a config that %s', async (_, text, message) => {
  const project = installedProject({ ...APP, 'rollup.config.js': text })
  const { code, out, error } = await bin(project, ['check', '-c', 'rollup.config.js'])
  expect(error).toContain(message)
  expect({ code, out }).toEqual({ code: 2, out: '' })
})
