// Both modes: the templates are in app/views.
import type { ApplicationController } from '../app/controllers/application_controller.js'
import type { Contender } from './contender.js'

const NO_LAYOUT = { layout: false } as const

export const contender: Contender<ApplicationController> = {
  list: (controller, locals) => controller.render('orders/index', locals),
  form: (controller, locals) => controller.render('orders/edit', locals, NO_LAYOUT),
  fragment: (controller, locals) => controller.render('orders/count', locals, NO_LAYOUT),
  page: (controller, locals) => controller.render('events/index', locals),
  tiny: (controller, locals) => controller.render('events/tiny', locals, NO_LAYOUT),
  helper: (controller, locals) => controller.render('dispatch/helper', locals, NO_LAYOUT),
  method: (controller, locals) => controller.render('dispatch/method', locals, NO_LAYOUT),
  nested: (controller, locals) => controller.render('dispatch/nested', locals, NO_LAYOUT),
}
