// Checked by types.slow.test.ts and never run. A line after `@ts-expect-error` must be an error.
import express from 'express'
import fastify from 'fastify'
import { useViews } from '../../../src/entries/express.js'
import { useViews as useFastifyViews } from '../../../src/entries/fastify.js'
import { Controller } from '../../../src/entries/runtime.js'

class ApplicationController extends Controller {}

useViews(express(), { controller: ApplicationController, compat: 'ejs-mate' })

const app = fastify({ logger: true })
useFastifyViews(app, { controller: ApplicationController, layout: 'layout' })
useFastifyViews(fastify({ http2: true }))
app.register(useFastifyViews, { root: 'views' })
app.get('/', (_request, reply) => reply.view('index', { title: 'Home' }))
app.get('/loud', async (_request, reply) => (await reply.viewAsync('index')).toUpperCase())

// @ts-expect-error
useViews(express.Router())
// @ts-expect-error
useViews(express(), { compat: 'ejs-locals' })
// @ts-expect-error
useViews(express(), { controller: Map })
// @ts-expect-error
useFastifyViews(express())
