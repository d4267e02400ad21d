import { Controller } from 'unplugin-view-helpers/runtime'
import { application as _application } from "../../view-helpers.application.js";
import { helperFiles as _helperFiles } from "../../view-helpers.registry.js";
import { useHelperFiles as _useHelperFiles, identify as _identify } from "unplugin-view-helpers/internal";

_useHelperFiles(_helperFiles, _application);
export class EventsController extends Controller {
  static { _identify(this, { application: _application, path: "events" }); }
}
