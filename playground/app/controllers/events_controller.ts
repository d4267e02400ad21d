import { CATEGORIES } from '../models/event.js'
import { allEvents, findEvent } from '../models/events.js'
import { ApplicationController } from './application_controller.js'

/** It gets `events_helper.ts` by its name alone. */
export class EventsController extends ApplicationController {
  index(): string {
    const { category } = this.params
    const events = allEvents().filter((event) => !category || event.category === category)
    return this.render('index', { events, categories: CATEGORIES, category })
  }

  show(): string {
    const event = findEvent(this.params.id)
    return event ? this.render('show', { event }) : this.notFound()
  }

  join(): string | undefined {
    const event = findEvent(this.params.id)
    const user = this.currentUser()
    if (!event) return this.notFound()
    if (!user) return this.redirectWithNotice(this.helpers.sessionPath(), 'Sign in to join an event.')
    if (event.placesLeft > 0) event.guests.add(user)
    const notice = event.guests.has(user) ? 'You are on the list.' : 'The last place has just gone.'
    return this.redirectWithNotice(this.helpers.eventPath(event), notice)
  }

  leave(): string | undefined {
    const event = findEvent(this.params.id)
    const user = this.currentUser()
    if (!event) return this.notFound()
    if (user) event.guests.delete(user)
    return this.redirectWithNotice(this.helpers.eventPath(event), 'Your place is free for someone else.')
  }
}
