import { readFileSync } from 'node:fs'
import express from 'express'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { listen, type Site } from '../servers/site.js'
import { buildViews, gate } from '../streaming/app.js'
import { MODES, REPOSITORY } from '../support/index.js'
import { type Browser, openBrowser } from './chromium.js'

const slow = (text: string, fallback = `'Loading'`, wait = 'first') =>
  `<%= defer(async () => { await ${wait} %>${text}<% }, { fallback: ${fallback} }) %>`

const PLACES = [
  `<p>a ${slow('<b>bold</b> text')} z</p>`,
  `<ul>${slow('<li>one</li><li>two</li>', '() => { %><li>Loading<% }')}</ul>`,
  `<table>${slow('<tr><td>implied</td></tr>')}<tr><td>after</td></tr></table>`,
  `<table><tr><td>before</td></tr>${slow('<tr><td>row</td></tr>', '() => { %><tr><td>Loading</td></tr><% }')}</table>`,
  `<table><thead><tr><th>head</th></tr></thead>${slow('<tbody><tr><td>section</td></tr></tbody>')}</table>`,
  `<table><tbody><tr><td>cell<td>${slow('in a cell')}</td>${slow('<td>more</td>')}</tr></tbody></table>`,
  `<form><select name="a">${slow('<option>x</option><option selected="">y</option>')}</select>${slow('<input name="b" value="c">')}</form>`,
  `<div>${slow(`outer ${slow('inner', `'Loading'`, 'second')}`)}</div>`,
  `<div>${slow('<script nonce="n">document.title = "ran"</script>', `''`)}</div>`,
]

const VIEWS = {
  'layouts/pages': `<!doctype html><html><head><title></title></head><body><main><%- body %></main></body></html>`,
  places: PLACES.join('\n'),
  search: `<script nonce="n" src="/htmx.js"></script>
    <button hx-get="/rows" hx-target="#rows">More</button>
    <table><tbody id="rows"><%= fragment('rows', () => { %><tr><td><%= rows.shift() %></td></tr><% }) %></tbody></table>`,
}

let browser: Browser
beforeAll(async () => {
  browser = await openBrowser()
})
afterAll(() => browser.close())

describe.each(MODES)('%s mode', (mode) => {
  let app: Awaited<ReturnType<typeof buildViews>>
  let site: Site
  beforeAll(async () => {
    app = await buildViews(VIEWS, { mode })
    app.next.policy = `default-src 'self'; script-src 'nonce-n'; style-src 'unsafe-inline'`
    const htmx = readFileSync(`${REPOSITORY}/node_modules/htmx.org/dist/htmx.min.js`)
    const server = express()
      .get('/', app.express.action(app.PagesController, 'show'))
      .get('/rows', app.express.action(app.PagesController, 'swap'))
      .get('/htmx.js', (_request, response) => response.type('js').send(htmx))
    site = await listen(server.listen(0, '127.0.0.1'))
  })
  afterAll(() => site.close())

  test('under a strict policy, each fallback gives way to what the whole page has there', async () => {
    const { page } = browser
    const [first, second] = [gate(), gate()]
    const main = page.locator('main')
    const loading = async () => (await main.textContent()).match(/Loading/g)?.length
    Object.assign(app.next, { view: 'places', method: 'renderStream', locals: { first, second, cspNonce: 'n' } })
    await page.goto(site.origin, { waitUntil: 'commit' })
    await expect.poll(loading).toBe(10)
    // None has been moved out of its table.
    expect(await page.locator('table :text("Loading")').count()).toBe(5)
    first.open()
    await expect.poll(loading).toBe(1)
    second.open()
    await page.waitForLoadState()
    const state = async () => [
      await page.locator('body').innerHTML(),
      await page.title(),
      await page.inputValue('select'),
    ]
    const streamed = await state()

    app.next.method = 'renderAsync'
    await page.goto(site.origin)
    expect(streamed).toEqual(await state())
    expect(streamed.slice(1)).toEqual(['ran', 'y'])
  })

  test('htmx swaps a fragment in', async () => {
    const { page } = browser
    Object.assign(app.next, { view: 'search', method: 'render', locals: { rows: ['old', 'new'] } })
    await page.goto(site.origin)
    await page.click('button')
    await expect
      .poll(() => page.locator('table').innerHTML())
      .toMatch(/^<tbody id="rows"[^>]*><tr[^>]*><td>new<\/td><\/tr><\/tbody>$/)
  })
})
