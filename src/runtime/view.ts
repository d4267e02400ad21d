import type { Controller } from './controller.js'

export type ViewClass = new (controller?: Controller) => View

/** The view context: `this` in a helper, and `controller.helpers`. */
export class View {
  /** Absent on the view context that a controller class's static `helpers` gives. */
  declare readonly controller: Controller

  constructor(controller?: Controller) {
    this.controller = controller as Controller
  }
}
