import express from 'express'
import layouts from 'express-ejs-layouts'
import fastify from 'fastify'
import { beforeAll, describe, expect, test } from 'vitest'
import { listen } from '../servers/site.js'
import { build, MODES } from '../support/index.js'
import { buildViews, gate } from './app.js'

const VIEWS = {
  'layouts/pages': `[<%- body %><%= fragment('footer', () => { %>F<% }) %>]`,
  plain: `<% const n = 2; log('before') %>a<%= fragment('rows', () => { %><b><%= n %></b><% }) %>z<% log('after') %>`,
  loop: `<% for (const id of [1, 2, 3]) { log(id) %><%= fragment('row' + id, () => { %>(<%= id %>)<% }) %><% } %>`,
  callback: `<% [1, 2, 3].forEach((id) => { log(id) %><%= fragment('row' + id, () => { %>(<%= id %>)<% }) %><% }) %>`,
  including: `a<%- include('plain') %><% log('includer') %>`,
  partial: `a<%= card(() => { %><%= render('plain', { log }) %><% }) %><% log('includer') %>`,
  nested: `<%= fragment('outer', () => { %>o<%= fragment('inner', () => { %>i<% }) %>O<% log('outer') %><% }) %><%= fragment('last', () => 'x<y') %>`,
  catching: `<% try { %><%- include('plain') %><% } catch { throw new Error('mine') } %>`,
  awaiting: `<% await null %><%= await fragment('rows', async () => { %><%= await 'late' %><% }) %><% log('after') %>`,
  ownLayout: `<% layout('pages'); title = 'T' %><%= fragment('rows', () => { %><%- include('title') %><% }) %>`,
  title: '<%= title %>',
  failing: `<%= fragment('rows', () => { throw new Error('inside') }) %>`,
  deferring: `<%= defer(async () => { log('outside'); await never }) %><%= fragment('sync', () => 's') %><%= fragment('rows', () => { %>r<%= defer(async () => { %><%= await 'd' %><% }, { fallback: 'F' }) %><% }) %><% log('after') %>`,
  inDeferred: `<%= defer(async () => { await first %><%= fragment('a', () => 'A') %><% }) %><%= defer(async () => { await null %><%= fragment('b', () => 'B') %><% log('after') }) %><%= fragment('c', () => 'C') %>`,
  deep: `<%= fragment('outer', () => { %>o<%= defer(async () => { await null %><%= fragment('inner', () => 'i') %>d<% }) %><% }) %>`,
  data: `<%= locals.fragment %> <%= typeof defer %>`,
}

describe.each(MODES)('%s mode', (mode) => {
  let app: Awaited<ReturnType<typeof buildViews>>
  beforeAll(async () => {
    app = await buildViews(VIEWS, { mode })
  })

  async function run(method: string, view: string, fragment: unknown, more = {}) {
    const ran = []
    const locals = { log: (step) => void ran.push(step), never: gate(), first: null, ...more }
    const result = await new app.PagesController()[method](view, locals, { fragment })
    return [typeof result === 'string' ? result : await result.text(), ran.join()]
  }

  test.each([
    ['plain', undefined, '[a<b>2</b>zF]', 'before,after'],
    ['plain', 'rows', '<b>2</b>', 'before'],
    ['plain', [], '', ''],
    ['loop', 'row2', '(2)', '1,2'],
    ['loop', ['row3', 'row1', 'row3'], '(1)(3)', '1,2,3'],
    ['callback', 'row2', '(2)', '1,2'],
    ['including', 'rows', '<b>2</b>', 'before'],
    ['partial', 'rows', '<b>2</b>', 'before'],
    ['nested', 'inner', 'i', ''],
    ['nested', ['last', 'inner', 'outer'], 'oiOix&lt;y', 'outer'],
    ['catching', 'rows', '<b>2</b>', 'before'],
    ['ownLayout', 'rows', 'T', ''],
    ['deferring', 'sync', 's', ''],
  ])('%s with %j', async (view, fragment, text, ran) => {
    for (const method of ['render', 'renderAsync', 'renderStream'])
      expect(await run(method, view, fragment)).toEqual([text, ran])
  })

  test.each([
    ['awaiting', 'rows', 'late', ''],
    ['deferring', 'rows', 'rd', ''],
    ['inDeferred', ['c', 'b', 'a'], 'ABC', ''],
    ['deep', ['inner', 'outer'], 'oidi', ''],
  ])('%s with %j waits', async (view, fragment, text, ran) => {
    for (const method of ['renderAsync', 'renderStream']) expect(await run(method, view, fragment)).toEqual([text, ran])
    await expect(run('render', view, fragment)).rejects.toThrow('[async-view]')
  })

  test('a fragment in one deferred block does not wait for another', async () => {
    expect(await run('renderAsync', 'inDeferred', 'b', { first: gate() })).toEqual(['B', ''])
  })

  test.each([
    ['plain', 'rowz', /"plain" printed no fragment "rowz". Did you mean "rows".*\[missing-fragment]/],
    ['plain', ['rows', 'footer'], /"footer".*\[missing-fragment]/],
    ['inDeferred', 'x', /missing-fragment/],
    ['failing', 'rows', /inside/],
  ])('%s with %j is an error', async (view, fragment, error) => {
    await expect(run('renderAsync', view, fragment)).rejects.toThrow(error)
  })

  test("useViews takes it among Express's locals, unless the page has no fragment", async () => {
    const server = express().set('view engine', 'ejs').set('layout', 'layouts/pages').use(layouts)
    app.express.useViews(server)
    server.get('/:view', ({ params, query }, response) => response.render(params.view, { log() {}, fragment: query.f }))
    const site = await listen(server.listen(0, '127.0.0.1'))
    const texts = await Promise.all(
      ['/plain', '/plain?f=rows', '/loop?f=row2&f=row1', '/data?f=mine'].map(async (path) =>
        (await site.get(path)).text(),
      ),
    )
    expect(texts).toEqual(['[a<b>2</b>zF]', '<b>2</b>', '(1)(2)', expect.stringMatching(/^\[mine undefined/)])
    await site.close()
  })

  test("and among Fastify's locals or options", async () => {
    const server = fastify()
    app.fastify.useViews(server, { layout: 'layouts/pages' })
    server.get('/locals', (_request, reply) => reply.view('plain', { log() {}, fragment: 'rows' }))
    server.get('/options', (_request, reply) => reply.view('deferring', { log() {} }, { fragment: 'rows' }))
    expect([(await server.inject('/locals')).body, (await server.inject('/options')).body]).toEqual(['<b>2</b>', 'rd'])
  })

  test('an app that uses neither has neither in its bundle, and keeps its own names', async () => {
    const files = {
      'app/controllers/old_controller.ts': `
        import { Controller } from 'unplugin-view-helpers/runtime'
        export class OldController extends Controller {
          static { this.helper(() => ({ anchor() { return this.fragment ?? 'top' } })) }
        }`,
      'app/views/page.ejs': '<%= anchor() %> <%= typeof defer %> <%= fragment %>',
    }
    const { exports, code } = await build(files, { mode, entry: 'app/controllers/old_controller.ts' })
    expect(new exports.OldController().render('page', { fragment: 'mine' })).toBe('top undefined mine')
    expect(() => new exports.OldController().render('page', {}, { fragment: 'x' })).toThrow('[missing-fragment]')
    expect(code).not.toMatch(/offerReturn|data-swap|randomUUID/)
  })
})
