import { cpSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { listen } from '../servers/site.js'
import { BUNDLERS, build, createProject, REPOSITORY } from '../support/index.js'

const LIBRARIES = ['express', 'express-session', 'csrf-sync', 'zod']

test.each(BUNDLERS)('%s builds the playground on emitted view classes', async (bundler) => {
  const project = createProject({}).use(...LIBRARIES)
  cpSync(`${REPOSITORY}/playground/app`, project.path('app'), { recursive: true })
  const configure = (config) => {
    if (bundler === 'vite') config.ssr = { external: LIBRARIES }
    else config[/pack$/.test(bundler) ? 'externals' : 'external'] = [...LIBRARIES, ...(config.external ?? [])]
  }
  const options = { bundler, entry: 'app/site.ts', defaults: '0.3', strict: true, configure } as const
  const { exports, code, warnings } = await build(project, options)
  const site = await listen(exports.site.listen(0, '127.0.0.1'))
  onTestFinished(() => site.close())

  expect(warnings).toEqual([])
  expect(code).toMatch(/class EventsView\S* extends /)
  expect(await (await site.get('/')).text()).toMatch(/Welcome, Ada.*23 Aug 11:30/s)
  expect(await (await site.get('/admin/events/1/edit')).text()).toContain('value="Long table lunch"')
})
