import compression from 'compression'
import express from 'express'
import session from 'express-session'
import fastify from 'fastify'
import multer from 'multer'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { action, useRoutes } from '../../src/entries/express.js'
import { action as fastifyAction } from '../../src/entries/fastify.js'
import { Controller, defineRoutes, resources } from '../../src/entries/runtime.js'
import { multipart } from './form-site.js'
import { listen } from './site.js'

async function siteOf(server) {
  const site = await listen(server)
  onTestFinished(() => site.close())
  return site
}

function warnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  return warn.mock.calls
}

function guardedBy(guard) {
  class PagesController extends Controller {
    show = () => 'page'
  }
  PagesController.beforeAction(guard)
  return PagesController
}

test("a redirect from session.save's callback is dropped, while express-session still holds the page back", async () => {
  const logged = warnings()
  const controller = guardedBy(({ request }) => {
    request.session.returnTo = '/'
    request.session.save(() => {
      request.session.changed = true
      request.res.redirect('/login')
    })
  })
  const app = express().use(
    session({ secret: 'test', resave: true, saveUninitialized: false }),
    compression({ threshold: 0 }),
  )
  const site = await siteOf(app.get('/', action(controller, 'show')).listen(0, '127.0.0.1'))
  const response = await site.get('/')
  expect([response.status, await response.text()]).toEqual([200, 'page'])
  expect(logged).toEqual([[expect.stringContaining('[late-answer]')]])
})

test("so is an answer that comes while Fastify's hooks still hold the page back", async () => {
  const logged = warnings()
  let answerLate
  const controller = guardedBy(({ serverContext }) => {
    answerLate = () => serverContext.send('late')
  })
  const app = fastify().addHook('onSend', async (_request, _reply, payload) => {
    if (payload === 'page') process.nextTick(answerLate)
    return new Promise((resolve) => setImmediate(resolve, payload))
  })
  await app.get('/', fastifyAction(controller, 'show')).listen({ port: 0, host: '127.0.0.1' })
  expect(await (await (await siteOf(app.server)).get('/')).text()).toBe('page')
  expect(logged).toEqual([[expect.stringContaining('[late-answer]')]])
})

test('compression holds no event back', async () => {
  class EventsController extends Controller {
    show() {
      const source = new ReadableStream({ start: (out) => out.enqueue(new TextEncoder().encode('data: 1\n\n')) })
      return new Response(source, { headers: { 'content-type': 'text/event-stream' } })
    }
  }
  const site = await siteOf(express().use(compression(), action(EventsController, 'show')).listen(0, '127.0.0.1'))
  const { value } = await (await site.get('/')).body.getReader().read()
  expect(new TextDecoder().decode(value)).toBe('data: 1\n\n')
})

test('a guard can run multer on a body in which useRoutes has looked for _method', async () => {
  const upload = multer().single('photo')
  class PhotosController extends guardedBy(
    ({ request, serverContext }) => new Promise((resolve) => upload(request, serverContext, resolve)),
  ) {
    async update() {
      const { data } = await this.readForm(z.object({ photo: z.file() }))
      return `${this.request.file.size} ${data.photo.size}`
    }
  }
  const app = express()
  useRoutes(app, defineRoutes({ ...resources('photos', { only: 'update' }) }), { photos: PhotosController })
  const body = multipart([
    ['_method', 'patch'],
    ['photo', new File(['x'.repeat(100_000)], 'a.png')],
  ])
  const site = await siteOf(app.listen(0, '127.0.0.1'))
  expect(await (await site.get('/photos/1', { method: 'POST', body })).text()).toBe('100000 100000')
})

test("an action can be Fastify's page for an unknown path", async () => {
  const controller = guardedBy(() => {})
  controller.prototype.notFound = function () {
    this.response.status = 404
    return 'No page'
  }
  const { statusCode, body } = await fastify().setNotFoundHandler(fastifyAction(controller, 'notFound')).inject('/no')
  expect([statusCode, body]).toEqual([404, 'No page'])
})
