import { Controller } from 'unplugin-view-helpers/runtime'
import { application as _application } from "../../view-helpers.application.js";
import { cannotForward as _cannotForward, compile as _compile } from "unplugin-view-helpers/internal";

export class PagesController extends Controller {
  static {
    _compile(this, {
      application: _application,
      path: "pages",
      exposed: ["currentUser", "title"],
      attributes: ["title"],
      view: (View) =>
        class PagesView extends View {
          currentUser(...args) {
            if (!this.controller?.currentUser) {
              _cannotForward(this, "currentUser");
            }
            return this.controller.currentUser(...args);
          }
          get title() {
            if (!this.controller) {
              _cannotForward(this, "title");
            }
            return this.controller.title;
          }
          set title(value) {
            if (!this.controller) {
              _cannotForward(this, "title");
            }
            this.controller.title = value;
          }
        },
    });
  }

  title = 'Home'

  protected currentUser() {
    return { name: 'Ada' }
  }
}
