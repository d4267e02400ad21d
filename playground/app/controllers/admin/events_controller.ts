import { CATEGORIES, Event, schemaFor } from '../../models/event.js'
import { allEvents, deleteEvent, findEvent, saveEvent } from '../../models/events.js'
import { BaseController } from './base_controller.js'

/** Its path is `admin/events`, so its views and its default helper are under `admin/` too. */
export class EventsController extends BaseController {
  static {
    this.helper('events')
  }

  /** While the visitor types a search, htmx asks for the table's rows alone. */
  index() {
    const { q = '' } = this.params
    const events = allEvents().filter(({ name }) => name.toLowerCase().includes(q.toLowerCase()))
    this.response.headers.append('vary', 'hx-request')
    return this.render('index', { events, q }, { fragment: this.request.get('hx-request') ? 'rows' : undefined })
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

  async #save(event: Event) {
    const { data, values, errors } = await this.readForm('event', schemaFor(event))
    if (errors) return this.render('form', { event, categories: CATEGORIES, values, errors }, { status: 422 })
    saveEvent(Object.assign(event, data))
    return this.redirectWithNotice(this.helpers.eventPath(event), `Saved “${event.name}”.`)
  }
}
