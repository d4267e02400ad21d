// The `server` option, with entries as people write them.
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { connect as connectHttp2 } from 'node:http2'
import { text as readText } from 'node:stream/consumers'
import { io } from 'socket.io-client'
import { expect, test, vi } from 'vitest'
import WebSocket from 'ws'
import { createProject, MODES } from '../support/index.js'
import { SERVERS, serveAndWatch, serveSite, siteWith, VIEW } from './server-apps.js'

vi.setConfig({ maxConcurrency: 4 })

const APP = `
  import http from 'node:http'
  import express from 'express'
  const makeApp = () => express().get('/', (request, response) => response.send('the site'))`
const LISTEN = `listen(0, '127.0.0.1')`
const site = (files) => createProject(files).use('express', 'fastify', 'ws', 'socket.io')

test.concurrent.for([
  ['listens on a server', `http.createServer(makeApp()).${LISTEN}`],
  [
    'listens later',
    `async function bootstrap() { await new Promise((go) => setTimeout(go, 50)); makeApp().${LISTEN} }\nbootstrap()`,
  ],
  [
    'listens after a server for metrics',
    `http.createServer((_, response) => response.end('metrics')).${LISTEN}; makeApp().${LISTEN}`,
  ],
  ['listens as the main module', `if (require.main === module) makeApp().listen(1, '127.0.0.1')`],
  ['exports a factory', 'export default async (options) => makeApp()'],
  ['exports a server', 'export default http.createServer(makeApp())'],
  ['exports a handler that passes its arguments on', 'const app = makeApp(); export default (...args) => app(...args)'],
])('serves an entry that %s', async ([, code], context) => {
  const { request } = await serveSite(context, site({ 'server.ts': `${APP}\n${code}` }))
  expect((await request('/')).text).toBe('the site')
})

test.concurrent("runs express-generator's bin/www, and starts afresh after each edit", async (context) => {
  const project = site({
    'package.json': '{}',
    'bin/www': `#!/usr/bin/env node\nrequire('../app'); require('../routes'); require('http').createServer(require('../app')).${LISTEN}`,
    'app.js': `module.exports = require('express')(); require('unplugin-view-helpers/express').useViews(module.exports)`,
    'node_modules/models/index.js': `const names = new Set()
      module.exports = (name) => { if (names.has(name)) throw new Error('registered twice'); names.add(name) }`,
    'routes/index.js': `require('models')('user')
      for (const name of require('fs').readdirSync(__dirname + '/pages')) require('./pages/' + name)`,
    'routes/pages/home.js': `require('../../app').get('/', (request, response) => response.send('old ' + process.pid))`,
    'views/index.ejs': '',
  })
  const options = { server: 'bin/www', viewsDir: 'views' }
  const { request, change } = await serveAndWatch(context, project, options, 'views/index.ejs')
  const [text, pid] = (await request('/')).text.split(' ')
  expect(text).toBe('old')
  await change(['routes/pages/home.js', project.read('routes/pages/home.js').replace("'old ' + process.pid", "'new'")])
  expect((await request('/')).text).toBe('new')
  expect(() => process.kill(Number(pid), 0)).toThrow('ESRCH')
  await change([
    'routes/pages/more.js',
    `require('../../app').get('/more', (request, response) => response.send('more'))`,
  ])
  expect((await request('/more')).text).toBe('more')
})

test.concurrent('shows a crash, and starts again', async (context) => {
  const server = `${APP}\nexport default makeApp().get('/crash', () => void setTimeout(() => { throw new Error('late') }))`
  const { request } = await serveSite(context, site({ 'server.ts': server }))
  expect(await request('/crash')).toMatchObject({ status: 500, text: expect.stringMatching(/late[\s\S]*server\.ts:5/) })
  expect((await request('/')).text).toBe('the site')
})

test.concurrent("passes WebSockets on to the app, beside Vite's own", async (context) => {
  const server = `${APP}
    import { Server } from 'socket.io'
    import { WebSocketServer } from 'ws'
    const app = makeApp()
    const server = new http.Server(app)
    new Server(server).on('connection', (socket) => socket.emit('hello', 'socket.io'))
    const plain = new WebSocketServer({ noServer: true })
    server.on('upgrade', (request, socket, head) => request.url === '/ws' &&
      plain.handleUpgrade(request, socket, head, (client) => client.on('message', (data) => client.send(data))))
    export default app`
  const { origin } = await serveSite(context, site({ 'server.ts': server }))
  const plain = new WebSocket(`${origin}/ws`).on('open', () => plain.send('echo'))
  const vites = new WebSocket(origin, 'vite-hmr')
  const clients = ['polling', 'websocket'].map((name) => io(origin, { transports: [name], forceNew: true }))
  const events = [once(plain, 'message'), once(vites, 'message'), ...clients.map((each) => once(each, 'hello'))]
  const heard = (await Promise.all(events)).map(([data]) => String(data))
  for (const each of [plain, vites, ...clients]) each.close()
  expect(heard).toEqual(['echo', '{"type":"connected"}', 'socket.io', 'socket.io'])
})

test.concurrent.for(['express', 'fastify', 'hono'])('serves an app of %s over HTTP/2', async (kind, context) => {
  const project = siteWith({
    'server.ts': SERVERS[kind].replace('response.json(request.body)', 'response.json(request.secure && request.body)'),
  })
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', 'key', '-out', 'cert']
  const subject = ['-subj', '/CN=site', '-addext', 'subjectAltName=IP:127.0.0.1']
  execFileSync('openssl', ['req', '-x509', ...key, ...subject], { cwd: project.root, stdio: 'ignore' })
  const https = { key: project.read('key'), cert: project.read('cert') }
  const { origin } = await serveSite(context, project, {}, { server: { https } })
  const client = connectHttp2(origin.replace('http', 'https'), { ca: https.cert })
  expect(await readText(client.request({ ':path': '/' }))).toMatch(/@vite\/client.*<h1>Hello/s)
  const post = client.request({ ':path': '/echo', ':method': 'POST', 'content-type': 'application/json' })
  expect(await readText(post.end('{"a":1}'))).toBe('{"a":1}')
  client.close()
})

test.concurrent.for(MODES)('a broken view fails only its own pages, in %s mode', async (mode, context) => {
  const project = siteWith({
    'server.ts': `import { HomeController } from './app/controllers/home_controller.js'
      export default { fetch: ({ url }) => new Response(new HomeController().render(url.split('/').pop())) }`,
    'app/views/home/broken.ejs': '<% ( %>',
  })
  const { request, change } = await serveAndWatch(context, project, { mode }, VIEW)
  expect((await request('/index')).text).toContain('Hello')
  expect(await request('/broken')).toMatchObject({ status: 500, text: expect.stringContaining('broken.ejs:1:') })
  await change(['app/views/home/broken.ejs', 'mended'])
  expect((await request('/broken')).text).toContain('mended')
})

test.concurrent("serves a public folder's index.html as the built server does: after the routes", async (context) => {
  const files = { 'public/index.html': 'shadowed', 'public/docs/index.html': 'the docs' }
  const { request } = await serveSite(context, site({ ...files, 'server.ts': `${APP}\nexport default makeApp()` }))
  expect((await request('/')).text).toBe('the site')
  expect((await request('/docs/')).text).toBe('the docs')
  expect((await request('/docs?a=1', { redirect: 'manual' })).headers.get('location')).toBe('/docs/?a=1')
  expect((await request('/other/')).status).toBe(404)
})

test.concurrent('leaves the public folder to an app that serves it, in TypeScript for CommonJS', async (context) => {
  const server = `${APP}
    const join: Function = require('node:path').join
    export default express()
      .use((request, response, next) => (request.query.key ? next() : response.sendStatus(404)))
      .use(express.static(join(__dirname, 'public')))`
  const files = { 'server.ts': server, 'public/report.txt': 'private', 'public/docs/index.html': 'private' }
  const { request } = await serveSite(context, site(files))
  for (const path of ['/report.txt', '/public/report.txt', '/docs/']) expect((await request(path)).status).toBe(404)
  expect((await request('/report.txt?key=1')).text).toBe('private')
})
