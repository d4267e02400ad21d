import { describe, expect, test } from 'vitest'
import { createProject } from '../support/index.js'
import { APP, cli } from './support.js'

const project = createProject(APP)

describe('inspect --code', () => {
  test.each(['events/index', 'events/index.ejs', 'app/views/events/index.ejs'])('prints the view %s', async (name) => {
    const { code, out } = await cli(project, ['inspect', '--code', name])
    expect(code).toBe(0)
    expect(out).toMatch(/^\/\/ app\/views\/events\/index\.ejs\nimport [\s\S]*export default function/)
  })

  test("prints a controller's file in lines that can be read", async () => {
    const { out } = await cli(project, ['inspect', 'ApplicationController', '--code', '--json'])
    const [{ kind, file, code }] = JSON.parse(out).modules
    expect([kind, file]).toEqual(['controller', 'app/controllers/application_controller.ts'])
    expect(code).toContain('return this.controller.currentUser(...args);')
    expect(code.split('\n').filter((line) => line.length > 120)).toEqual([])
  })

  test('prints the errors of a view that does not compile, and no code', async () => {
    const broken = createProject({ ...APP, 'app/views/broken.ejs': '<% if ( %>' })
    const { code, out, error } = await cli(broken, ['inspect', '--code', 'broken'])
    expect([code, out]).toEqual([1, ''])
    expect(error).toContain('app/views/broken.ejs:1:')
  })

  test.each([
    [['inspect', '--code', 'events/indx'], 'Did you mean "events/index"?'],
    [['inspect', '--code'], '--code needs the name'],
    [['check', '--code'], '--code is a flag of inspect'],
  ])('refuses %j', async (args, message) => {
    expect(await cli(project, args)).toEqual({ code: 2, out: '', error: expect.stringContaining(message) })
  })
})

test('check --fail-on-warnings fails only where there is a warning', async () => {
  const codeOf = async (...flags) => (await cli(project, ['check', '--no-dts', ...flags])).code
  expect(await codeOf()).toBe(0)
  expect(await codeOf('--fail-on-warnings')).toBe(1)
  expect(await codeOf('--fail-on-warnings', '--mode', 'runtime')).toBe(0)
})

test('flags choose which files are views', async () => {
  const mixed = createProject({ ...APP, 'app/views/page.html': '', 'app/views/old/broken.ejs': '<% if ( %>' })
  const flags = ['--view-extensions', '.ejs,.html', '--exclude-views', 'old/**']
  const { code, out } = await cli(mixed, ['check', '--no-dts', ...flags])
  expect([code, /\d+ views?/.exec(out)[0]]).toEqual([0, '2 views'])
})
