import {
  escapeHtml as _escapeHtml,
  unescaped as _unescaped,
  lateCall as _lateCall,
  lookUp as _lookUp,
  checkObject as _checkObject,
} from "unplugin-view-helpers/internal";
import { price as _priceHelper, initials as _initialsHelper } from "../../helpers/events_helper.ts";

export default function _view_events_show(_render, _locals, _event = _locals.event) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _print_price = _helpers.priceIsImported ? _unescaped : _escapeHtml;
  const _initials = _helpers.initialsIsImported ? _initialsHelper : _lateCall(_view, _locals, "initials");
  const _price = _helpers.priceIsImported ? _priceHelper : _lateCall(_view, _locals, "price");
  let _out = "";
  _out += "<p>";
  _out += _escapeHtml(_initials((_event !== undefined ? _event : _checkObject(_view, "event", _lookUp(_view, _locals, "event"), "host")).host));
  _out += ": ";
  _out += _print_price(_price((_event !== undefined ? _event : _checkObject(_view, "event", _lookUp(_view, _locals, "event"), "cents")).cents));
  _out += "</p>\n";
  return _out;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    priceIsImported: _view.price === _priceHelper,
    initialsIsImported: _view.initials === _initialsHelper,
  };
}
