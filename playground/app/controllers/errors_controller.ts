import { ApplicationController } from './application_controller.js'

export class ErrorsController extends ApplicationController {
  missing() {
    return this.notFound()
  }

  expired() {
    return this.refuse(403, 'That form has expired', 'Go back, reload the page and send it again.')
  }
}
