import { Controller } from 'unplugin-view-helpers/runtime'
import { application as _application, allHelpers as _allHelpers } from "../../view-helpers.application.js";
import {
  recordArguments as _recordArguments,
  checkedArguments as _checkedArguments,
  withAll as _withAll,
  compile as _compile,
} from "unplugin-view-helpers/internal";

export class ApplicationController extends Controller {
  static {
    _compile(this, {
      application: _application,
      path: "application",
      runtimeArguments: _checkedArguments({ keys: ["year"] }),
      all: (inherited) => _withAll(inherited, _allHelpers),
      helpers: (inherited, [_block]) => ({
        year: _block.year,
      }),
    });
  }
  static {
    _recordArguments(this, () => ({ year: () => 2030 }))
  }
}
