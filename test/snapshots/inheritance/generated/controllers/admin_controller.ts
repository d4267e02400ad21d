import { ApplicationController } from './application_controller.js'
import { application as _application } from "../../view-helpers.application.js";
import { siteName as _siteName } from "../helpers/admin_helper.ts";
import { compile as _compile } from "unplugin-view-helpers/internal";

export class AdminController extends ApplicationController {
  static {
    _compile(this, {
      application: _application,
      path: "admin",
      modules: ["admin"],
      view: (ApplicationView, defineHelper) =>
        class AdminView extends ApplicationView {
          static {
            defineHelper(this, "siteName", _siteName);
          }
        },
    });
  }
}
