import { readFileSync } from 'node:fs'
import { serve } from '@hono/node-server'
import express from 'express'
import fastify from 'fastify'
import { Hono } from 'hono'
import { expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { action as expressAction } from '../../src/entries/express.js'
import { action as fastifyAction } from '../../src/entries/fastify.js'
import { action as fetchAction } from '../../src/entries/fetch.js'
import { Controller } from '../../src/entries/runtime.js'
import { listen } from './site.js'

const PAGE = readFileSync(new URL('../../docs/servers.md', import.meta.url), 'utf8')

/** Runs the lines under a framework's comment in the section on `_method`. */
function withSnippet(framework: string, app) {
  const [snippet] = new RegExp(`^// ${framework}\\b[^]*?(?=\\n\\n|\\n\`\`\`)`, 'm').exec(PAGE)
  new Function('app', 'express', snippet)(app, express)
  return app
}

class NotesController extends Controller {
  async save() {
    return (await this.readForm('note', z.object({ text: z.string() }))).data.text
  }
}

const SERVERS = {
  Express: (app = withSnippet('Express', express())) =>
    app.patch('/', expressAction(NotesController, 'save')).listen(0, '127.0.0.1'),
  Hono: (app = withSnippet('Hono', new Hono())) =>
    serve({ fetch: app.patch('/', fetchAction(NotesController, 'save')).fetch, port: 0, hostname: '127.0.0.1' }),
  async Fastify(app = withSnippet('Fastify', fastify())) {
    await app.post('/', fastifyAction(NotesController, 'save')).listen({ port: 0, host: '127.0.0.1' })
    return app.server
  },
}

test.each(Object.keys(SERVERS))("with the docs' lines for %s, a form reaches an action", async (framework) => {
  const site = await listen(await SERVERS[framework]())
  onTestFinished(() => site.close())
  const response = await site.get('/', { method: 'POST', body: new URLSearchParams('_method=patch&note[text]=Hi') })
  expect(await response.text()).toBe('Hi')
})
