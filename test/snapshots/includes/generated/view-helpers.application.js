import {
  createApplication as _createApplication,
  useStandardHelpers as _useStandardHelpers,
} from "unplugin-view-helpers/internal";
import _view_footers_plain from "<root>/app/views/footers/plain.ejs";
import _view_list from "<root>/app/views/list.ejs";
import _view_row from "<root>/app/views/row.ejs";
import * as _standard from "unplugin-view-helpers/internal/helpers";

var created;
export function application() {
  return (created ??= _createApplication());
}

application().views = {
  __proto__: null,
  "footers/plain": { template: _view_footers_plain },
  list: { template: _view_list },
  row: { template: _view_row },
};
application().viewsDir = "app/views";
application().assets = { base: "/" };
application().hasStandardHelpers = true;
_useStandardHelpers(_standard);
