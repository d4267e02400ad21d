import { CATEGORIES, type Event } from '../models/event.js'
import { allEvents, findEvent } from '../models/events.js'
import { ApplicationController } from './application_controller.js'

/** It gets `events_helper.ts` by its name alone. */
export class EventsController extends ApplicationController {
  static {
    this.beforeAction('loadEvent', { except: 'index' })
    this.beforeAction('requireSignIn', { only: ['join', 'leave'] })
  }

  #event!: Event

  index() {
    const { category } = this.params
    const events = allEvents().filter((event) => !category || event.category === category)
    return this.render('index', { events, categories: CATEGORIES, category })
  }

  show() {
    return this.render('show', { event: this.#event })
  }

  join(): undefined {
    const event = this.#event
    const user = this.currentUser()
    if (user && event.placesLeft > 0) event.guests.add(user)
    const notice = user && event.guests.has(user) ? 'You are on the list.' : 'The last place has just gone.'
    return this.redirectWithNotice(this.helpers.eventPath(event), notice)
  }

  leave(): undefined {
    const user = this.currentUser()
    if (user) this.#event.guests.delete(user)
    return this.redirectWithNotice(this.helpers.eventPath(this.#event), 'Your place is free for someone else.')
  }

  /** A callback that returns a page halts the chain. */
  protected loadEvent() {
    const event = findEvent(this.params.id)
    if (!event) return this.notFound()
    this.#event = event
  }
}
