// A view that is included in a script has a second module, which each way of loading views must find.
import express from 'express'
import { expect, test } from 'vitest'
import { BUNDLERS, build, createCompiler, MODES } from '../support/index.js'
import { buildViews, inViews } from '../views/support.js'

const VIEWS = {
  'page.ejs': `<%- include('name') %><script>f('<%- include('name') %>')</script>`,
  'name.ejs': '<%= name %>',
}
const LOCALS = { name: "O'Neil" }
const PAGE = `O&#39;Neil<script>f('O\\u0027Neil')</script>`

test.each(BUNDLERS)('%s bundles an include for each place', async (bundler) => {
  const { render } = await buildViews(VIEWS, { bundler, defaults: '0.3' })
  expect(render('page', LOCALS)).toBe(PAGE)
})

test.each(MODES)('useViews escapes by context in %s mode', async (mode) => {
  const files = { ...inViews(VIEWS), 'entry.ts': `export { useViews } from 'unplugin-view-helpers/express'` }
  const { exports, project } = await build(files, { mode, defaults: '0.3' })
  const app = express().set('views', project.path('app/views'))
  exports.useViews(app)
  const page = await new Promise((resolve) => app.render('page', LOCALS, (error, html) => resolve(error ?? html)))
  expect(page).toBe(PAGE)
})

test('under the older defaults every tag is escaped as text, and no other escaper is bundled', async () => {
  const { render, code } = await buildViews(VIEWS, {})
  expect(render('page', LOCALS)).toBe(`O&#39;Neil<script>f('O&#39;Neil')</script>`)
  expect(code).not.toMatch(/scriptString|releaseValue|styleValue|escapeAttribute/)
})

test('a bundle has only the escapers that its views use', async () => {
  const { code } = await buildViews(VIEWS, { defaults: '0.3' })
  expect(code).toContain('scriptString')
  expect(code).not.toMatch(/releaseValue|styleValue|attributeNames|queryValue/)
})

test('an edit to an include that moves what follows it changes how its includer escapes', async () => {
  const views = { 'page.ejs': `<%- include('top') %><%= name %></script>`, 'top.ejs': '<script>' }
  const { compiler, project, refresh } = createCompiler(inViews(views), { defaults: '0.3' })
  const codeOfPage = async () => (await compiler.view(project.path('app/views/page.ejs'))).code
  expect(await codeOfPage()).toContain('scriptValue(')
  project.write(inViews({ 'top.ejs': '<script>// ' }))
  refresh()
  expect(await codeOfPage()).toContain('scriptWord(')
})
