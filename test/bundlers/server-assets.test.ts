// What `vite build` makes of scripts and stylesheets that are not plain entries.
import { pathToFileURL } from 'node:url'
import { runInNewContext } from 'node:vm'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { SERVERS, siteWith, viteBuild } from '../dev/server-apps.js'
import { listen } from '../servers/site.js'
import { MODES } from '../support/index.js'

const VIEWS = {
  classic: `<%= javascriptIncludeTag('lib/classic', 'lib/umd') %>`,
  typed: `<%= javascriptIncludeTag('lib/typed.ts') %>`,
  exports: `<%= javascriptIncludeTag('lib/exports') %>`,
  order: `<%= stylesheetLinkTag('lib/second') %><%= javascriptIncludeTag('lib/main') %>`,
  module: `<%= stylesheetLinkTag('lib/card.module.css') %><p class="<%= card %>">`,
}

describe.each(MODES)('in %s mode', (mode) => {
  let project
  let warnings
  let pageOf
  const filesOf = (view) => [...pageOf(view).matchAll(/(?:href|src)="(.*?)"/g)].map(([, url]) => `dist/client${url}`)

  beforeAll(async () => {
    project = siteWith({
      ...Object.fromEntries(Object.entries(VIEWS).map(([name, text]) => [`app/views/home/${name}.ejs`, text])),
      'server.ts': `
        import { HomeController } from './app/controllers/home_controller.js'
        import styles from './lib/card.module.css'
        import './lib/forgotten.module.css'
        import './lib/first.css'
        export default (view) => new HomeController().render(view, { card: styles.card }, { layout: false })`,
      'lib/classic.js': `function greet() { return 'classic' }`,
      'lib/umd.js': `(function (root, value) { typeof exports === 'object' ? module.exports = value : root.Lib = value })(this, 'umd')`,
      'lib/typed.ts': `function greet(): string { return 'typed code' }`,
      'lib/exports.js': `export const greet = () => 'exported'`,
      'lib/main.js': `import './first.css'; import './second.css'; console.log(1)`,
      'lib/first.css': 'p { margin: 1px }',
      'lib/second.css': 'p.a { margin: 2px }',
      'lib/card.module.css': '.card { margin: 3px }',
      'lib/forgotten.module.css': '.lost { margin: 4px }',
    })
    warnings = await viteBuild(project, { mode }, { build: { outDir: '.out' } })
    project.symlink('dist', '.out')
    pageOf = (await import(pathToFileURL(project.path('.out/server/server.js')).href)).default
  })

  test('a classic script keeps its globals', () => {
    expect(
      runInNewContext(
        `${filesOf('classic')
          .map((file) => project.read(file))
          .join(';')};[greet(), Lib].join()`,
      ),
    ).toBe('classic,umd')
    expect(project.read(filesOf('typed')[0])).toContain('typed code')
  })

  test('a module keeps its exports', async () => {
    const code = project.read(filesOf('exports')[0])
    expect(code).toMatch(/exported.*export.*greet/s)
  })

  test("a script's stylesheets come in the order of its imports, though a view names one too", () => {
    const css = filesOf('order')
      .filter((file) => file.endsWith('.css'))
      .map((file) => project.read(file))
    expect(css.join().match(/\dpx/g)).toEqual(['2px', '1px', '2px'])
  })

  test('a CSS module of the server has its rules where a view links it, and a warning where none does', () => {
    const [, className] = /class="(.+?)"/.exec(pageOf('module'))
    expect(project.read(filesOf('module')[0])).toContain(`.${className}{margin:3px}`)
    expect(warnings).toEqual([expect.stringMatching(/forgotten\.module\.css.*unlinked-stylesheet/)])
  })
})

const PRODUCTION = `${SERVERS.express.replace('export default', 'const app =')}
  if (import.meta.env.PROD) app.use(import.meta.env.BASE_URL, express.static(\`\${import.meta.dirname}/../client\`))
  export default app`

const HONO_PRODUCTION = `${SERVERS.hono.replace('export default', 'const app =')}
  import { createAdaptorServer } from '@hono/node-server'
  import { serveStatic } from '@hono/node-server/serve-static'
  const [root, base] = [import.meta.dirname + '/../client', import.meta.env.BASE_URL]
  app.use(base + '*', serveStatic({ root, rewriteRequestPath: (path) => path.slice(base.length - 1) }))
  export default createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false })`

test.each([
  ['Express', '/app/', PRODUCTION],
  ['Express', './', PRODUCTION],
  ['Hono', '/app/', HONO_PRODUCTION],
])("the documented %s server finds its assets under the base '%s'", async (_, base, server) => {
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => void vi.unstubAllEnvs())
  const project = siteWith({ 'server.ts': server }).use('@hono/node-server')
  expect(await viteBuild(project, {}, { base, build: { outDir: '.out' } })).toEqual([])
  const { default: app } = await import(pathToFileURL(project.path('.out/server/server.js')).href)
  const site = await listen(app.listen(0, '127.0.0.1'))
  onTestFinished(() => site.close())
  const [, url] = /href="(.*?)"/.exec(await (await site.get('/')).text())
  expect(await (await site.get(url)).text()).toContain('#010203')
})

test('warns that NODE_ENV=development in .env turns the production code off', async () => {
  for (const name of ['NODE_ENV', 'VITE_USER_NODE_ENV']) vi.stubEnv(name, undefined)
  onTestFinished(() => void vi.unstubAllEnvs())
  const warnings = await viteBuild(siteWith({ 'server.ts': PRODUCTION, '.env': 'NODE_ENV=development' }))
  expect(warnings).toEqual([expect.stringMatching(/server\.ts:8:.*NODE_ENV is "development".*development-build/)])
})
