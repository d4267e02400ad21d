import { Controller } from 'unplugin-view-helpers/runtime'
import { application as _application } from "../../view-helpers.application.js";
import { price as _price, initials as _initials } from "../helpers/events_helper.ts";
import { compile as _compile } from "unplugin-view-helpers/internal";

export class EventsController extends Controller {
  static {
    _compile(this, {
      application: _application,
      path: "events",
      modules: ["events"],
      view: (View, defineHelper) =>
        class EventsView extends View {
          static {
            defineHelper(this, "price", _price);
            defineHelper(this, "initials", _initials);
          }
        },
    });
  }
}
