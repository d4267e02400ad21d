import { parse } from '@babel/parser'
import { expect, test, vi } from 'vitest'
import { bundle, createCompiler } from '../support/index.js'
import { appWith, EVENTS, events } from './app.js'

vi.mock('@babel/parser', async (load) => {
  const babel = await load()
  return { ...babel, parse: vi.fn(babel.parse) }
})

const SOURCE = events(`this.helper('all', () => ({ inline: () => 1 })); this.helperMethod('user')`)
const MARKS = ['class EventsController', 'function alpha', 'function beta', 'typeof who']
const parseCounts = () => MARKS.map((mark) => parse.mock.calls.filter(([code]) => code.includes(mark)).length)

test('a build parses each controller, helper and view once', async () => {
  parse.mockClear()
  await bundle(appWith(SOURCE), { bundler: 'rollup', dts: 'view-helpers.d.ts' })
  expect(parseCounts()).toEqual([1, 1, 1, 1])
})

test('after an edit, only that file is parsed again', async () => {
  const { project, compiler, refresh, transform } = createCompiler(appWith(SOURCE))
  await compiler.check()
  parse.mockClear()
  project.write({ 'app/helpers/beta_helper.ts': 'export function beta() {}' })
  refresh()
  await transform(EVENTS)
  await compiler.check()
  expect(parseCounts()).toEqual([0, 0, 1, 0])
})
