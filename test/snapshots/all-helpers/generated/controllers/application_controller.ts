import { Controller } from 'unplugin-view-helpers/runtime'
import { application as _application, allHelpers as _allHelpers } from "../../view-helpers.application.js";
import {
  recordArguments as _recordArguments,
  checkedArguments as _checkedArguments,
  compile as _compile,
} from "unplugin-view-helpers/internal";

export class ApplicationController extends Controller {
  static {
    _compile(this, {
      application: _application,
      path: "application",
      runtimeArguments: _checkedArguments({ keys: ["year"] }),
      all: _allHelpers,
      view: (AllHelpers, defineHelper, { 0: _block }) =>
        class ApplicationView extends AllHelpers {
          static {
            defineHelper(this, "year", _block.year);
          }
        },
    });
  }
  static {
    _recordArguments(this, () => ({ year: () => 2030 }))
  }
}
