import { users } from '../models/user.js'
import { ApplicationController } from './application_controller.js'

export class SessionsController extends ApplicationController {
  static {
    this.helperAttr('users')
  }

  protected users = users

  /** It returns nothing, so the adapter renders `sessions/new.ejs`. */
  new(): void {}

  create(): undefined {
    const user = users.find(({ id }) => `${id}` === this.request.body.user)
    if (!user) return this.redirectWithNotice(this.helpers.sessionPath(), 'Choose one of these people.')
    this.request.session.user = user
    return this.redirectWithNotice(this.helpers.eventsPath(), `Signed in as ${user.name}.`)
  }

  destroy(): undefined {
    this.request.session.user = undefined
    return this.redirectWithNotice(this.helpers.eventsPath(), 'Signed out.')
  }
}
