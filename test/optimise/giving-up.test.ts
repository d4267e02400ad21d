// Code that may replace any helper slows only the views that can reach it.
import { describe, expect, test } from 'vitest'
import { build, createCompiler, MODES } from '../support/index.js'
import { inViews } from '../views/support.js'

const SWAP = "controller.helpers.label = () => 'second'"
const around = (code: string) => `<%= label() %> ${code}<%= label() %>`
const REPLACING = {
  'chain.ejs': around("<% chain().label = () => 'second' %>"),
  'indirect.ejs': around("<% viaChain().label = () => 'second' %>"),
  'swap.ejs': `<% ${SWAP} %>`,
  'includer.ejs': around("<%- include('swap') %>"),
  'renderer.ejs': around("<%= render('swap') %>"),
  'computed.ejs': around("<%- include('sw' + 'ap') %>"),
  'by-helper.ejs': around('<%= swapped() %>'),
  'giver.ejs': `<%- include('callback', { swap() { ${SWAP} } }) %>`,
  'rows.ejs': `<%- include('label') %> <% ${SWAP} %><%- include('label') %>`,
}
const OTHERS = {
  'label.ejs': '<%= label() %>',
  'callback.ejs': around('<% swap() %>'),
  'uses-this.ejs': '<%= viaLabel() %> <%= owner() %> <%= controller.id %>',
  'assigned.ejs': '<%= title() %>',
  'layouts/labelled.ejs': '<%- body %><%= label() %>',
}
const FILES = {
  'app/helpers/application_helper.ts': `export const label = () => 'first'
    export function chain() { return this }
    export function viaChain() { return this.chain() }
    export function viaLabel() { return this.label() }
    export function owner() { return this.controller.id }
    export function swapped() { return this.render('swap') }
    export const title = (post) => { post.title = 'a' }`,
  'app/controllers/all.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class ApplicationController extends Controller {}`,
  ...inViews({ ...REPLACING, ...OTHERS }),
  'entry.ts': "export * from './app/controllers/all.js'",
}

describe.each(MODES)('in %s mode', (mode) => {
  test('each of these pages sees the new helper at once', async () => {
    const { ApplicationController } = (await build(FILES, { mode })).exports
    for (const file of Object.keys(REPLACING).filter((each) => each !== 'swap.ejs')) {
      expect(new ApplicationController().render(file), file).toBe('first second')
    }
    expect(new ApplicationController().render('swap', {}, { layout: 'labelled' })).toBe('second')
  })
})

test('the other views still bind their helpers, until an edit reaches them', async () => {
  const { compiler, project } = createCompiler(FILES)
  const givesUp = async (file: string) =>
    (await compiler.view(project.path(`app/views/${file}`))).code.includes('stopBinding')
  for (const file of Object.keys(REPLACING)) expect(await givesUp(file), file).toBe(true)
  for (const file of Object.keys(OTHERS)) expect(await givesUp(file), file).toBe(false)

  project.write({ 'app/views/swap.ejs': '' })
  compiler.invalidate(project.path('app/views/swap.ejs'))
  expect(await givesUp('renderer.ejs')).toBe(false)
})

test('the compiler says what it gave up on, where and why', async () => {
  const found = await createCompiler(FILES).compiler.unoptimised()
  const of = (name: string) => found.filter(({ view }) => view === name)
  expect(of('indirect')).toMatchObject([
    { location: { line: 1, column: 19 }, why: expect.stringMatching(/"viaChain".*application_helper.ts:2/) },
  ])
  expect(of('includer')).toMatchObject([{ why: expect.stringContaining('"swap"') }])
  expect(of('assigned')).toMatchObject([{ what: 'the calls of "title"', why: expect.stringContaining('helper.ts:7') }])
  expect(of('label')).toEqual([])
})
