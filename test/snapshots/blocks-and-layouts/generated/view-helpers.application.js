import {
  createApplication as _createApplication,
  useStandardHelpers as _useStandardHelpers,
} from "unplugin-view-helpers/internal";
import _view_about from "<root>/app/views/about.ejs";
import _view_layouts_wide from "<root>/app/views/layouts/wide.ejs";
import * as _standard from "unplugin-view-helpers/internal/helpers";

var created;
export function application() {
  return (created ??= _createApplication());
}

application().views = {
  __proto__: null,
  about: { template: _view_about },
  "layouts/wide": { template: _view_layouts_wide },
};
application().viewsDir = "app/views";
application().assets = { base: "/" };
application().hasStandardHelpers = true;
_useStandardHelpers(_standard);
