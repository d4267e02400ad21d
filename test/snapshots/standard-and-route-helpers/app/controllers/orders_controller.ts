import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'

export class OrdersController extends Controller {
  static routes = defineRoutes({ order: '/orders/:id' })
}
