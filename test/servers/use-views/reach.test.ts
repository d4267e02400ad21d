import express from 'express'
import fastify from 'fastify'
import { describe, expect, test } from 'vitest'
import { build, MODES } from '../../support/index.js'
import { buildViews } from './views-app.js'

const ADAPTER = `'unplugin-view-helpers/express'`

describe.each(MODES)('%s mode', (mode) => {
  test.each([
    ['lib.js', `export * as views from ${ADAPTER}`],
    ['lib.js', `import * as views from ${ADAPTER}\nexport { views }`],
    ['lib.cjs', `exports.views = require(${ADAPTER})`],
  ])('useViews is reached through a %s of: %s', async (file, code) => {
    const entry = `import { views } from './${file}'\nexport const setUp = (app) => views.useViews(app)`
    const { exports } = await build({ [file]: code, 'app/views/index.ejs': 'page', 'entry.ts': entry }, { mode })
    const app = express()
    exports.setUp(app)
    expect(await new Promise((done) => app.render('index', (error, html) => done(error ?? html)))).toBe('page')
  })

  test("useViews takes Nest's application for the app that it wraps", async () => {
    const { useViews, useFastifyViews } = await buildViews({ 'index.ejs': 'page' }, mode)
    const [onExpress, onFastify] = [express(), fastify()]
    useViews({ getHttpAdapter: () => ({ getInstance: () => onExpress }) })
    useFastifyViews({ getHttpAdapter: () => ({ getInstance: () => onFastify }) })
    expect(await new Promise((done) => onExpress.render('index', (error, html) => done(error ?? html)))).toBe('page')
    expect(await onFastify.view('index')).toBe('page')
  })

  test("ejs-mate 2's partial takes locals, a record or a collection", async () => {
    const { useViews, folder } = await buildViews(
      {
        'index.ejs': `<%- partial(view, given) %>`,
        'rows/_blog-post.ejs': `<%= locals.blogPost ?? locals.item %><%- partial('marks') %>`,
        'rows/marks.ejs': `<%= locals.keyInCollection %><%= locals.indexInCollection %><%= locals.mark %><%= locals.lastInCollection ? '.' : ',' %>`,
      },
      mode,
    )
    const app = express().set('views', folder)
    useViews(app, { compat: 'ejs-mate' })
    const render = (given) =>
      new Promise((done) =>
        app.render('index', { view: 'rows/blog-post', given }, (error, html) => done(error ?? html)),
      )
    expect(await render(['a', 'b'])).toBe('a0,b1.')
    expect(await render([])).toBe('')
    expect(await render({ collection: { x: 'a' }, as: 'item', mark: '!' })).toBe('ax0!.')
    expect(await render({ object: 'a', locals: { mark: '!' } })).toBe('a!,')
    expect(await render(new URL('http://site/'))).toBe('http://site/,')
  })

  test("a reply's status and headers may follow its view, and a hook's view still ends the request", async () => {
    const app = fastify()
    const { useFastifyViews } = await buildViews({ 'index.ejs': 'page' }, mode)
    useFastifyViews(app)
    let hasRun = false
    app.get('/after', (_request, reply) => void reply.view('index').code(404).type('text/plain'))
    app.get('/async', async (_request, reply) => void reply.view('index').code(404))
    const preHandler = (_request, reply, done) => {
      reply.view('index').code(404)
      done()
    }
    app.get('/guarded', { preHandler }, async () => {
      hasRun = true
    })
    for (const url of ['/after', '/async', '/guarded']) {
      expect(await app.inject(url), url).toMatchObject({ statusCode: 404, body: 'page' })
    }
    expect((await app.inject('/after')).headers['content-type']).toBe('text/plain')
    expect(hasRun).toBe(false)
  })
})
