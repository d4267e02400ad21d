import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { expect } from 'vitest'

function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  )
  const found = process.env.CHROMIUM ?? onPath.find(existsSync)
  if (!found) throw new Error('These tests need Chromium. Install it, or set CHROMIUM to its path.')
  return found
}

export async function openBrowser() {
  const browser = await chromium.launch({ executablePath: findChromium() })
  const page = await browser.newPage()
  page.setDefaultTimeout(120_000)
  let isConnected = false
  page.on('request', (request) => {
    if (request.isNavigationRequest()) isConnected = false
  })
  page.on('console', (message) => {
    if (message.text() === '[vite] connected.') isConnected = true
  })
  return {
    page,
    close: () => browser.close(),
    /** Waits until the page that is showing can hear from Vite. An edit made before that would be missed. */
    connected: () => expect.poll(() => isConnected).toBe(true),
    /** No test reloads the page: only Vite can have brought the new text. */
    shows: (text: string) => expect.poll(() => page.locator('body').textContent()).toContain(text),
  }
}

export type Browser = Awaited<ReturnType<typeof openBrowser>>
