import { findEvent } from '../models/events.js'
import type { User } from '../models/user.js'
import { ApplicationController } from './application_controller.js'

export class AttendancesController extends ApplicationController {
  static {
    this.beforeAction('requireSignIn')
  }

  #user!: User

  create(): undefined {
    const event = findEvent(this.params.eventId)
    if (event.placesLeft > 0) event.guests.add(this.#user)
    const notice = event.guests.has(this.#user) ? 'You are on the list.' : 'The last place has just gone.'
    return this.redirectWithNotice(this.helpers.eventPath(event), notice)
  }

  destroy(): undefined {
    const event = findEvent(this.params.eventId)
    event.guests.delete(this.#user)
    return this.redirectWithNotice(this.helpers.eventPath(event), 'Your place is free for someone else.')
  }

  /** A callback that redirects halts the chain. */
  protected requireSignIn(): undefined {
    const user = this.currentUser()
    const purpose = this.actionName === 'create' ? 'join' : 'leave'
    if (!user) return this.redirectWithNotice(this.helpers.newSessionPath(), `Sign in to ${purpose} an event.`)
    this.#user = user
  }
}
