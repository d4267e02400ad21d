import { expect, test } from 'vitest'
import { createCompiler } from '../support/index.js'
import { appWith, EVENTS, events } from './app.js'

const VIEWS = {
  'app/views/events/index.ejs': `<%- include('row') %>`,
  'app/views/events/row.ejs': `<%- include('cell') %>`,
  'app/views/events/other.ejs': '<%= who() %>',
  'app/views/cell.ejs': 'cell',
}

test('an edit to a view redoes neither the analysis nor unrelated views', async () => {
  const { project, compiler, refresh, transform } = createCompiler(appWith(events(`this.helper('alpha')`), VIEWS))
  const state = async () => {
    const maps = { controller: (await transform(EVENTS)).map, project: await compiler.project() }
    for (const file of Object.keys(VIEWS)) maps[file] = (await compiler.view(project.path(file))).map
    return maps
  }
  const before = await state()
  project.write({ 'app/views/events/row.ejs': 'no cell now' })
  refresh()
  const after = await state()
  expect(Object.keys(after).filter((key) => after[key] === before[key])).toEqual([
    'controller',
    'project',
    'app/views/events/other.ejs',
  ])
})

test('after each change, every module is what a new compiler makes of it', async () => {
  const source = events(`this.helper('alpha')`).replace('protected', `show() { return this.render('show') }\n`)
  const project = appWith(source, VIEWS)
  const modulesOf = async ({ compiler, transform }) => [
    await compiler.application(),
    await transform(EVENTS),
    ...(await Promise.all(Object.keys(VIEWS).map((file) => compiler.view(project.path(file))))),
  ]
  const kept = createCompiler(project)
  const changes = [
    () => project.write({ 'app/views/cell.ejs': '<% controller.helpers.who = () => 1 %>' }),
    () => project.write({ 'app/views/cell.ejs': '<%= await 1 %>' }),
    () => project.write({ 'app/views/events/cell.ejs': 'nearer', 'app/views/events/show.ejs': '' }),
    () => project.write({ 'app/views/events/cell.ejs': '<%# locals: { needed: string } %>' }),
    () => project.write({ 'app/views/events/cell.ejs': '<% if ( %>' }),
    () => project.remove('app/views/events/cell.ejs', 'app/views/events/show.ejs'),
    () => project.write({ 'app/views/events/index.ejs': `<%- include('other') %>` }),
    () => project.write({ 'app/helpers/alpha_helper.ts': 'export function who() { return this.controller }' }),
  ]
  await modulesOf(kept)
  for (const change of changes) {
    change()
    kept.refresh()
    expect(await modulesOf(kept), `${change}`).toEqual(await modulesOf(createCompiler(project)))
  }
})
