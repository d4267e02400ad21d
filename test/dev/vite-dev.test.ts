import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { createServer, createServerModuleRunner } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { ODD_NAMES, ODD_NAMES_PAGE } from '../bundlers/fixture.js'
import { viteConfig } from '../support/bundlers.js'
import { type BuildOptions, createProject, jobFor, MODES, type Project } from '../support/index.js'
import { INSTALLED, INSTALLED_PAGE } from '../support/packages.js'
import { APP, apply, type Change, eventually, expectOutcome, FAILED, STEPS, TYPING_TIME, warmUp } from './app.js'

async function serve(project: Project, settings: BuildOptions = {}) {
  const { job, warnings } = jobFor(project, settings)
  const config = viteConfig(job)
  const transformed: string[] = []
  const server = await createServer({
    ...config,
    appType: 'custom',
    plugins: [...config.plugins, { name: 'count', transform: (_code, id) => void transformed.push(id) }],
    server: { middlewareMode: true, ws: false },
  })
  onTestFinished(() => server.close())
  const sent = vi.spyOn(server.environments.client.hot, 'send')
  const messages = (from = 0) => sent.mock.calls.slice(from).flat()
  const runner = createServerModuleRunner(server.environments.ssr, {
    hmr: { logger: false },
    sourcemapInterceptor: false,
  })
  const page = (load: Promise<Record<string, () => string>>) =>
    load.then((entry) => entry.page()).catch((error) => FAILED + error.message)
  const view = 'app/views/home/index.ejs'
  if (existsSync(project.path(view))) await warmUp(project, view, () => messages().length > 0)
  return {
    server,
    warnings,
    transformed,
    /** Returns the types of the messages that the browser was sent for the change. */
    async change(change: Change) {
      const from = sent.mock.calls.length
      const file = project.path(change[0])
      const concerns = ({ triggeredBy, updates }) =>
        triggeredBy === file || updates?.some(({ path }) => file.endsWith(path))
      await apply(project, change)
      await eventually(() => expect(messages(from).some(concerns), `a change to ${file} is noticed`).toBe(true))
      return messages(from).map(({ type }) => type)
    },
    reloadedFor: () => messages().map(({ triggeredBy }) => triggeredBy),
    ssrLoadModule: () => page(server.ssrLoadModule('/entry.ts')),
    runner: () => page(runner.import('/entry.ts')),
  }
}

describe.each(['ssrLoadModule', 'runner'] as const)('through %s', (loader) => {
  test.each(MODES)('follows every change and reloads the browser, in %s mode', async (mode) => {
    const project = createProject(APP)
    const dev = await serve(project, { mode })
    expect(await dev[loader]()).toBe('red')
    for (const [what, change, outcome] of STEPS) {
      expect(await dev.change(change), what).toContain('full-reload')
      await eventually(async () => expectOutcome(await dev[loader](), outcome, what))
    }
  })
})

test('is fresh by the time the browser is told to reload', async () => {
  const project = createProject(APP)
  const dev = await serve(project)
  await dev.ssrLoadModule()
  await dev.change(['app/views/layouts/home.ejs', '[<%- body %>]'])
  expect(await dev.ssrLoadModule()).toBe('[red]')
  await dev.change(['app/views/layouts/home.ejs', undefined])
  expect(await dev.ssrLoadModule()).toBe('red')
})

describe.each([
  ['a view', 'app/views/home/index.ejs', 'whole'],
  ['a helper', 'app/helpers/red_helper.ts', `export const colour = () => 'whole'`],
])("%s is written twice, too quickly for Vite's watcher to report both", (_, file, text) => {
  test.each([
    ['an editor that empties the file first', ''],
    ['a formatter that runs on save', text.replace('whole', 'draft')],
  ])('by %s', async (_, firstText) => {
    const project = createProject(APP)
    const dev = await serve(project)
    expect(await dev.ssrLoadModule()).toBe('red')
    await setTimeout(TYPING_TIME)
    const reported = once(dev.server.watcher, 'change')
    project.write({ [file]: firstText })
    await reported
    await setTimeout(20)
    project.write({ [file]: text })
    await expect.poll(dev.ssrLoadModule).toBe('whole')
  })
})

test('shows a view that was emptied on purpose', async () => {
  const dev = await serve(createProject(APP))
  expect(await dev.ssrLoadModule()).toBe('red')
  await dev.change(['app/views/home/index.ejs', ''])
  await expect.poll(dev.ssrLoadModule).toBe('')
})

test('keeps the types up to date, without a reload for their sake', async () => {
  const project = createProject(APP)
  const dev = await serve(project, { dts: 'view-helpers.d.ts' })
  await dev.ssrLoadModule()
  expect(project.read('view-helpers.d.ts')).not.toContain('home_helper')
  await dev.change(['app/helpers/home_helper.ts', 'export const shade = () => 1'])
  await expect.poll(() => project.read('view-helpers.d.ts')).toContain('home_helper')
  await dev.change(['app/views/home/index.ejs', 'edited'])
  expect(dev.reloadedFor()).not.toContain(project.path('view-helpers.d.ts'))
})

test('redoes only what depends on a change', async () => {
  const project = createProject({ ...APP, 'app/views/home/other.ejs': 'other' })
  const dev = await serve(project)
  await dev.ssrLoadModule()
  dev.transformed.length = 0
  await dev.change(['app/views/home/index.ejs', 'edited'])
  await expect.poll(dev.ssrLoadModule).toBe('edited')
  expect(new Set(dev.transformed)).toEqual(new Set([project.path('app/views/home/index.ejs')]))
})

test("leaves the browser's own modules to hot replacement", async () => {
  const project = createProject({ ...APP, 'client.ts': 'import.meta.hot.accept()' })
  const dev = await serve(project)
  await dev.ssrLoadModule()
  await dev.server.environments.client.transformRequest('/client.ts')
  project.write({ 'notes.txt': 'unrelated' })
  expect(await dev.change(['client.ts', 'import.meta.hot.accept(); console.log(1)'])).not.toContain('full-reload')
})

test("watches folders outside Vite's root", async () => {
  const project = createProject({ ...APP, '../common/keep.txt': '' })
  const dev = await serve(project, { helpersDir: ['../common', 'app/helpers'] })
  expect(await dev.ssrLoadModule()).toBe('red')
  await dev.change(['../common/home_helper.ts', `export const colour = () => 'shared'`])
  expect(await dev.ssrLoadModule()).toBe('shared')
})

test.each([
  ['by default', {}],
  ['though they are listed as external', { ssr: { external: ['unplugin-view-helpers', '@acme/base'] } }],
])('compiles installed controllers against the one runtime %s', async (_, more) => {
  const dev = await serve(createProject(INSTALLED), {
    strict: true,
    configure: (config) => Object.assign(config, more),
  })
  expect(await dev.ssrLoadModule()).toBe(INSTALLED_PAGE)
  expect(dev.transformed.filter((id) => id.includes('/plain/'))).toEqual([])
  expect(dev.warnings).toEqual([])
})

test('maps a stack to the line of the view', async () => {
  const dev = await serve(createProject({ ...APP, 'app/views/home/index.ejs': 'one\ntwo\n<%= null.name %>' }))
  const { page } = await dev.server.ssrLoadModule('/entry.ts')
  const error = await Promise.resolve()
    .then(page)
    .catch((thrown) => thrown)
  dev.server.ssrFixStacktrace(error)
  expect(error.stack).toContain('app/views/home/index.ejs:3:')
})

test('takes file names as data', async () => {
  const dev = await serve(createProject(ODD_NAMES, 'my app (é) [1]'))
  expect(await dev.ssrLoadModule()).toBe(ODD_NAMES_PAGE)
  expect(await dev.runner()).toBe(ODD_NAMES_PAGE)
})

test('rejects with an Error whose stack is the diagnostic', async () => {
  const dev = await serve(createProject({ ...APP, 'app/views/home/index.ejs': 'one\n<%= 1 +* 2 %>' }))
  const error = await dev.server.ssrLoadModule('/entry.ts').catch((thrown) => thrown)
  dev.server.ssrFixStacktrace(error)
  expect(error).toBeInstanceOf(Error)
  expect(error.stack).toContain('app/views/home/index.ejs:2:8: ')
})

test('compiles a controller for the browser too, whatever its query', async () => {
  const dev = await serve(createProject(APP))
  const url = '/app/controllers/application_controller.ts?v=1a2b'
  const { code } = await dev.server.environments.client.transformRequest(url)
  expect(code).toContain('/view-helpers.application.js')
  expect(code).not.toContain('this.helper(')
})
