import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
import { application as _application } from "../../view-helpers.application.js";
import { compile as _compile } from "unplugin-view-helpers/internal";

export class OrdersController extends Controller {
  static {
    _compile(this, {
      application: _application,
      path: "orders",
      view: (View) =>
        class OrdersView extends View {},
    });
  }
  static routes = defineRoutes({ order: '/orders/:id' })
}
