import { Controller } from 'unplugin-view-helpers/runtime'
import { application as _application } from "../../view-helpers.application.js";
import {
  forwarder as _forwarder,
  cannotForward as _cannotForward,
  Accessor as _Accessor,
  compile as _compile,
} from "unplugin-view-helpers/internal";

export class PagesController extends Controller {
  static {
    _compile(this, {
      application: _application,
      path: "pages",
      exposed: ["currentUser", "title"],
      attributes: ["title"],
      helpers: () => ({
        currentUser: _forwarder("currentUser", function (...args) {
          if (!this.controller || !this.controller.currentUser) _cannotForward(this, "currentUser");
          return this.controller.currentUser(...args);
        }),
        title: new _Accessor({
          get() {
            if (!this.controller) _cannotForward(this, "title");
            return this.controller.title;
          },
          set(value) {
            if (!this.controller) _cannotForward(this, "title");
            this.controller.title = value;
          },
        }),
      }),
    });
  }

  title = 'Home'

  protected currentUser() {
    return { name: 'Ada' }
  }
}
