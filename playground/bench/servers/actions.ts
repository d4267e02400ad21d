// Both modes: a controller's action, through this package's adapters.
import * as expressAdapter from 'unplugin-view-helpers/express'
import * as fastifyAdapter from 'unplugin-view-helpers/fastify'
import type { ApplicationController } from '../app/controllers/application_controller.js'
import type { Routes } from './servers.js'

/** One route for all the controllers, so that the router has no more to do than EJS's has. */
function inTurns<Args extends unknown[], Result>(handlers: ((...args: Args) => Result)[]): (...args: Args) => Result {
  let turn = 0
  return (...args) => (handlers[turn++ % handlers.length] as (typeof handlers)[number])(...args)
}

export const routes: Routes<new () => ApplicationController> = {
  express: (app, classes) => app.get('/', inTurns(classes.map((each) => expressAdapter.action(each, 'small')))),
  fastify: (app, classes) => app.get('/', inTurns(classes.map((each) => fastifyAdapter.action(each, 'small')))),
}
