import { randomUUID } from 'node:crypto'
import express from 'express'
import session from 'express-session'
import { action, useRoutes } from 'unplugin-view-helpers/express'
import { DashboardsController } from './controllers/admin/dashboards_controller.js'
import { EventsController as AdminEventsController } from './controllers/admin/events_controller.js'
import { ApplicationController } from './controllers/application_controller.js'
import { AttendancesController } from './controllers/attendances_controller.js'
import { CalendarsController } from './controllers/calendars_controller.js'
import { EventsController } from './controllers/events_controller.js'
import { SessionsController } from './controllers/sessions_controller.js'
import { routes } from './routes.js'

export const site = express()
site.locals.siteName = 'Harbourside'
site.use(express.urlencoded(), session({ secret: randomUUID(), resave: false, saveUninitialized: false }))
site.get('/', action(EventsController, 'index'))
useRoutes(site, routes, {
  events: EventsController,
  attendances: AttendancesController,
  calendars: CalendarsController,
  sessions: SessionsController,
  'admin/dashboards': DashboardsController,
  'admin/events': AdminEventsController,
})
site.use(action(ApplicationController, 'notFound'))
