import { expect, test } from 'vitest'
import { SERVERS, serveSite, siteWith } from '../dev/server-apps.js'
import { openBrowser } from './chromium.js'

test("under the dev server, a script's styles stand where its tag does, as in a build", async (context) => {
  const project = siteWith({
    'server.ts': SERVERS.fetch,
    'app/views/layouts/home.ejs': `<!doctype html><head>
      <%= javascriptIncludeTag('lib/main') %><%= stylesheetLinkTag('lib/base', 'lib/theme') %></head><%- body %>`,
    'lib/main.js': `import './base.css'; document.body.append('has run')`,
    'lib/base.css': 'h1 { color: rgb(1, 1, 1) }',
    'lib/theme.css': 'h1 { color: rgb(2, 2, 2) }',
  })
  const { origin } = await serveSite(context, project)
  const { page, shows, close } = await openBrowser()
  context.onTestFinished(close)
  await page.goto(origin)
  await shows('has run')
  expect(await page.locator('h1').evaluate((heading) => getComputedStyle(heading).color)).toBe('rgb(2, 2, 2)')
})
