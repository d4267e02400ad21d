import type { Event, User } from '../app/models.js'
import type { Data } from '../worker/data.js'

type Template<Controller, Locals> = (controller: Controller, locals: Locals) => string

/** One way to render each of the benchmark's pages. */
export interface Contender<Controller = PlainController> {
  list: Template<Controller, Data['list']>
  form: Template<Controller, Data['form']>
  fragment: Template<Controller, Data['fragment']>
  page: Template<Controller, Data['page']>
  tiny: Template<Controller, Data['tiny']>
  helper: Template<Controller, Data['dispatch']>
  method: Template<Controller, Data['dispatch']>
  /** Only where a helper can call another through `this`, and by hand. */
  nested?: Template<Controller, Data['dispatch']>
}

/** The app's `ApplicationController`, for the contenders that do without this package. */
export class PlainController {
  declare readonly user: User

  constructor(user: User) {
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
