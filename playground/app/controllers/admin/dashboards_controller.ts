import { allEvents, takings } from '../../models/events.js'
import { BaseController } from './base_controller.js'

export class DashboardsController extends BaseController {
  /** The page is sent at once, and its deferred block follows. */
  show() {
    return this.renderStream('show', { events: allEvents(), takings })
  }
}
