import { copyFileSync, statSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
  BUNDLERS,
  type BuildOptions,
  type Bundler,
  createProject,
  jobFor,
  MODES,
  type Project,
} from '../support/index.js'
import { APP, apply, type Change, eventually, expectOutcome, FAILED, STEPS, warmUp } from './app.js'
import { WATCHERS } from './watchers.js'

async function watch(project: Project, bundler: Bundler, settings: BuildOptions = {}) {
  const configure = (config) => {
    // Only in development mode are modules kept between rebuilds.
    if (bundler === 'webpack' || bundler === 'rspack') config.mode = 'development'
    settings.configure?.(config)
  }
  const { job, file } = jobFor(project, { ...settings, configure })
  let starts = 0
  let builds = 0
  let current = async () => 'not built yet'
  const close = await WATCHERS[bundler](job, {
    started: () => void starts++,
    done(error) {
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
      await apply(project, change)
      await reaches(outcome, what)
    },
  }
}

describe.each(BUNDLERS)('%s', (bundler) => {
  test.each(MODES)('follows edits, additions and removals, and recovers from errors, in %s mode', async (mode) => {
    const { reaches, follows } = await watch(createProject(APP), bundler, { mode, strict: true })
    await reaches('red', 'start')
    for (const step of STEPS) await follows(...step)
  })

  test('recovers where the very first build fails', async () => {
    const { reaches, follows } = await watch(
      createProject({ ...APP, 'lib/names.ts': `export const NAMES = ['grey']` }),
      bundler,
    )
    await reaches(/grey/, 'start')
    await follows('add it', ['app/helpers/grey_helper.ts', `export const colour = () => 'grey'`], 'grey')
  })

  test('notices the first helper of a project that had no helpers folder', async () => {
    const project = createProject({
      ...APP,
      'lib/names.ts': 'export const NAMES = []',
      'app/views/home/index.ejs': '<%= typeof colour %>',
    })
    project.remove('app/helpers')
    const { reaches, follows } = await watch(project, bundler)
    await reaches('undefined', 'start')
    await follows('add it', ['app/helpers/home_helper.ts', `export const colour = () => 'own'`], 'function')
  })

  test('rewrites the types only when they change, so they start no loop even in a watched folder', async () => {
    const dts = 'app/helpers/types.d.ts'
    const project = createProject(APP)
    const { reaches, follows } = await watch(project, bundler, { dts })
    await reaches('red', 'start')
    await follows('add a helper', ['app/helpers/home_helper.ts', `export const colour = () => 'own'`], 'own')
    expect(project.read(dts)).toContain('home_helper')
    const written = statSync(project.path(dts)).mtimeMs
    await follows('edit a view', ['app/views/home/index.ejs', 'edited'], 'edited')
    expect(statSync(project.path(dts)).mtimeMs).toBe(written)
  })
})

test.each(['rollup', 'webpack'] as const)('%s redoes no controller for a change to a view', async (bundler) => {
  const redone: string[] = []
  const counter =
    bundler === 'rollup'
      ? { name: 'count', transform: (_code, id) => void redone.push(id) }
      : (compiler) =>
          compiler.hooks.thisCompilation.tap('count', ({ hooks }) =>
            hooks.buildModule.tap('count', ({ resource }) => void redone.push(resource)),
          )
  const project = createProject({ ...APP, 'app/views/home/other.ejs': 'other' })
  const { reaches, follows } = await watch(project, bundler, { configure: ({ plugins }) => plugins.push(counter) })
  await reaches('red', 'start')
  await follows('warm up', ['app/views/home/index.ejs', 'one'], 'one')
  redone.length = 0
  await follows('edit a view', ['app/views/home/index.ejs', 'two'], 'two')
  const sources = redone.filter((id) => id.startsWith(project.root) && !id.endsWith('.application.js'))
  expect(new Set(sources)).toEqual(new Set([project.path('app/views/home/index.ejs')]))
})
