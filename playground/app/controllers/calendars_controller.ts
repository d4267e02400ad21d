import { findEvent } from '../models/events.js'
import { ApplicationController } from './application_controller.js'

/** It writes iCalendar, where the site's HTML helpers and its way of writing times would be wrong. */
export class CalendarsController extends ApplicationController {
  static override layout = false

  static {
    this.clearHelpers()
  }

  show(): string {
    const event = findEvent(this.params.eventId)
    if (!event.time) {
      this.response.status = 404
      this.response.headers.set('content-type', 'text/plain')
      return 'The event has no date yet.'
    }
    this.response.headers.set('content-type', 'text/calendar; charset=utf-8')
    this.response.headers.set('content-disposition', `attachment; filename="event-${event.id}.ics"`)
    return this.render('show.ics', { event, time: event.time }).replace(/\r?\n/g, '\r\n')
  }
}
