import { CATEGORIES } from '../models/event.js'
import { allEvents, findEvent } from '../models/events.js'
import { ApplicationController } from './application_controller.js'

/** It gets `events_helper.ts` by its name alone. */
export class EventsController extends ApplicationController {
  index() {
    const { category } = this.params
    const events = allEvents().filter((event) => !category || event.category === category)
    return this.render('index', { events, categories: CATEGORIES, category })
  }

  show() {
    return this.render('show', { event: findEvent(this.params.id) })
  }
}
