import { cpSync } from 'node:fs'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { SERVERS, SITE } from '../dev/server-apps.js'
import { copyPlayground, startServer } from '../servers/playground.js'
import { createProject, type Project, runNode } from '../support/index.js'
import { type Browser, openBrowser } from './chromium.js'

const VITE = 'node_modules/vite/bin/vite.js'
const VIEW = 'app/views/home/index.ejs'
const CONFIG = `import viewHelpers from 'unplugin-view-helpers/vite'
export default { plugins: [viewHelpers({ server: 'server.ts' })] }`

const LISTENING = SERVERS.express.replace(
  'export default express()',
  `const app = express()
  export default app
  if (import.meta.env.PROD) {
    app.use(express.static(import.meta.dirname + '/../client'))
    const server = app.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port))
  }
  app`,
)

let browser: Browser
/** A copy of this package, which the sites in its folders import by name. */
let checkout: Project

beforeAll(async () => {
  browser = await openBrowser()
  checkout = await copyPlayground()
})
afterAll(() => browser?.close())

function writeSite(folder: string, files: Record<string, string>) {
  checkout.write(Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text])))
}

async function open(project: Project, args: string[]) {
  const server = await startServer(project, args)
  onTestFinished(() => server.stop())
  await browser.page.goto(server.origin)
  await browser.shows('Hello')
  expect(await browser.page.evaluate('getComputedStyle(document.body).color')).toBe('rgb(1, 2, 3)')
}

test.each(['express', 'fastify', 'hono'])(
  'a page of %s has its CSS, reloads, shows a fault and recovers',
  async (kind) => {
    writeSite(kind, { ...SITE, 'vite.config.js': CONFIG, 'server.ts': SERVERS[kind] })
    await open(checkout, [VITE, kind, '--host', '127.0.0.1', '--port', '0'])
    for (const [view, shown] of [
      ['Edited', 'Edited'],
      ['one\n<%= 1 +* 2 %>', `${VIEW}:2:8`],
      ['one\ntwo\n<%= null.name %>', `${VIEW}:3:`],
      ['Mended', 'Mended'],
    ]) {
      await browser.connected()
      writeSite(kind, { [VIEW]: view })
      await browser.shows(shown)
    }
  },
)

test('the built site serves hashed assets from another folder', async () => {
  writeSite('built', { ...SITE, 'vite.config.js': CONFIG, 'server.ts': LISTENING })
  await runNode(checkout.path(VITE), 'build', checkout.path('built'))
  const deployed = createProject({ 'package.json': '{}' }).use('express')
  cpSync(checkout.path('built/dist'), deployed.path('dist'), { recursive: true })
  checkout.remove('built')
  await open(deployed, ['dist/server/server.js'])
  expect(await browser.page.locator('link').getAttribute('href')).toMatch(/^\/assets\/site-[\w-]{8}\.css$/)
  expect(await browser.page.locator('script').count()).toBe(0)
})
