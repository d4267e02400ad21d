import { CATEGORIES, Event, type EventFields } from '../../models/event.js'
import { allEvents, deleteEvent, findEvent, saveEvent } from '../../models/events.js'
import { ApplicationController } from '../application_controller.js'

/** Its path is `admin/events`, so its views and its default helper are under `admin/` too. */
export class EventsController extends ApplicationController {
  static {
    this.helper('events')
  }

  index(): string {
    return this.render('index', { events: allEvents() })
  }

  new(): string {
    return this.#form(new Event())
  }

  edit(): string {
    const event = findEvent(this.params.id)
    return event ? this.#form(event) : this.notFound()
  }

  create(): string | undefined {
    return this.#save(new Event(this.#fields()))
  }

  update(): string | undefined {
    const event = findEvent(this.params.id)
    // A copy, so that a refused edit leaves the stored event as it was.
    return event ? this.#save(new Event(event, this.#fields())) : this.notFound()
  }

  destroy(): string | undefined {
    const event = findEvent(this.params.id)
    if (!event) return this.notFound()
    deleteEvent(event)
    return this.redirectWithNotice(this.helpers.admin.eventsPath(), `Deleted “${event.name}”.`)
  }

  #form(event: Event): string {
    return this.render('form', { event, categories: CATEGORIES })
  }

  #save(event: Event): string | undefined {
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
    }
  }
}
