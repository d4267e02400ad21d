import { once } from 'node:events'
import { setImmediate } from 'node:timers/promises'
import { serve } from '@hono/node-server'
import express from 'express'
import express4 from 'express-4'
import fastify from 'fastify'
import { Hono } from 'hono'
import { Hono as OldHono } from 'hono-4.7'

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

function serveExpress(app, routes, errors) {
  app.use((request, response, next) => {
    request.user = request.get('x-user')
    response.append('set-cookie', 'middleware=1')
    response.set(presetHeaders(request.get('x-preset')))
    next()
  })
  for (const [path, handler] of routes) app.all(path, handler)
  app.use((error, _request, response, _next) => {
    errors.push(error)
    if (!response.headersSent) response.status(500).send(describeError(error))
  })
  return listen(app.listen(0, '127.0.0.1'))
}

function serveHono(app, routes, errors) {
  app.use((context, next) => {
    context.req.raw.user = context.req.header('x-user')
    context.header('set-cookie', 'middleware=1')
    // Through `c.res`, as Hono's own CORS middleware does. Hono lays these over a handler's headers.
    for (const header of Object.entries(presetHeaders(context.req.header('x-preset')))) {
      context.res.headers.set(...header)
    }
    return next()
  })
  app.onError((error, context) => {
    errors.push(error)
    return context.text(describeError(error), 500)
  })
  for (const [path, handler] of routes) app.all(path, handler)
  return listen(serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }))
}

/** A request's `x-preset` header holds, as JSON, the headers that middleware is to set. */
const presetHeaders = (json: string | undefined): Record<string, string> => JSON.parse(json ?? '{}')

/**
 * Each framework serving some routes, with an error handler that adds to `errors`, and middleware that sets a cookie
 * and names the user. Plain fetch has no middleware.
 */
export const FRAMEWORKS = {
  'Express 5': { adapter: 'express', serve: (routes, errors = []) => serveExpress(express(), routes, errors) },
  'Express 4': { adapter: 'express', serve: (routes, errors = []) => serveExpress(express4(), routes, errors) },

  Fastify: {
    adapter: 'fastify',
    async serve(routes, errors = []) {
      const app = fastify()
      app.addHook('onRequest', async (request, reply) => {
        request.user = request.headers['x-user']
        reply.header('set-cookie', 'middleware=1').headers(presetHeaders(request.headers['x-preset']))
      })
      // As a session or compression plugin does, this leaves `reply.sent` false for a while after `reply.send`.
      app.addHook('onSend', async (_request, _reply, payload) => setImmediate(payload))
      app.setErrorHandler((error, _request, reply) => {
        errors.push(error)
        return reply.code(500).send(describeError(error))
      })
      for (const [url, handler] of routes) app.route({ method: ['GET', 'POST'], url, handler })
      await app.listen({ port: 0, host: '127.0.0.1' })
      return listen(app.server)
    },
  },

  Hono: { adapter: 'fetch', serve: (routes, errors = []) => serveHono(new Hono(), routes, errors) },
  // Its context merges headers by other rules than later versions'.
  'Hono 4.7': { adapter: 'fetch', serve: (routes, errors = []) => serveHono(new OldHono(), routes, errors) },

  'plain fetch': {
    adapter: 'fetch',
    serve(routes, errors = []) {
      const handlers = new Map(routes)
      const answer = (request: Request) => {
        request.user = request.headers.get('x-user') ?? undefined
        return handlers
          .get(new URL(request.url).pathname)(request)
          .catch((error) => {
            errors.push(error)
            return new Response(describeError(error), { status: 500 })
          })
      }
      return listen(serve({ fetch: answer, port: 0, hostname: '127.0.0.1' }))
    },
  },
}

export const WITH_MIDDLEWARE = Object.keys(FRAMEWORKS).filter((name) => name !== 'plain fetch')

/** A route for each method of a controller, at `/<name>`. */
export function routesOf(action, controller) {
  const names = Object.getOwnPropertyNames(controller.prototype).slice(1)
  return names.map((name) => [`/${name}`, action(controller, name)])
}
