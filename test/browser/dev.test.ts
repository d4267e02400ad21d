import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { type Browser, chromium, type Page } from 'playwright-core'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { copyPlayground, type Server, startServer } from '../servers/playground.js'
import type { Project } from '../support/index.js'

function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  )
  const found = process.env.CHROMIUM ?? onPath.find(existsSync)
  if (!found) throw new Error('These tests need Chromium. Install it, or set CHROMIUM to its path.')
  return found
}

let project: Project
let server: Server
let browser: Browser
let page: Page
/** Whether the page that is showing can hear from Vite. An edit made before that would be missed. */
let isConnected = false

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium() })
  project = await copyPlayground()
  server = await startServer(project, ['node_modules/vite/bin/vite.js', 'playground'])
  page = await browser.newPage()
  page.setDefaultTimeout(120_000)
  page.on('request', (request) => {
    if (request.isNavigationRequest()) isConnected = false
  })
  page.on('console', (message) => {
    if (message.text() === '[vite] connected.') isConnected = true
  })
})
beforeEach(() => page.goto(server.origin).then(() => {}))
afterAll(() => Promise.all([browser?.close(), server?.stop()]))

async function change(file: string, text: string | undefined) {
  await expect.poll(() => isConnected).toBe(true)
  if (text === undefined) project.remove(`playground/app/${file}`)
  else project.write({ [`playground/app/${file}`]: text })
}

function edit(file: string, from: string, to: string) {
  const text = project.read(`playground/app/${file}`)
  expect(text).toContain(from)
  return change(file, text.replace(from, to))
}

/** No test reloads the page: only Vite can have brought the new text. */
const shows = (text: string) => expect.poll(() => page.locator('body').textContent()).toContain(text)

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
  await change('views/layouts/events.ejs', `<%= javascriptIncludeTag('@vite/client') %><p>A plain layout</p>`)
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
