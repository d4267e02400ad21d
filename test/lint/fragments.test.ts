import { expect, test } from 'vitest'
import { createCompiler, MODES } from '../support/index.js'
import { inViews } from '../views/support.js'

const fragment = (name) => `<%= fragment(${name}, () => { %>a<% }) %>`
const VIEWS = inViews({
  'pages/list.ejs': `${fragment("'rows'")}<%- include('pager') %><%= render('count') %>`,
  'pages/pager.ejs': fragment("'pager'"),
  'pages/count.ejs': fragment("'count'"),
  'pages/computed.ejs': fragment('name'),
  'pages/open.ejs': '<%- include(name) %>',
  'layouts/pages.ejs': `${fragment("'menu'")}<%- body %>`,
})

/** A call, and the name that its warning suggests, if it gets one. */
const CALLS = [
  ["render('list', {}, { fragment: 'rows' })", undefined],
  ["render('list', {}, { fragment: ['pager', 'count'] })", undefined],
  ["render('list', {}, { fragment: this.params.part })", undefined],
  ["render('list', {}, { fragment: 'rowz' })", 'rows'],
  ["renderAsync('list', {}, { fragment: ['rows', 'pagr'] })", 'pager'],
  ["renderStream('list', {}, { fragment: this.isSwap ? 'cuont' : undefined })", 'count'],
  ["render('list', {}, { fragment: 'menu' })", ''],
  ["render('computed', {}, { fragment: 'any' })", undefined],
  ["render('open', {}, { fragment: 'any' })", undefined],
]

const CONTROLLER = {
  'app/controllers/pages.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {
      ${CALLS.map(([call], index) => `a${index}() { return this.${call} }`).join('\n')}
    }`,
}

test.each(MODES)("a fragment's literal name is checked against its page in %s mode", async (mode) => {
  const found = await createCompiler({ ...VIEWS, ...CONTROLLER }, { mode }).compiler.check()
  const suggestions = new Map(found.map(({ line, remedy }) => [line - 3, /mean "(\w+)"/.exec(remedy)?.[1] ?? '']))
  expect(CALLS.map(([call], index) => [call, suggestions.get(index)])).toEqual(CALLS)
  expect(new Set(found.map(({ code }) => code))).toEqual(new Set(['missing-fragment']))
})

test('nothing is said where a helper makes fragments', async () => {
  const helper = {
    'app/helpers/pages_helper.ts': 'export function part(name, block) { return this.fragment(name, block) }',
  }
  expect(await createCompiler({ ...VIEWS, ...CONTROLLER, ...helper }).compiler.check()).toEqual([])
})
