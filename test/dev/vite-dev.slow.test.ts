import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { createServer, createServerModuleRunner } from 'vite'
import { describe, expect, type TestContext, test, vi } from 'vitest'
import { ODD_NAMES, ODD_NAMES_PAGE } from '../bundlers/fixture.js'
import { viteConfig } from '../support/bundlers.js'
import { type BuildOptions, createProject, jobFor, MODES, type Project } from '../support/index.js'
import { INSTALLED, INSTALLED_PAGE } from '../support/packages.js'
import { APP, type Change, eventually, expectOutcome, FAILED, pause, STEPS, save, warmUp } from './app.js'

vi.setConfig({ maxConcurrency: 8 })

async function serve({ onTestFinished }: TestContext, project: Project, settings: BuildOptions = {}) {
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
      await save(project, change)
      await eventually(() => expect(messages(from).some(concerns), `a change to ${file} is noticed`).toBe(true))
      return messages(from).map(({ type }) => type)
    },
    reloadedFor: () => messages().map(({ triggeredBy }) => triggeredBy),
    ssrLoadModule: () => page(server.ssrLoadModule('/entry.ts')),
    runner: () => page(runner.import('/entry.ts')),
  }
}

describe.concurrent.each(['ssrLoadModule', 'runner'] as const)('through %s', (loader) => {
  test.for(MODES)('follows every change and reloads the browser, in %s mode', async (mode, context) => {
    const project = createProject(APP)
    const dev = await serve(context, project, { mode })
    expect(await dev[loader]()).toBe('red')
    for (const [what, change, outcome] of STEPS) {
      expect(await dev.change(change), what).toContain('full-reload')
      await eventually(async () => expectOutcome(await dev[loader](), outcome, what))
    }
  })
})

test.concurrent('is fresh by the time the browser is told to reload', async (context) => {
  const project = createProject(APP)
  const dev = await serve(context, project)
  await dev.ssrLoadModule()
  await dev.change(['app/views/layouts/home.ejs', '[<%- body %>]'])
  expect(await dev.ssrLoadModule()).toBe('[red]')
  await dev.change(['app/views/layouts/home.ejs', undefined])
  expect(await dev.ssrLoadModule()).toBe('red')
})

describe.concurrent.each([
  ['a view', 'app/views/home/index.ejs', 'whole'],
  ['a helper', 'app/helpers/red_helper.ts', `export const colour = () => 'whole'`],
])("%s is written twice, too quickly for Vite's watcher to report both", (_, file, text) => {
  test.for([
    ['an editor that empties the file first', ''],
    ['a formatter that runs on save', text.replace('whole', 'draft')],
  ])('by %s', async ([, firstText], context) => {
    const project = createProject(APP)
    const dev = await serve(context, project)
    expect(await dev.ssrLoadModule()).toBe('red')
    await pause()
    const reported = once(dev.server.watcher, 'change')
    project.write({ [file]: firstText })
    await reported
    await setTimeout(20)
    project.write({ [file]: text })
    await context.expect.poll(dev.ssrLoadModule).toBe('whole')
  })
})

test.concurrent('shows a view that was emptied on purpose', async (context) => {
  const dev = await serve(context, createProject(APP))
  expect(await dev.ssrLoadModule()).toBe('red')
  await dev.change(['app/views/home/index.ejs', ''])
  await context.expect.poll(dev.ssrLoadModule).toBe('')
})

test.concurrent('keeps the types up to date, without a reload for their sake', async (context) => {
  const project = createProject(APP)
  const dev = await serve(context, project, { dts: 'view-helpers.d.ts' })
  await dev.ssrLoadModule()
  expect(project.read('view-helpers.d.ts')).not.toContain('home_helper')
  await dev.change(['app/helpers/home_helper.ts', 'export const shade = () => 1'])
  await context.expect.poll(() => project.read('view-helpers.d.ts')).toContain('home_helper')
  await dev.change(['app/views/home/index.ejs', 'edited'])
  expect(dev.reloadedFor()).not.toContain(project.path('view-helpers.d.ts'))
})

test.concurrent('redoes only what depends on a change', async (context) => {
  const project = createProject({ ...APP, 'app/views/home/other.ejs': 'other' })
  const dev = await serve(context, project)
  await dev.ssrLoadModule()
  dev.transformed.length = 0
  await dev.change(['app/views/home/index.ejs', 'edited'])
  await context.expect.poll(dev.ssrLoadModule).toBe('edited')
  expect(new Set(dev.transformed)).toEqual(new Set([project.path('app/views/home/index.ejs')]))
})

test.concurrent("leaves the browser's own modules to hot replacement", async (context) => {
  const project = createProject({ ...APP, 'client.ts': 'import.meta.hot.accept()' })
  const dev = await serve(context, project)
  await dev.ssrLoadModule()
  await dev.server.environments.client.transformRequest('/client.ts')
  project.write({ 'notes.txt': 'unrelated' })
  expect(await dev.change(['client.ts', 'import.meta.hot.accept(); console.log(1)'])).not.toContain('full-reload')
})

test.concurrent("watches folders outside Vite's root", async (context) => {
  const project = createProject({ ...APP, '../common/keep.txt': '' })
  const dev = await serve(context, project, { helpersDir: ['../common', 'app/helpers'] })
  expect(await dev.ssrLoadModule()).toBe('red')
  await dev.change(['../common/home_helper.ts', `export const colour = () => 'shared'`])
  expect(await dev.ssrLoadModule()).toBe('shared')
})

test.concurrent.for([
  ['by default', {}],
  ['though they are listed as external', { ssr: { external: ['unplugin-view-helpers', '@acme/base'] } }],
])('compiles installed controllers against the one runtime %s', async ([, more], context) => {
  const dev = await serve(context, createProject(INSTALLED), {
    strict: true,
    configure: (config) => Object.assign(config, more),
  })
  expect(await dev.ssrLoadModule()).toBe(INSTALLED_PAGE)
  expect(dev.transformed.filter((id) => id.includes('/plain/'))).toEqual([])
  expect(dev.warnings).toEqual([])
})

test.concurrent('maps a stack to the line of the view', async (context) => {
  const dev = await serve(context, createProject({ ...APP, 'app/views/home/index.ejs': 'one\ntwo\n<%= null.name %>' }))
  const { page } = await dev.server.ssrLoadModule('/entry.ts')
  const error = await Promise.resolve()
    .then(page)
    .catch((thrown) => thrown)
  dev.server.ssrFixStacktrace(error)
  expect(error.stack).toContain('app/views/home/index.ejs:3:')
})

test.concurrent('takes file names as data', async (context) => {
  const dev = await serve(context, createProject(ODD_NAMES, 'my app (é) [1]'))
  expect(await dev.ssrLoadModule()).toBe(ODD_NAMES_PAGE)
  expect(await dev.runner()).toBe(ODD_NAMES_PAGE)
})

test.concurrent('rejects with an Error whose stack is the diagnostic', async (context) => {
  const dev = await serve(context, createProject({ ...APP, 'app/views/home/index.ejs': 'one\n<%= 1 +* 2 %>' }))
  const error = await dev.server.ssrLoadModule('/entry.ts').catch((thrown) => thrown)
  dev.server.ssrFixStacktrace(error)
  expect(error).toBeInstanceOf(Error)
  expect(error.stack).toContain('app/views/home/index.ejs:2:8: ')
})

test.concurrent('compiles a controller for the browser too, whatever its query', async (context) => {
  const dev = await serve(context, createProject(APP))
  const url = '/app/controllers/application_controller.ts?v=1a2b'
  const { code } = await dev.server.environments.client.transformRequest(url)
  expect(code).toContain('/view-helpers.application.js')
  expect(code).not.toContain('this.helper(')
})
