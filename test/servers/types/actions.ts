// Checked by types.slow.test.ts and never run. A line after `@ts-expect-error` must be an error.
import express, { type Request } from 'express'
import fastify, { type FastifyRequest } from 'fastify'
import { Hono } from 'hono'
import { action } from '../../../src/entries/express.js'
import { action as fastifyAction } from '../../../src/entries/fastify.js'
import { action as fetchAction } from '../../../src/entries/fetch.js'
import { Controller } from '../../../src/entries/runtime.js'

class EventsController extends Controller {
  declare request: Request
  declare params: { id: string }
  headers = ['Name']
  title = ''

  status() {
    this.response.status = 201
    return this.request.ip ?? this.params.id.trim()
  }

  find(id: number) {
    return id
  }

  protected secret() {}
}

export class FormsController extends Controller {
  declare request: FastifyRequest<{ Body: { name: string } }>

  create(): string {
    return this.request.body.name
  }
}

express().get('/:id', action(EventsController, 'status'))
fastify().get('/:id', fastifyAction(EventsController, 'status'))
new Hono().get('/:id', fetchAction(EventsController, 'status'))
fetchAction(EventsController, 'status')(new Request('https://example.com'))

// @ts-expect-error
action(EventsController, 'staus')
// @ts-expect-error
action(EventsController, 'title')
// @ts-expect-error
action(EventsController, 'find')
// @ts-expect-error
action(EventsController, 'secret')
// @ts-expect-error
action(EventsController, 'render')
// @ts-expect-error
new Controller().request.nothing
