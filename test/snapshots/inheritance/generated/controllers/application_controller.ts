import { Controller } from 'unplugin-view-helpers/runtime'
import { application as _application } from "../../view-helpers.application.js";
import { siteName as _siteName } from "../helpers/application_helper.ts";
import { compile as _compile } from "unplugin-view-helpers/internal";

export class ApplicationController extends Controller {
  static {
    _compile(this, {
      application: _application,
      path: "application",
      modules: ["application"],
      view: (View, defineHelper) =>
        class ApplicationView extends View {
          static {
            defineHelper(this, "siteName", _siteName);
          }
        },
    });
  }
}
