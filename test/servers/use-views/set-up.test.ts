// A CommonJS app with its views left where they are, and the slips of setting one up.
import express from 'express'
import fastify from 'fastify'
import { describe, expect, onTestFinished, test } from 'vitest'
import { useViews } from '../../../src/entries/express.js'
import { build, MODES } from '../../support/index.js'
import { listen } from '../site.js'
import { buildViews, requireHere } from './views-app.js'

const render = (app, name: string) =>
  new Promise((resolve, reject) => app.render(name, (error, html) => (error ? reject(error) : resolve(html))))

describe.each(MODES)('%s mode', (mode) => {
  test('a CommonJS app and its router render compiled views, with no views on disk', async () => {
    const files = {
      'views/index.ejs': `<%= linkTo(title, '/') %>`,
      'views/error.ejs': '<%= message %>',
      'routes/index.cjs': `module.exports = (express) =>
        express.Router().get('/', (req, res) => res.render('index', { title: 'Express' }))`,
      'app.cjs': `module.exports = (express, root) => {
        var app = express()
        app.set('views', root + '/views')
        app.set('view engine', 'ejs')
        require('unplugin-view-helpers/express').useViews(app)
        app.use('/', require('./routes/index.cjs')(express))
        app.use((req, res) => { res.locals.message = 'Not Found'; res.status(404).render('error') })
        return app
      }`,
      'entry.ts': `export { default as createApp } from './app.cjs'`,
    }
    const { project, exports } = await build(files, { mode, viewsDir: 'views' })
    project.remove('views')
    for (const version of ['express', 'express-4']) {
      const site = await listen(exports.createApp(requireHere(version), project.root).listen(0, '127.0.0.1'))
      onTestFinished(() => site.close())
      expect(await (await site.get('/')).text()).toBe('<a href="/">Express</a>')
      expect(await (await site.get('/nowhere')).text()).toBe('Not Found')
    }
  })
})

test('an app that was not built is told that views need the plugin', async () => {
  const app = express()
  useViews(app)
  await expect(render(app, 'index')).rejects.toThrow(/plugin.*\[missing-view]/)
})

test('an app whose build found no views is told where it looked', async () => {
  const files = { 'views/index.ejs': 'page', 'entry.ts': `export { useViews } from 'unplugin-view-helpers/express'` }
  const { project, exports } = await build(files)
  const app = express().set('views', project.path('views'))
  exports.useViews(app)
  await expect(render(app, 'index')).rejects.toThrow(/found none in "app\/views".*"viewsDir"/)
})

test("another folder's view is never taken for the compiled one of its name", async () => {
  const built = await buildViews({ 'index.ejs': 'the site' }, 'compiled', { 'admin/views/index.ejs': 'the admin' })
  const before = process.cwd()
  process.chdir(built.project.root)
  onTestFinished(() => process.chdir(before))

  const admin = express().set('views', 'admin/views')
  built.useViews(admin)
  await expect(render(admin, 'index')).rejects.toThrow('[bad-views-option]')
  const plugin = fastify()
  built.useFastifyViews(plugin, { root: 'admin/views' })
  await expect(plugin.view('index')).rejects.toThrow('[bad-views-option]')

  const fromRoot = express().set('views', '.')
  built.useViews(fromRoot)
  expect(await render(fromRoot, 'views/index')).toBe('the site')
})
