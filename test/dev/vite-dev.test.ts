import { setTimeout } from 'node:timers/promises'
import { createServer, createServerModuleRunner } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { viteConfig } from '../support/bundlers.js'
import { type BuildOptions, createProject, jobFor, MODES, type Project } from '../support/index.js'
import { INSTALLED, INSTALLED_PAGE } from '../support/packages.js'
import { APP, expectOutcome, FAILED, STEPS } from './app.js'

/** The watcher ignores a second change to a file that comes too soon. */
const SETTLE = 80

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
  await expect.poll(() => Object.keys(server.watcher.getWatched())).toContain(project.path('app/controllers'))
  const runner = createServerModuleRunner(server.environments.ssr, {
    hmr: { logger: false },
    sourcemapInterceptor: false,
  })
  const page = (load: Promise<Record<string, () => string>>) =>
    load.then((entry) => entry.page()).catch((error) => FAILED + error.message)
  return {
    server,
    warnings,
    transformed,
    sent: vi.spyOn(server.environments.client.hot, 'send'),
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
      await setTimeout(SETTLE)
      dev.sent.mockClear()
      change(project)
      const reload = expect.objectContaining({ type: 'full-reload' })
      await expect.poll(() => dev.sent.mock.calls.flat(), { message: what, timeout: 30_000 }).toContainEqual(reload)
      // What the reloaded browser asks for must be fresh already. A missing helper fails late in runtime mode.
      const page = await dev[loader]()
      await expectOutcome(async () => page, outcome, what)
    }
  })
})

test('redoes only what depends on a change', async () => {
  const project = createProject({ ...APP, 'app/views/home/other.ejs': 'other' })
  const dev = await serve(project)
  await dev.ssrLoadModule()
  dev.transformed.length = 0
  project.write({ 'app/views/home/index.ejs': 'edited' })
  await expectOutcome(dev.ssrLoadModule, 'edited', 'edit a view')
  expect(dev.transformed).toEqual([project.path('app/views/home/index.ejs')])
})

test("leaves the browser's own modules to hot replacement", async () => {
  const project = createProject({ ...APP, 'client.ts': 'import.meta.hot.accept()' })
  const dev = await serve(project)
  await dev.ssrLoadModule()
  await dev.server.environments.client.transformRequest('/client.ts')
  project.write({ 'notes.txt': 'unrelated', 'client.ts': 'import.meta.hot.accept(); console.log(1)' })
  await expect.poll(() => dev.sent.mock.calls.map(([{ type }]) => type), { timeout: 30_000 }).toEqual(['update'])
})

test("watches folders outside Vite's root", async () => {
  const project = createProject({ ...APP, '../shared/keep.txt': '' })
  const dev = await serve(project, { helpersDir: ['../shared', 'app/helpers'] })
  expect(await dev.ssrLoadModule()).toBe('red')
  await expect.poll(() => Object.keys(dev.server.watcher.getWatched())).toContain(project.path('../shared'))
  project.write({ '../shared/home_helper.ts': `export const colour = () => 'shared'` })
  await expectOutcome(dev.ssrLoadModule, 'shared', 'add a helper')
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
