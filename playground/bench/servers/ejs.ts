// The same template files through `res.render` and `reply.view`, cached, with the helpers as shared locals.
import { resolve } from 'node:path'
import ejs from 'ejs'
import { eventPath, formatPrice } from '../app/helpers/events_helper.js'
import { SMALL_PAGE } from '../app/small-page.js'
import type { Routes } from './servers.js'

// An include from `root` spares EJS the look at the disk that a relative one takes on every call.
const root = resolve('app/views')
const options = { root, cache: true }
const helpers = { eventPath, formatPrice }

export const routes: Routes<unknown> = {
  express(app) {
    app.engine('ejs', (file, locals, done) => ejs.renderFile(file, locals, options, done))
    app.set('view engine', 'ejs').set('views', root).enable('view cache')
    Object.assign(app.locals, helpers)
    app.get('/', (_request, response) => response.render('servers/small', { ...SMALL_PAGE }))
  },
  async fastify(app) {
    const view = (await import('@fastify/view')).default
    await app.register(view, { engine: { ejs }, root, production: true, defaultContext: helpers, options })
    app.get('/', (_request, reply) => reply.view('servers/small.ejs', SMALL_PAGE))
  },
}
