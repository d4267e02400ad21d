import { ApplicationController } from './application_controller.js'
import { application as _application } from "../../view-helpers.application.js";
import { siteName as _siteName } from "../helpers/admin_helper.ts";
import { applyOverrides as _applyOverrides, compile as _compile } from "unplugin-view-helpers/internal";

export class AdminController extends ApplicationController {
  static {
    _compile(this, {
      application: _application,
      path: "admin",
      modules: ["admin"],
      helpers: (inherited) => ({
        siteName: _applyOverrides(_siteName, inherited.siteName),
      }),
    });
  }
}
