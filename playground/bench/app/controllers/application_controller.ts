import { Controller } from 'unplugin-view-helpers/runtime'
import type { Event, User } from '../models.js'

export class ApplicationController extends Controller {
  static {
    this.helper('events', 'dispatch')
    this.helperMethod('currentUser', 'loggedIn', 'isAttending', 'isLucky')
  }

  declare readonly user: User

  constructor(user: User) {
    super()
    this.user = user
  }

  currentUser(): User {
    return this.user
  }

  loggedIn(): boolean {
    return this.currentUser() != null
  }

  isAttending(event: Event): boolean {
    return this.user.attending.has(event.id)
  }

  isLucky(value: number): boolean {
    return value === this.user.luckyNumber
  }
}
