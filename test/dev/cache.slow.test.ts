import { describe, expect, test } from 'vitest'
import { type BuildOptions, build, createProject, installPackage, type Project } from '../support/index.js'
import { APP, apply, expectOutcome, FAILED, STEPS } from './app.js'
import { RUNTIME_OUTSIDE } from './watchers.js'

describe.each(['webpack', 'rspack'] as const)("%s's persistent cache", (bundler) => {
  function cachedBuild(project: Project, settings: BuildOptions = {}, more = {}) {
    const directory = project.path('.cache')
    const cache =
      bundler === 'webpack'
        ? { type: 'filesystem', cacheDirectory: directory }
        : { type: 'persistent', storage: { type: 'filesystem', directory } }
    const built: string[] = []
    const counter = (compiler) =>
      compiler.hooks.thisCompilation.tap('count', ({ hooks }) =>
        hooks.buildModule.tap('count', (module) => void built.push(module.resource)),
      )
    const configure = (config) =>
      Object.assign(config, more, { cache, plugins: [...config.plugins, { apply: counter }] })
    return build(project, { bundler, configure, ...settings }).then((result) => ({ ...result, built }))
  }

  test('never serves stale output', async () => {
    const project = installPackage(createProject(APP))
    expect((await cachedBuild(project, {}, RUNTIME_OUTSIDE[bundler])).exports.page()).toBe('red')
    for (const [what, change, outcome] of STEPS) {
      apply(project, change)
      const page = await cachedBuild(project, {}, RUNTIME_OUTSIDE[bundler]).then(
        ({ exports }) => exports.page(),
        (error) => FAILED + error.message,
      )
      expectOutcome(page, outcome, what)
    }
  })

  test('is used while nothing changes, and dropped when an option does', async () => {
    const project = createProject({ ...APP, 'app/views/home/index.ejs': '<%= typeof linkTo %>' })
    await cachedBuild(project)
    const warm = await cachedBuild(project)
    expect(warm.built).toEqual([])
    expect(warm.exports.page()).toBe('function')
    expect((await cachedBuild(project, { standardHelpers: false })).exports.page()).toBe('undefined')
  })

  test('shows a warning again, once', async () => {
    const project = createProject({ ...APP, 'lib/names.ts': `export const NAMES = [Date.now() ? 'red' : 'blue']` })
    expect((await cachedBuild(project)).warnings).toHaveLength(1)
    expect((await cachedBuild(project)).warnings).toHaveLength(1)
  })
})
