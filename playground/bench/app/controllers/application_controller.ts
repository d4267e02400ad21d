import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
import type { Event, User } from '../models.js'
import { SMALL_PAGE } from '../small-page.js'

export class ApplicationController extends Controller {
  static override routes = defineRoutes({ orders: '/orders', order: '/orders/:id', customer: '/customers/:id' })

  static {
    this.helper('events', 'dispatch')
    this.helperMethod('currentUser', 'loggedIn', 'isAttending', 'isLucky')
  }

  declare readonly user: User

  constructor(user: User) {
    super()
    this.user = user
  }

  small(): string {
    return this.render('servers/small', SMALL_PAGE, { layout: false })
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
