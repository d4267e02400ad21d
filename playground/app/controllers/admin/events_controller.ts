import { isChecked } from 'unplugin-view-helpers/runtime'
import { CATEGORIES, Event, type EventFields } from '../../models/event.js'
import { allEvents, deleteEvent, findEvent, saveEvent } from '../../models/events.js'
import { ApplicationController } from '../application_controller.js'

/** Its path is `admin/events`, so its views and its default helper are under `admin/` too. */
export class EventsController extends ApplicationController {
  static {
    this.helper('events')
    this.beforeAction('requireOrganiser')
    this.beforeAction('loadEvent', { only: ['edit', 'update', 'destroy'] })
  }

  #event!: Event

  index() {
    return this.render('index', { events: allEvents() })
  }

  new() {
    return this.#form(new Event())
  }

  edit() {
    return this.#form(this.#event)
  }

  create() {
    return this.#save(new Event(this.#fields()))
  }

  update() {
    // A copy, so that a refused edit leaves the stored event as it was.
    return this.#save(new Event(this.#event, this.#fields()))
  }

  destroy(): undefined {
    deleteEvent(this.#event)
    return this.redirectWithNotice(this.helpers.admin.eventsPath(), `Deleted “${this.#event.name}”.`)
  }

  protected requireOrganiser() {
    if (this.currentUser()?.isAdmin) return
    return this.refuse(403, 'Organisers only', 'Sign in as an organiser to manage the events.')
  }

  protected loadEvent() {
    const event = findEvent(this.params.id)
    if (!event) return this.notFound()
    this.#event = event
  }

  #form(event: Event) {
    return this.render('form', { event, categories: CATEGORIES })
  }

  #save(event: Event) {
    if (saveEvent(event)) return this.redirectWithNotice(this.helpers.eventPath(event), `Saved “${event.name}”.`)
    this.response.status = 422
    return this.#form(event)
  }

  #fields(): EventFields {
    const text = (name: keyof EventFields): string => {
      const value: unknown = this.request.body.event?.[name]
      return typeof value === 'string' ? value.trim() : ''
    }
    return {
      name: text('name'),
      category: text('category'),
      venue: text('venue'),
      time: text('time') ? new Date(`${text('time')}Z`) : null,
      price: Number(text('price')),
      capacity: Number(text('capacity')),
      description: text('description'),
      featured: isChecked(this.request.body.event?.featured),
    }
  }
}
