import { once } from 'node:events'
import { serve } from '@hono/node-server'
import express from 'express'
import fastify from 'fastify'
import { Hono } from 'hono'

export async function listen(server) {
  if (!server.listening) await once(server, 'listening')
  const origin = `http://127.0.0.1:${server.address().port}`
  return {
    origin,
    get: (path: string, init?: RequestInit) => fetch(origin + path, { redirect: 'manual', ...init }),
    close() {
      server.closeAllConnections()
      return new Promise((resolve) => server.close(resolve))
    },
  }
}

export type Site = Awaited<ReturnType<typeof listen>>

const describeError = (error) => `handled: ${error.code ?? error.message}`

/** Each framework serving some routes, with an error handler, and middleware that sets a cookie and names the user. */
export const FRAMEWORKS = {
  express(routes) {
    const app = express()
    app.use((request, response, next) => {
      request.user = request.get('x-user')
      response.append('set-cookie', 'middleware=1')
      next()
    })
    for (const [path, handler] of routes) app.all(path, handler)
    app.use((error, _request, response, _next) => response.status(500).send(describeError(error)))
    return listen(app.listen(0, '127.0.0.1'))
  },

  async fastify(routes) {
    const app = fastify()
    app.addHook('onRequest', async (request, reply) => {
      request.user = request.headers['x-user']
      reply.header('set-cookie', 'middleware=1')
    })
    app.setErrorHandler((error, _request, reply) => reply.code(500).send(describeError(error)))
    for (const [path, handler] of routes) app.all(path, handler)
    await app.listen({ port: 0, host: '127.0.0.1' })
    return listen(app.server)
  },

  fetch(routes) {
    const app = new Hono()
    app.use((context, next) => {
      context.req.raw.user = context.req.header('x-user')
      context.header('set-cookie', 'middleware=1')
      return next()
    })
    app.onError((error, context) => context.text(describeError(error), 500))
    for (const [path, handler] of routes) app.all(path, handler)
    return listen(serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }))
  },
}
