// Programs act on a diagnostic's code, so each is held to its name, and not only to its message.
import { describe, expect, test, vi } from 'vitest'
import { resolveOptions } from '../../src/plugin/options.js'
import { cli } from '../cli/support.js'
import { build, createCompiler, createProject, installPackage, MODES, runNode } from '../support/index.js'
import { RUNTIME } from './app.js'

const APP = { 'app/controllers/events.ts': `${RUNTIME}export class EventsController extends Controller {}` }

describe('the command exits with 2, and names', () => {
  const project = createProject({ ...APP, 'broken/rollup.config.mjs': `throw new Error('broken')` })

  test.each([
    ['bad-usage', ['chekc'], 'Did you mean "check"?'],
    ['bad-usage', ['routes', '--code'], '--code is a flag of inspect'],
    ['bad-usage', ['build', '--config', 'vite.config.ts'], 'takes no --config'],
    ['bad-config', ['check', '--config', 'broken/rollup.config.mjs'], 'broken'],
    ['unknown-controller', ['inspect', 'evnts'], 'Did you mean "events"?'],
    ['unknown-controller', ['inspect', '--code', 'evnts'], 'Did you mean "events"?'],
    ['invalid-option', ['check', '--defaults', '3'], '"0.2" or "0.3"'],
  ])('%s for %j', async (code, args, cause) => {
    const outcome = await cli(project, args)
    expect(outcome).toMatchObject({ code: 2, out: '', error: expect.stringContaining(`[${code}]`) })
    expect(outcome.error).toContain(cause)
  })
})

test.each([
  ['is absent', {}, 'is not there'],
  ["is not Vite's", { 'manifest.json': '[1]' }, "not Vite's manifest"],
])('bad-manifest, where the manifest %s', async (_, files, cause) => {
  const { compiler } = createCompiler({ ...APP, ...files }, { manifest: 'manifest.json' })
  expect((await compiler.application()).diagnostics).toMatchObject([
    { code: 'bad-manifest', severity: 'error', message: expect.stringContaining(cause) },
  ])
})

test.each(MODES)('not-a-function, where a view calls a value in %s mode', async (mode) => {
  const files = {
    ...APP,
    'app/views/page.ejs': '<%= title() %>',
    'entry.ts': `export * from './app/controllers/events'`,
  }
  const { EventsController } = (await build(files, { mode })).exports
  expect(() => new EventsController().render('page', { title: 'text' })).toThrow(
    expect.objectContaining({ name: 'TypeError', code: 'not-a-function', message: expect.stringContaining('title') }),
  )
})

test('shared-types-file, where two instances have one dts', () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  const instances = [{ viewsDir: 'app' }, { viewsDir: 'app/controllers' }]
  const plugins = instances.map((options) => ({ name: 'unplugin-view-helpers', api: { options } }))
  const { root } = createProject(APP)
  const files = instances.map((options) => resolveOptions(options, { root, plugins }).dts)
  const warnings = warn.mock.calls.flat()
  warn.mockRestore()
  expect(files).toEqual([`${root}/view-helpers.d.ts`, false])
  expect(warnings).toEqual([expect.stringContaining('[shared-types-file]')])
})

test('helper-not-loaded, where a helper file uses its own helpers as it loads', async () => {
  const project = createProject({
    'helpers/events_helper.mjs': `${RUNTIME}class EventsController extends Controller {}\nEventsController.helpers`,
    'app.mjs': `import { loadHelpers } from 'unplugin-view-helpers/node'
      await loadHelpers(new URL('./helpers', import.meta.url)).catch(({ code }) => console.log(code))`,
  })
  expect(await runNode(installPackage(project).path('app.mjs'))).toBe('helper-not-loaded\n')
})
