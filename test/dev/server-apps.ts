import { createRequire } from 'node:module'
import { createBuilder, createServer } from 'vite'
import { expect, type TestContext, vi } from 'vitest'
import { viteLogger } from '../support/bundlers.js'
import { BUILT_PACKAGE, createProject, type Files, type Project } from '../support/index.js'
import { type Change, eventually, save, warmUp } from './app.js'

/** The dev server runs the app in a process of its own, which needs this package as JavaScript. */
export const viewHelpers = createRequire(import.meta.url)(`${BUILT_PACKAGE}/dist/entries/vite.js`).default

export const LAYOUT = `<!doctype html>
<html><head><title>Site</title><%= stylesheetLinkTag('app/assets/site') %></head><body><%- body %></body></html>`

/** A site with one page, and no server yet. */
export const SITE = {
  'app/assets/site.css': 'body { color: rgb(1, 2, 3) }',
  'app/views/layouts/home.ejs': LAYOUT,
  'app/views/home/index.ejs': '<h1>Hello</h1>',
  'app/controllers/home_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class HomeController extends Controller { index() { return this.render('index') } }`,
}

const imports = (adapter: string) => `
  import { action } from 'unplugin-view-helpers/${adapter}'
  import { HomeController } from './app/controllers/home_controller.js'`

/** The same routes in each kind of app: the page, and one that answers with the JSON that it is sent. */
export const SERVERS = {
  express: `${imports('express')}
    import express from 'express'
    export default express()
      .get('/', action(HomeController, 'index'))
      .post('/echo', express.json(), (request, response) => response.json(request.body))`,
  fastify: `${imports('fastify')}
    import fastify from 'fastify'
    export default fastify().get('/', action(HomeController, 'index')).post('/echo', async ({ body }) => body)`,
  hono: `${imports('fetch')}
    import { Hono } from 'hono'
    export default new Hono()
      .get('/', action(HomeController, 'index'))
      .post('/echo', async (context) => context.json(await context.req.json()))`,
  fetch: `${imports('fetch')}
    export default {
      fetch: async (request: Request) =>
        request.method === 'POST' ? Response.json(await request.json()) : action(HomeController, 'index')(request),
    }`,
}

/** As express-generator writes one. */
export const COMMONJS_APP = {
  'package.json': '{}',
  'server.js': `
    var express = require('express')
    var path = require('path')
    process.env.LOAD_ORDER = 'app first'
    var routes = require('./routes')
    var app = express()
    require('unplugin-view-helpers/express').useViews(app)
    app.use(express.static(path.join(__dirname, 'static')))
    app.use('/', routes)
    if (require.main === module && !module.parent) process.env.VITEST || console.log('would listen')
    module.exports = app`,
  'routes/index.js': `'use strict'
    const order = process.env.LOAD_ORDER
    const { title } = require('../config.json')
    module.exports = require('express').Router()
      .get('/', (request, response) => response.render('index', { title, order, folder: require('path').basename(__dirname) }))`,
  'config.json': '{ "title": "Old" }',
  'static/robots.txt': 'no robots',
  'views/index.ejs': '<h1><%= title %>, <%= order %>, in <%= folder %></h1>',
}

export function siteWith(files: Files) {
  return createProject({ ...SITE, ...files }).use('express', 'fastify', 'hono')
}

export function recordingLogger(lines: string[]) {
  const record = (text: string) => void lines.push(text)
  return viteLogger(record, record)
}

/** Vite's dev server on a free port, until the test ends. */
export async function serveSite(
  { onTestFinished }: TestContext,
  project: Project,
  options = {},
  config: Record<string, any> = {},
) {
  const logged: string[] = []
  const vite = await createServer({
    root: project.root,
    configFile: false,
    customLogger: recordingLogger(logged),
    plugins: [viewHelpers({ server: 'server.ts', dts: false, ...options })],
    ...config,
    server: { host: '127.0.0.1', port: 0, ...config.server },
  })
  onTestFinished(() => vite.close())
  await vite.listen()
  const origin = `http://127.0.0.1:${vite.httpServer.address().port}`
  async function request(path: string, init?: RequestInit) {
    const response = await fetch(origin + path, init)
    return { status: response.status, headers: response.headers, text: await response.text() }
  }
  return {
    vite,
    origin,
    logged,
    request,
    /** As a browser asks for a page. */
    visit: (path = '/') => request(path, { headers: { accept: 'text/html' } }),
  }
}

export const VIEW = 'app/views/home/index.ejs'

/** Adds `change`, which returns once the browser has been told to reload. */
export async function serveAndWatch(context: TestContext, project: Project, options = {}, view = VIEW) {
  const site = await serveSite(context, project, options)
  const sent = vi.spyOn(site.vite.environments.client.hot, 'send')
  const reloadsFor = (file: string) => sent.mock.calls.filter(([{ triggeredBy }]) => triggeredBy === project.path(file))
  await warmUp(project, view, () => reloadsFor(view).length > 0)
  return {
    ...site,
    async change(change: Change) {
      sent.mockClear()
      await save(project, change)
      await eventually(() => expect(reloadsFor(change[0]), `a reload for ${change[0]}`).not.toEqual([]))
    },
  }
}

/** Does what `vite build` does, and returns its warnings. */
export async function viteBuild(project: Project, options = {}, config = {}) {
  const warnings: string[] = []
  const plugins = [viewHelpers({ server: 'server.ts', dts: false, ...options })]
  const settings = { root: project.root, configFile: false, logLevel: 'warn', plugins, ...config } as const
  await (await createBuilder({ ...settings, customLogger: recordingLogger(warnings) }, null)).buildApp()
  return warnings.filter((text) => !text.includes('PLUGIN_TIMINGS'))
}
