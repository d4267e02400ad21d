import type { Page } from 'playwright-core'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { copyPlayground, type Server, startServer } from '../servers/playground.js'
import type { Project } from '../support/index.js'
import { type Browser, openBrowser } from './chromium.js'

let project: Project
let server: Server
let browser: Browser
let page: Page

beforeAll(async () => {
  browser = await openBrowser()
  page = browser.page
  project = await copyPlayground()
  server = await startServer(project, ['node_modules/vite/bin/vite.js', 'playground'])
})
beforeEach(() => page.goto(server.origin).then(() => {}))
afterAll(() => Promise.all([browser?.close(), server?.stop()]))

async function change(file: string, text: string | undefined) {
  await browser.connected()
  if (text === undefined) project.remove(`playground/app/${file}`)
  else project.write({ [`playground/app/${file}`]: text })
}

function edit(file: string, from: string, to: string) {
  const text = project.read(`playground/app/${file}`)
  expect(text).toContain(from)
  return change(file, text.replace(from, to))
}

const shows = (text: string) => browser.shows(text)

test('a search swaps the rows, and leaves the rest of the page', async () => {
  await page.goto(`${server.origin}/admin/events`)
  await page.waitForSelector('[role=search][data-htmx-powered]')
  await page.getByLabel('Search by name').fill('jazz')
  await expect.poll(() => page.locator('#rows th').allTextContents()).toEqual(['Jazz on the roof'])
  expect(await page.locator('h1').allTextContents()).toEqual(['Manage events'])
  expect(page.url()).toBe(`${server.origin}/admin/events`)
})

test("the dashboard's slow panel replaces its fallback", async () => {
  const response = await page.goto(`${server.origin}/admin/dashboard`)
  expect(await response.text()).toContain('Counting…')
  expect((await page.locator('#takings').textContent()).trim()).toBe('$214.50 so far')
})

test.each([
  ['a view', 'views/events/index.ejs', 'Good things', 'Better things'],
  ['a partial', 'views/events/card.ejs', 'N/A', 'No date'],
  ['a layout', 'views/layouts/application.ejs', 'Welcome, ', 'Hello again, '],
  ['a helper', 'helpers/events_helper.ts', 'Free', 'Gratis'],
  ['a model', 'models/seeds.ts', 'Meteor watch', 'Comet watch'],
])('the browser reloads when %s is edited', async (_, file, from, to) => {
  await shows(from)
  await edit(file, from, to)
  await shows(to)
})

test("a parent's new declaration and a new helper file take effect", async () => {
  await change('helpers/loud_helper.ts', `export const formatTime = () => 'ANY MINUTE'`)
  // Adding the file reloads the page too, with nothing to see.
  await page.waitForEvent('load')
  await edit('controllers/application_controller.ts', `'formatted_time'`, `'formatted_time', 'loud'`)
  await shows('ANY MINUTE')
  await edit('controllers/application_controller.ts', `, 'loud'`, '')
  await shows('23 Aug 11:30')
})

test('a layout that is added is used, until it is removed', async () => {
  await change('views/layouts/events.ejs', `<p>A plain layout</p>`)
  await shows('A plain layout')
  await change('views/layouts/events.ejs', undefined)
  await shows('Manage events')
})

test('an error is shown with its place, and goes once it is mended', async () => {
  await edit('views/events/card.ejs', 'priceOf(event)', 'pricOf(event)')
  await shows('card.ejs:9:')
  await edit('views/events/card.ejs', 'pricOf(event)', 'priceOf(event)')
  await shows('$12.50')
})

test('an edited stylesheet is swapped in with no reload', async () => {
  const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor')
  expect(await background()).toBe('rgb(251, 247, 240)')
  await page.evaluate('window.isSamePage = true')
  await edit('assets/base.css', '#fbf7f0', '#010203')
  await expect.poll(background).toBe('rgb(1, 2, 3)')
  expect(await page.evaluate('window.isSamePage')).toBe(true)
})
