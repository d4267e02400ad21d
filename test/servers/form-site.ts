import { serve } from '@hono/node-server'
import express from 'express'
import express4 from 'express-4'
import fastify from 'fastify'
import { Hono } from 'hono'
import { Hono as OldHono } from 'hono-4.7'
import multer from 'multer'
import { listen } from './site.js'

const onExpress = (framework, parsers: (framework) => unknown[]) => ({
  adapter: 'express',
  serve(addRoutes) {
    const app = framework()
    for (const parser of parsers(framework)) app.use(parser)
    addRoutes(app)
    return listen(app.listen(0, '127.0.0.1'))
  },
})

const onFastify = (setUp: (app) => void) => ({
  adapter: 'fastify',
  async serve(addRoutes) {
    const app = fastify()
    setUp(app)
    addRoutes(app)
    await app.listen({ port: 0, host: '127.0.0.1' })
    return listen(app.server)
  },
})

const onHono = (Framework, readsBody: boolean) => ({
  adapter: 'fetch',
  serve(addRoutes) {
    const app = new Framework()
    if (readsBody) app.use((context, next) => context.req.parseBody().then(next))
    addRoutes(app)
    return listen(serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }))
  },
})

/** As `@fastify/formbody` does. */
function addFlatParser(app) {
  app.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, async (_request, text) =>
    (await import('node:querystring')).parse(text),
  )
}

/** Each framework with each way of reading bodies. `serve` takes a function that adds the routes to its app. */
export const PARSERS = {
  'Express 5 with no parser': onExpress(express, () => []),
  'Express 5 with flat names': onExpress(express, ({ urlencoded, json }) => [urlencoded({ extended: false }), json()]),
  'Express 5 with qs and multer': onExpress(express, ({ urlencoded }) => [
    urlencoded({ extended: true }),
    multer().any(),
  ]),
  'Express 4 with no parser for forms': onExpress(express4, ({ json }) => [json()]),
  'Express 4 with qs': onExpress(express4, ({ urlencoded }) => [urlencoded({ extended: true })]),
  'Fastify with no parser for forms': onFastify(() => {}),
  'Fastify with flat names': onFastify(addFlatParser),
  Hono: onHono(Hono, false),
  'Hono after parseBody': onHono(Hono, true),
  'Hono 4.7 after parseBody': onHono(OldHono, true),
}

type Entries = [name: string, value: string | File][]

export function multipart(entries: Entries | string) {
  const body = new FormData()
  for (const [name, value] of typeof entries === 'string' ? new URLSearchParams(entries) : entries)
    body.append(name, value)
  return body
}

export const ENCODINGS = { urlencoded: (query: string) => new URLSearchParams(query), multipart }
