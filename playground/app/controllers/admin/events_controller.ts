import { CATEGORIES, Event, schemaFor } from '../../models/event.js'
import { allEvents, deleteEvent, findEvent, saveEvent } from '../../models/events.js'
import { ApplicationController } from '../application_controller.js'

/** Its path is `admin/events`, so its views and its default helper are under `admin/` too. */
export class EventsController extends ApplicationController {
  static {
    this.helper('events')
    this.beforeAction('requireOrganiser')
  }

  index() {
    return this.render('index', { events: allEvents() })
  }

  new() {
    return this.render('form', { event: new Event(), categories: CATEGORIES })
  }

  edit() {
    return this.render('form', { event: findEvent(this.params.id), categories: CATEGORIES })
  }

  create() {
    return this.#save(new Event())
  }

  update() {
    return this.#save(findEvent(this.params.id))
  }

  destroy(): undefined {
    const event = findEvent(this.params.id)
    deleteEvent(event)
    return this.redirectWithNotice(this.helpers.admin.eventsPath(), `Deleted “${event.name}”.`)
  }

  protected requireOrganiser() {
    if (this.currentUser()?.isAdmin) return
    return this.refuse(403, 'Organisers only', 'Sign in as an organiser to manage the events.')
  }

  async #save(event: Event) {
    const { data, values, errors } = await this.readForm('event', schemaFor(event))
    if (errors) return this.render('form', { event, categories: CATEGORIES, values, errors }, { status: 422 })
    saveEvent(Object.assign(event, data))
    return this.redirectWithNotice(this.helpers.eventPath(event), `Saved “${event.name}”.`)
  }
}
