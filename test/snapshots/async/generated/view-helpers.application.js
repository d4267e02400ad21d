import {
  awaiting as _awaiting,
  createApplication as _createApplication,
  useStandardHelpers as _useStandardHelpers,
} from "unplugin-view-helpers/internal";
import _view_sidebar from "<root>/app/views/sidebar.ejs";
import _view_weather from "<root>/app/views/weather.ejs";
import * as _standard from "unplugin-view-helpers/internal/helpers";

var created;
export function application() {
  return (created ??= _createApplication());
}

application().views = {
  __proto__: null,
  sidebar: { template: _view_sidebar, awaits: _awaiting },
  weather: { template: _view_weather, awaits: _awaiting },
};
application().viewsDir = "app/views";
application().assets = { base: "/" };
application().hasStandardHelpers = true;
_useStandardHelpers(_standard);
