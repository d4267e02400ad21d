import { ApplicationController } from './application_controller.js'

export class ErrorsController extends ApplicationController {
  missing(): string {
    return this.notFound()
  }

  forbidden(): string {
    return this.refuse(403, 'Organisers only', 'Sign in as an organiser to manage the events.')
  }

  expired(): string {
    return this.refuse(403, 'That form has expired', 'Go back, reload the page and send it again.')
  }
}
