import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { MODES, REPOSITORY } from '../support/index.js'
import { buildViews } from './support.js'

const section = readFileSync(`${REPOSITORY}/docs/views.md`, 'utf8').split('### Components with slots')[1]
const [component, page] = [...section.matchAll(/```ejs\n([^`]*)```/g)].map(([, code]) => code)

test.each(MODES)("the docs' component fills its slots in %s mode", async (mode) => {
  const bare = "<%- include('components/list', { items: ['<'], row(item) { %><b><%= item %></b><% } }) %>"
  const views = { 'components/list.ejs': component, 'page.ejs': page, 'bare.ejs': bare }
  const { render, warnings } = await buildViews(views, { mode, defaults: '0.3' })
  expect(render('page').replaceAll('\n', '')).toBe('<h2><em>Today</em></h2><p>A</p><p>B</p>A last block is the body.')
  expect(render('bare').replaceAll('\n', '')).toBe('<h2>Items</h2><p><b>&lt;</b></p>')
  expect(warnings).toEqual([])
})
