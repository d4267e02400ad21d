import { once } from 'node:events'
import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Express } from 'express'
import type { FastifyInstance } from 'fastify'
import type { Framework } from '../worker/protocol.js'

/** Adds the route that answers with the small page. `classes` take turns. */
export interface Routes<Class> {
  express(app: Express, classes: Class[]): unknown
  fastify(app: FastifyInstance, classes: Class[]): unknown
}

export async function portOf(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return (server.address() as AddressInfo).port
}

/** Serves the small page through a framework with its default settings. It is loaded only where it is timed. */
export async function serve<Class>(framework: Framework, routes: Routes<Class>, classes: Class[]): Promise<number> {
  if (framework === 'express') {
    const app = (await import('express')).default()
    await routes.express(app, classes)
    return portOf((await import('node:http')).createServer(app))
  }
  const app = (await import('fastify')).default()
  await routes.fastify(app, classes)
  await app.ready()
  return portOf(app.server)
}
