import {
  createApplication as _createApplication,
  useStandardHelpers as _useStandardHelpers,
} from "unplugin-view-helpers/internal";
import _view_events_show from "<root>/app/views/events/show.ejs";
import * as _standard from "unplugin-view-helpers/internal/helpers";

var created;
export function application() {
  return (created ??= _createApplication());
}

application().views = {
  __proto__: null,
  "events/show": { template: _view_events_show },
};
application().viewsDir = "app/views";
application().assets = { base: "/" };
application().hasStandardHelpers = true;
_useStandardHelpers(_standard);
