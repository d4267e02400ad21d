import {
  createApplication as _createApplication,
  useStandardHelpers as _useStandardHelpers,
} from "unplugin-view-helpers/internal";
import * as _standard from "unplugin-view-helpers/internal/helpers";
import { shout as _shout } from "<root>/app/helpers/voice_helper.ts";

var created;
export function application() {
  return (created ??= _createApplication());
}

application().views = {
  __proto__: null,
};
application().viewsDir = "app/views";
application().assets = { base: "/" };
application().hasStandardHelpers = true;
_useStandardHelpers(_standard);

export function allHelpers(ParentView, defineHelper) {
  return class AllHelpers extends ParentView {
    static {
      defineHelper(this, "shout", _shout);
    }
  };
}
