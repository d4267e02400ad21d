import { once } from 'node:events'
import { createServer } from 'node:net'
import { describe, expect, test, vi } from 'vitest'
import viewHelpers from '../../src/entries/index.js'
import { BUNDLERS, createProject, MODES } from '../support/index.js'
import { eventually, pause } from './app.js'
import {
  COMMONJS_APP,
  SERVERS,
  serveAndWatch,
  serveSite,
  siteWith,
  VIEW,
  viewHelpers as vitePlugin,
} from './server-apps.js'

const CLIENT = '<script type="module" src="/@vite/client"></script>'

vi.setConfig({ maxConcurrency: 6 })

describe.concurrent.each(Object.keys(SERVERS))('an app of %s', (kind) => {
  test.for(MODES)('is served with the client, shows faults and recovers, in %s mode', async (mode, context) => {
    const { visit, request, change } = await serveAndWatch(context, siteWith({ 'server.ts': SERVERS[kind] }), { mode })
    const page = await visit()
    expect(page.text).toContain(`<head>${CLIENT}<title>`)
    expect(page.text).toContain('href="/app/assets/site.css"')
    expect((await request('/app/assets/site.css', { headers: { accept: 'text/css' } })).text).toContain('rgb(1, 2, 3)')
    const json = { method: 'POST', body: '{"a":"é"}', headers: { 'content-type': 'application/json' } }
    expect((await request('/echo', json)).text).toBe('{"a":"é"}')

    for (const broken of ['one\n<%= 1 +* 2 %>', 'one\n<%= null.name %>']) {
      await change([VIEW, broken])
      const fault = await visit()
      expect(fault.status).toBe(500)
      expect(fault.headers.get('content-type')).toContain('text/html')
      expect(fault.text).toContain('app/views/home/index.ejs:2:')
      expect(fault.text).toContain(CLIENT)
    }
    await change([VIEW, 'mended'])
    expect((await visit()).text).toContain('mended')
  })
})

test.concurrent('puts the client into pages however they are written, and into nothing else', async (context) => {
  const server = `
    import { brotliCompressSync, gzipSync } from 'node:zlib'
    const PAGE = '<!-- <head> --><!DOCTYPE html>\\n<html lang="é"><head><title>é</title></head></html>'
    const html = { 'content-type': 'text/html' }
    let finish
    const routes = {
      gzip: (response) => response.writeHead(200, { ...html, 'content-encoding': 'gzip' }).end(gzipSync(PAGE)),
      br: (response) => response.writeHead(200, 'Fine', ['content-type', 'text/html', 'content-encoding', 'br']).end(brotliCompressSync(PAGE)),
      sized: (response) => response.writeHead(200, { ...html, 'content-length': Buffer.byteLength(PAGE) }).end(PAGE),
      bytes(response) {
        response.setHeader('content-type', 'text/html')
        for (const byte of Buffer.from(PAGE)) response.write(Buffer.of(byte))
        response.end()
      },
      stream(response) {
        response.writeHead(200, html).write('<html><head><title>early')
        finish = () => response.end('late')
      },
      finish: (response) => response.end(void finish()),
      own: (response) => response.writeHead(200, html).end('<head><script src="/@vite/client" type="module"></script>'),
      fragment: (response) => response.writeHead(200, html).end('<header>a</header>'),
      json: (response) => response.writeHead(500, { 'content-type': 'application/json' }).end('"<html>"'),
      download: (response) => response.writeHead(200, { ...html, 'content-disposition': 'attachment' }).end(PAGE),
      policy(response, url) {
        response.writeHead(200, { ...html, 'content-security-policy': url.searchParams.get('is') }).end(PAGE)
      },
    }
    export default (request, response) => {
      const url = new URL(request.url, 'http://site')
      routes[url.pathname.slice(1)](response, url)
    }`
  const { request, visit, origin } = await serveSite(context, createProject({ 'server.ts': server }))
  for (const path of ['/gzip', '/br', '/sized', '/bytes']) {
    const { text } = await request(path)
    expect(text, path).toBe(
      `<!-- <head> --><!DOCTYPE html>\n<html lang="é"><head>${CLIENT}<title>é</title></head></html>`,
    )
  }

  const reader = (await fetch(`${origin}/stream`)).body.pipeThrough(new TextDecoderStream()).getReader()
  expect((await reader.read()).value).toBe(`<html><head>${CLIENT}<title>early`)
  await request('/finish')
  expect((await reader.read()).value).toBe('late')

  expect((await request('/own')).text.match(/@vite/g)).toHaveLength(1)
  expect((await request('/fragment')).text).toBe('<header>a</header>')
  expect((await visit('/fragment')).text).toBe(`${CLIENT}<header>a</header>`)
  expect((await request('/json')).text).toBe('"<html>"')
  expect((await visit('/download')).text).not.toContain('@vite')

  const policyFor = async (policy: string) => {
    const { text, headers } = await request(`/policy?is=${encodeURIComponent(policy)}`)
    return headers.get('content-security-policy').replaceAll(/<script .*? nonce="(.+?)"/.exec(text)[1], 'N')
  }
  expect(await policyFor("default-src 'none'")).toBe(
    "default-src 'none'; worker-src blob:; script-src 'nonce-N'; style-src 'nonce-N'; connect-src ws: wss:",
  )
  expect(await policyFor("script-src 'unsafe-inline'; img-src a")).toBe(
    "script-src 'unsafe-inline' 'self'; img-src a; worker-src 'unsafe-inline' blob:",
  )
})

test.concurrent("gives the app its own URLs, whatever files there are and whatever Vite's base", async (context) => {
  const files = {
    'server.ts': 'export default (request, response) => response.end(`${request.method} ${request.url}`)',
    'users.ts': 'export {}',
    'public/robots.txt': 'no robots',
  }
  const { request } = await serveSite(context, createProject(files))
  for (const path of ['/users', '/server?a.b', '/feed.xml', '/@ada'])
    expect((await request(path)).text).toBe(`GET ${path}`)
  expect((await request('/users', { method: 'OPTIONS' })).text).toBe('OPTIONS /users')
  expect((await request('/robots.txt')).text).toBe('no robots')

  const based = await serveSite(context, createProject(files), {}, { base: '/static/' })
  for (const path of ['/', '/users', '/static/feed.xml']) expect((await based.request(path)).text).toBe(`GET ${path}`)
  expect((await based.request('/static/robots.txt')).text).toBe('no robots')
})

test.concurrent("starts the URLs of assets with Vite's server.origin", async (context) => {
  const config = { base: '/static/', server: { origin: 'http://127.0.0.1:8080' } }
  const { text } = await (await serveSite(context, siteWith({ 'server.ts': SERVERS.fetch }), {}, config)).visit()
  expect(text).toContain('href="http://127.0.0.1:8080/static/app/assets/site.css"')
  expect(text).toContain('src="http://127.0.0.1:8080/static/@vite/client"')
})

test.concurrent('keeps all state through an edit of a view, and none through any other', async (context) => {
  const project = siteWith({
    'store.ts': 'export const store = { count: 0 }',
    'server.ts': `
      import { HomeController } from './app/controllers/home_controller.js'
      import { store } from './store.js'
      let count = 0
      export default { fetch: () => new Response([++count, ++store.count, new HomeController().index()].join()) }`,
  })
  const { request, change } = await serveAndWatch(context, project)
  expect((await request('/')).text).toMatch(/^1,1,/)
  await change([VIEW, 'edited'])
  expect((await request('/')).text).toMatch(/^2,2,.*edited/s)
  await change(['app/helpers/home_helper.ts', 'export const added = () => 1'])
  expect((await request('/')).text).toMatch(/^1,1,/)
})

test.concurrent('follows edits that change what other views and the types take from a view', async (context) => {
  const project = siteWith({
    'server.ts': SERVERS.fetch,
    [VIEW]: `<%- include('row.html', { name: 'Ada' }) %>`,
    'app/views/home/row.html': '<%= name %>',
    'app/views/drafts/broken.ejs': '<% ( %>',
  })
  const options = { viewExtensions: ['.ejs', '.html'], excludeViews: ['drafts/**'], dts: 'types.d.ts' }
  const { visit, change, logged } = await serveAndWatch(context, project, options)
  const after = async (text: string) => {
    await change(['app/views/home/row.html', text])
    return (await visit()).text
  }
  expect((await visit()).text).toContain('<body>Ada</body>')
  expect(await after('<%= name %>!')).toContain('<body>Ada!</body>')
  expect(await after('<%# locals: { name: string, age: number } %>')).toContain('needs the local "age"')
  expect(project.read('types.d.ts')).toContain('age: number')
  expect(await after('<%= name %>?')).toContain('<body>Ada?</body>')
  expect(await after(`<% contentFor('titel', 'a') %><%= contentFor('title') %>`)).toContain('<body></body>')
  await eventually(() => expect(logged.join()).toContain('titel'))
})

const COUNTING_SERVER = `
  import { HomeController } from './app/controllers/home_controller.js'
  let count = 0
  const page = (url) => new HomeController().renderAsync(url.split('/').pop(), {}, { layout: false })
  export default { fetch: async ({ url }) => new Response(\`\${++count} \${await page(url)}\`) }`

test.concurrent.for(MODES)('loads only the views that are rendered, in %s mode', async (mode, context) => {
  const project = siteWith({
    'server.ts': COUNTING_SERVER,
    'app/helpers/home_helper.ts': `export const shout = (text) => text + '!'`,
    'app/controllers/other_controller.ts': `
      import { Controller } from 'unplugin-view-helpers/runtime'
      export class OtherController extends Controller {}
      throw new Error('never imported')`,
    'app/views/home/tree.ejs': `(<% if (!locals.isLeaf) { %><%- include('twig') %><% } %>)`,
    'app/views/home/twig.ejs': `<%= shout('a') %><%- include('tree', { isLeaf: true }) %>`,
    'app/views/home/later.ejs': 'old',
    'app/views/home/broken.ejs': '<% ( %>',
  })
  const { vite, request, change, logged } = await serveAndWatch(context, project, { mode })
  const loadedViews = () =>
    [...vite.environments.ssr.moduleGraph.idToModuleMap.values()]
      .flatMap(({ id, transformResult }) => (transformResult && /(\w+)\.ejs$/.exec(id)?.[1]) || [])
      .sort()
  expect((await request('/tree')).text).toBe('1 (a!())')
  expect(loadedViews()).toEqual(['tree', 'twig'])

  await change(['app/views/home/later.ejs', 'new'])
  expect((await request('/later')).text).toBe('2 new')
  await change(['app/views/home/twig.ejs', 'b'])
  expect((await request('/tree')).text).toBe('3 (b)')
  await eventually(() => expect(logged.join()).toContain('broken.ejs:1:'))
  await change(['app/views/home/later.ejs', `<% linkTo('a', '/') %>`])
  await change(['app/views/home/index.ejs', `<% linkTo('b', '/') %>`])
  await eventually(() => expect(logged.join()).toMatch(/index\.ejs:1:.*dropped-markup/))
  expect(logged.filter((line) => line.includes('broken.ejs:1:'))).toHaveLength(1)
})

test.concurrent("under the defaults of 0.3, an edit's errors show at once, and its warnings follow", async (context) => {
  const project = siteWith({
    'server.ts': `import { HomeController } from './app/controllers/home_controller.js'
      let count = 0
      export default { fetch: () => new Response(\`\${++count} \${new HomeController().index()}\`) }`,
    'app/controllers/home_controller.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
      export class HomeController extends Controller {
        index() { return this.render('index', { title: 'A' }, { layout: false }) }
      }`,
    [VIEW]: `<%- include('head') %><%= title %></main>`,
    'app/views/home/head.ejs': '<main><%- title %>',
  })
  const { request, change, logged } = await serveAndWatch(context, project, { defaults: '0.3' })
  const after = async (text: string) => {
    await change([VIEW, `<%- include('head') %>${text}</main>`])
    return (await request('/')).text
  }
  const count = (code: string) => logged.filter((line) => line.includes(`[${code}]`)).length
  expect((await request('/')).text).toBe('1 <main>AA</main>')
  await eventually(() => expect(count('unescaped-output')).toBeGreaterThan(0))
  await pause(2000)
  const warnedOfHead = count('unescaped-output')

  expect(await after('<b><%= title %>')).toBe('2 <main>A<b>A</main>')
  await eventually(() => expect(count('bad-html')).toBe(1))
  expect(count('unescaped-output')).toBe(warnedOfHead)
  expect(await after('<script>f(<%= title %>)</script>')).toBe('3 <main>A<script>f("A")</script></main>')
  expect(await after('<%= titel %>')).toContain('unknown-name')
  expect(await after('<%= titel %>!')).toContain('unknown-name')
  expect(await after('<%= title %>')).toBe('6 <main>AA</main>')
  expect(await after('<% if (true) { %><a href="<% } %><%= title %>')).toContain('unknown-context')
})

test.concurrent("gives a view what Vite and the other plugins give any of the app's modules", async (context) => {
  const project = siteWith({
    'server.ts': `import { store } from './store.js'\nstore.name = 'shared'\n${COUNTING_SERVER}`,
    'store.ts': `export const store: { name?: string } = {}`,
    'unused.ts': `export * from './deep.js'`,
    'deep.ts': `export const deep: string = 'deep'`,
    'app/views/home/index.ejs': `<%= MARK %> <%= (await import('../../../deep.js')).deep %> await __vite_ssr_import__("a")`,
  })
  const imports = `import { store } from '/store.ts'; import { deep } from '/unused.ts'; import path from 'node:path';`
  const injecting = {
    name: 'injecting',
    transform: (code, id) =>
      id.endsWith('index.ejs') ? `${imports}globalThis.MARK = [store.name, deep, path.sep, VERSION];${code}` : null,
  }
  const plugins = [vitePlugin({ server: 'server.ts', dts: false }), injecting]
  const { request } = await serveSite(context, project, {}, { plugins, define: { VERSION: '7' } })
  expect((await request('/index')).text).toBe('1 shared,deep,/,7 deep await __vite_ssr_import__("a")')
})

test.concurrent('recovers once a file that was missing is written', async (context) => {
  const { visit, change } = await serveAndWatch(
    context,
    siteWith({
      'server.ts': `export { default } from './lib/app.js'`,
      'lib/app.ts': `export { default } from './later.js'`,
    }),
  )
  expect(await visit()).toMatchObject({ status: 500, text: expect.stringContaining('later.js') })
  await change(['lib/later.ts', `export default { fetch: () => new Response('here') }`])
  expect((await visit()).text).toBe('here')
})

test.concurrent.for([
  ['express', `.use((request, response) => response.end(TEXT))`, `app.listen(PORT, '127.0.0.1')`],
  ['fastify', `.get('/', async () => TEXT)`, `app.listen({ port: PORT, host: '127.0.0.1' }, () => {})`],
])(
  'serves an entry of %s that listens by itself, and warns of its port',
  async ([framework, route, listen], context) => {
    const probe = createServer().listen(0, '127.0.0.1')
    await once(probe, 'listening')
    const { port } = probe.address()
    await once(probe.close(), 'close')
    const entry = (text: string, ownPort: number) => `
    import create from '${framework}'
    const [TEXT, PORT] = ['${text}', ${ownPort}]
    const app = create()${route}
    ${listen}
    ${text === 'not exported' ? '' : 'export default app'}`
    const project = siteWith({ 'server.ts': entry('not exported', port) })
    const { visit, change, logged, origin } = await serveAndWatch(context, project)
    const ownPortSays = (text: string) =>
      eventually(async () => expect(await (await fetch(`http://127.0.0.1:${port}`)).text()).toBe(text))
    expect((await visit()).text).toBe('not exported')
    await ownPortSays('not exported')
    expect(logged.join()).toContain('server-listens')

    await change(['server.ts', entry('exported', port)])
    expect((await visit()).text).toBe('exported')
    await ownPortSays('exported')

    await change(['server.ts', entry('on the port of Vite', Number(new URL(origin).port))])
    expect((await visit()).text).toBe('on the port of Vite')
    await eventually(() => expect(logged.join()).toContain('EADDRINUSE'))
  },
)

test.concurrent('serves and reloads a CommonJS app', async (context) => {
  const project = createProject(COMMONJS_APP).use('express')
  const options = { server: 'server.js', viewsDir: 'views' }
  const { request, change } = await serveAndWatch(context, project, options, 'views/index.ejs')
  expect((await request('/')).text).toContain('<h1>Old, app first, in routes</h1>')
  expect((await request('/robots.txt')).text).toBe('no robots')
  await change(['config.json', '{ "title": "New" }'])
  expect((await request('/')).text).toContain('<h1>New,')
  await change(['views/index.ejs', '<%= title %>!'])
  expect((await request('/')).text).toBe('New!')
  await change(['routes/index.js', 'module.exports = 1\nlet x = = 2'])
  expect((await request('/')).text).toContain('routes/index.js:2')
  await change(['routes/index.js', `sloppy = 'loose'; module.exports = (request, response) => response.send(sloppy)`])
  expect((await request('/')).text).toBe('loose')
})

test.concurrent.for(MODES)(
  'serves and reloads the CommonJS controller and helper of such an app, in %s mode',
  async (mode, context) => {
    const helper = 'app/helpers/application_helper.js'
    const project = createProject({
      ...COMMONJS_APP,
      'server.js': COMMONJS_APP['server.js'].replace(
        'useViews(app)',
        `useViews(app, { controller: require('./app/controllers/application_controller') })`,
      ),
      'app/controllers/application_controller.js': `
      const { Controller } = require('unplugin-view-helpers/runtime')
      module.exports = class ApplicationController extends Controller {
        static { this.helperMethod('user') }
        user() { return 'Ada' }
      }`,
      [helper]: 'exports.styled = (text) => text.toUpperCase()',
      'views/index.ejs': '<%= styled(user()) %>',
    }).use('express')
    const options = { server: 'server.js', viewsDir: 'views', mode }
    const { request, change } = await serveAndWatch(context, project, options, 'views/index.ejs')
    expect((await request('/')).text).toBe('ADA')
    await change([helper, 'exports.styled = (text) => text.toLowerCase()'])
    expect((await request('/')).text).toBe('ada')
  },
)

test.concurrent.for([
  ['export const app = {}', 'The default export of server.ts is undefined'],
  ['export default () => new Response()', 'export default { fetch: handler }'],
  ['export default { fetch() {} }', 'returned undefined'],
])('says what is wrong with `%s`', async ([server, message], context) => {
  const { text } = await (await serveSite(context, createProject({ 'server.ts': server }))).visit()
  expect(text).toContain(message)
  expect(text).toContain('[bad-server]')
})

test.concurrent('refuses a file that is absent, and a manifest beside it', async (context) => {
  await expect(serveSite(context, createProject({}))).rejects.toThrow(
    /"server" names .*server\.ts, which is not a file/,
  )
  expect(() => viewHelpers.vite({ server: 'a.ts', manifest: 'b.json' })).toThrow(`can't be combined`)
})

test.concurrent.for(BUNDLERS.filter((bundler) => bundler !== 'vite'))('%s refuses the option', (bundler) => {
  expect(() => viewHelpers[bundler]({ server: 'server.ts' })).toThrow(`"server" works only in Vite, not in ${bundler}`)
})
