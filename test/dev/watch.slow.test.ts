import { copyFileSync, statSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { describe, expect, type TestContext, test } from 'vitest'
import {
  BUNDLERS,
  type BuildOptions,
  type Bundler,
  createProject,
  installPackage,
  jobFor,
  MODES,
  type Project,
} from '../support/index.js'
import { APP, type Change, eventually, expectOutcome, FAILED, pause, STEPS, save, warmUp } from './app.js'
import { RUNTIME_OUTSIDE, WATCHERS } from './watchers.js'

async function watch({ onTestFinished }: TestContext, project: Project, bundler: Bundler, settings: BuildOptions = {}) {
  const configure = (config) => {
    // Only in development mode are modules kept between rebuilds.
    if (bundler === 'webpack' || bundler === 'rspack') config.mode = 'development'
    settings.configure?.(config)
  }
  const { job, file } = jobFor(project, { ...settings, configure })
  let starts = 0
  let builds = 0
  let isBuilding = false
  let current = async () => 'not built yet'
  const close = await WATCHERS[bundler](job, {
    started() {
      starts++
      isBuilding = true
    },
    done(error) {
      isBuilding = false
      const copy = project.path(`.out/${++builds}.mjs`)
      if (!error) copyFileSync(file, copy)
      const page = async () => (error ? Promise.reject(error) : (await import(pathToFileURL(copy).href)).page())
      current = () => page().catch(({ message }) => FAILED + message)
    },
  })
  onTestFinished(async () => void (await close()))
  const reaches = (outcome: string | RegExp, what: string) =>
    eventually(async () => expectOutcome(await current(), outcome, what))
  await eventually(() => expect(builds, 'the first build').toBeGreaterThan(0))
  const startsBefore = starts
  await warmUp(project, 'app/controllers/application_controller.ts', () => starts > startsBefore)
  return {
    reaches,
    async follows(what: string, change: Change, outcome: string | RegExp) {
      // Only Rollup watches with Chokidar.
      await save(project, change, () => pause(bundler === 'rollup' ? undefined : 200, () => isBuilding))
      await reaches(outcome, what)
    },
  }
}

describe.each(BUNDLERS)('%s', (bundler) => {
  test.concurrent.for(MODES)(
    'follows edits, additions and removals, and recovers from errors, in %s mode',
    async (mode, context) => {
      // Bundling the runtime again for each step would take most of the time. The tests below do bundle it.
      const configure = (config) => Object.assign(config, RUNTIME_OUTSIDE[bundler])
      const { reaches, follows } = await watch(context, installPackage(createProject(APP)), bundler, {
        mode,
        strict: true,
        configure,
      })
      await reaches('red', 'start')
      for (const step of STEPS) await follows(...step)
    },
  )

  test.concurrent('recovers where the very first build fails', async (context) => {
    const { reaches, follows } = await watch(
      context,
      createProject({ ...APP, 'lib/names.ts': `export const NAMES = ['grey']` }),
      bundler,
    )
    await reaches(/grey/, 'start')
    await follows('add it', ['app/helpers/grey_helper.ts', `export const colour = () => 'grey'`], 'grey')
  })

  test.concurrent('notices the first helper of a project that had no helpers folder', async (context) => {
    const project = createProject({
      ...APP,
      'lib/names.ts': 'export const NAMES = []',
      'app/views/home/index.ejs': '<%= typeof colour %>',
    })
    project.remove('app/helpers')
    const { reaches, follows } = await watch(context, project, bundler)
    await reaches('undefined', 'start')
    await follows('add it', ['app/helpers/home_helper.ts', `export const colour = () => 'own'`], 'function')
  })

  test.concurrent('rewrites the types only when they change, so they start no loop even in a watched folder', async (context) => {
    const dts = 'app/helpers/types.d.ts'
    const project = createProject(APP)
    const { reaches, follows } = await watch(context, project, bundler, { dts })
    await reaches('red', 'start')
    await follows('add a helper', ['app/helpers/home_helper.ts', `export const colour = () => 'own'`], 'own')
    expect(project.read(dts)).toContain('home_helper')
    const written = statSync(project.path(dts)).mtimeMs
    await follows('edit a view', ['app/views/home/index.ejs', 'edited'], 'edited')
    expect(statSync(project.path(dts)).mtimeMs).toBe(written)
  })
})

test.concurrent.for(['rollup', 'webpack'] as const)(
  '%s redoes no controller for a change to a view',
  async (bundler, context) => {
    const redone: string[] = []
    const counter =
      bundler === 'rollup'
        ? { name: 'count', transform: (_code, id) => void redone.push(id) }
        : (compiler) =>
            compiler.hooks.thisCompilation.tap('count', ({ hooks }) =>
              hooks.buildModule.tap('count', ({ resource }) => void redone.push(resource)),
            )
    const project = createProject({ ...APP, 'app/views/home/other.ejs': 'other' })
    const { reaches, follows } = await watch(context, project, bundler, {
      configure: ({ plugins }) => plugins.push(counter),
    })
    await reaches('red', 'start')
    await follows('warm up', ['app/views/home/index.ejs', 'one'], 'one')
    redone.length = 0
    await follows('edit a view', ['app/views/home/index.ejs', 'two'], 'two')
    const sources = redone.filter((id) => id.startsWith(project.root) && !id.endsWith('.application.js'))
    expect(new Set(sources)).toEqual(new Set([project.path('app/views/home/index.ejs')]))
  },
)
