import {
  createApplication as _createApplication,
  useStandardHelpers as _useStandardHelpers,
} from "unplugin-view-helpers/internal";
import _view_layouts_application from "<root>/app/views/layouts/application.ejs";
import * as _standard from "unplugin-view-helpers/internal/helpers";

var created;
export function application() {
  return (created ??= _createApplication());
}

application().views = {
  __proto__: null,
  "layouts/application": { template: _view_layouts_application },
};
application().viewsDir = "app/views";
application().assets = { base: "/" };
application().hasStandardHelpers = true;
_useStandardHelpers(_standard);
