import express from 'express'
import { action } from 'unplugin-view-helpers/express'
import { EventsController as AdminEventsController } from './controllers/admin/events_controller.js'
import { CalendarsController } from './controllers/calendars_controller.js'
import { ErrorsController } from './controllers/errors_controller.js'
import { EventsController } from './controllers/events_controller.js'
import { SessionsController } from './controllers/sessions_controller.js'
import { methodOverride } from './middleware/method_override.js'
import { isForged, session, when } from './middleware/session.js'
import { adminPaths, paths } from './routes.js'

const admin = express
  .Router()
  .get(adminPaths.events, action(AdminEventsController, 'index'))
  .post(adminPaths.events, action(AdminEventsController, 'create'))
  .get(adminPaths.newEvent, action(AdminEventsController, 'new'))
  .get(adminPaths.editEvent, action(AdminEventsController, 'edit'))
  .patch(adminPaths.event, action(AdminEventsController, 'update'))
  .delete(adminPaths.event, action(AdminEventsController, 'destroy'))

export const site = express()
  .use(express.urlencoded({ extended: true }), methodOverride, session)
  .use(when(isForged, action(ErrorsController, 'expired')))
  .get(paths.events, action(EventsController, 'index'))
  .get(paths.event, action(EventsController, 'show'))
  .post(paths.attendance, action(EventsController, 'join'))
  .delete(paths.attendance, action(EventsController, 'leave'))
  .get(paths.calendar, action(CalendarsController, 'show'))
  .get(paths.session, action(SessionsController, 'new'))
  .post(paths.session, action(SessionsController, 'create'))
  .delete(paths.session, action(SessionsController, 'destroy'))
  .use('/admin', admin)
  .use(action(ErrorsController, 'missing'))
