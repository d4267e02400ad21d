// Checked by types.slow.test.ts and never run. A line after `@ts-expect-error` must be an error.
import express from 'express'
import fastify from 'fastify'
import { Hono } from 'hono'
import * as v from 'valibot'
import { z } from 'zod'
import { useRoutes } from '../../../src/entries/express.js'
import { useRoutes as useFastifyRoutes } from '../../../src/entries/fastify.js'
import { useRoutes as useHonoRoutes } from '../../../src/entries/fetch.js'
import { Controller, defineRoutes, resource, resources } from '../../../src/entries/runtime.js'

const Ticket = z.object({ title: z.string(), count: z.coerce.number(), tags: z.array(z.enum(['a'])), photo: z.file() })

class TicketsController extends Controller {
  async create() {
    const form = await this.readForm('ticket', Ticket)
    form.values.title satisfies string | undefined
    form.values.tags satisfies string[] | undefined
    // @ts-expect-error
    form.data.title
    if (form.errors) return form.errors.title?.join()
    // @ts-expect-error
    form.data.titel
    return form.data.count.toFixed() + form.data.photo.size
  }

  async index() {
    const { data, errors } = await this.readForm(v.object({ page: v.pipe(v.string(), v.transform(Number)) }), {
      maxBytes: 9,
    })
    // @ts-expect-error
    await this.readForm('ticket', { title: z.string() })
    return errors ? this.actionName : data.page.toFixed()
  }
}

class SessionsController extends Controller {
  create = () => ''
}

const routes = defineRoutes({
  root: '/',
  ...resources('tickets', { only: ['index', 'create'] }),
  ...resource('session', { only: 'create' }),
})
const controllers = { tickets: TicketsController, sessions: SessionsController }

useRoutes(express(), routes, controllers)
useRoutes(express.Router(), routes, controllers)
useFastifyRoutes(fastify(), routes, controllers)
useHonoRoutes(new Hono<{ Variables: { user: string } }>(), routes, controllers)
// @ts-expect-error
useRoutes(express(), routes, { tickets: TicketsController })
// @ts-expect-error
useFastifyRoutes(fastify(), routes, { ...controllers, tickets: SessionsController })
// @ts-expect-error
useHonoRoutes(new Hono(), routes, { ...controllers, session: SessionsController })
// @ts-expect-error
useHonoRoutes(express(), routes, controllers)
