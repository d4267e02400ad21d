import { ApplicationController } from '../application_controller.js'

export class BaseController extends ApplicationController {
  static {
    this.beforeAction('requireOrganiser')
  }

  protected requireOrganiser() {
    if (this.currentUser()?.isAdmin) return
    return this.refuse(403, 'Organisers only', 'Sign in as an organiser to manage the events.')
  }
}
