import { copyFileSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import { BUNDLERS, type BuildOptions, type Bundler, createProject, jobFor, type Project } from '../support/index.js'
import { APP, expectOutcome, FAILED, STEPS } from './app.js'
import { WATCHERS } from './watchers.js'

/** Watchers take a moment to attach after a build, and ignore a second change to a file that comes too soon. */
const SETTLE = 120

async function watch(project: Project, bundler: Bundler, settings: BuildOptions = {}) {
  const configure = (config) => {
    // Only in development mode are modules kept between rebuilds.
    if (bundler === 'webpack' || bundler === 'rspack') config.mode = 'development'
    settings.configure?.(config)
  }
  const { job, file } = jobFor(project, { ...settings, configure })
  const state = { builds: 0, outcome: async () => 'not built yet' }
  const close = await WATCHERS[bundler](job, (error) => {
    const copy = project.path(`.out/${++state.builds}.mjs`)
    if (!error) copyFileSync(file, copy)
    state.outcome = async () => (error ? FAILED + error.message : (await import(pathToFileURL(copy).href)).page())
  })
  onTestFinished(async () => void (await close()))
  return {
    state,
    async reaches(outcome: string | RegExp, message: string) {
      await expectOutcome(() => state.outcome(), outcome, message)
      await setTimeout(SETTLE)
    },
  }
}

describe.concurrent.each(BUNDLERS)('%s', (bundler) => {
  test('follows edits, additions and removals, and recovers from errors', async () => {
    const project = createProject(APP)
    const { reaches } = await watch(project, bundler, { strict: true })
    await reaches('red', 'start')
    for (const [what, change, outcome] of STEPS) {
      change(project)
      await reaches(outcome, what)
    }
  })
})
