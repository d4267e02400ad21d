import {
  escapeHtml as _escapeHtml,
  lateCall as _lateCall,
  lookUp as _lookUp,
  checkObject as _checkObject,
} from "unplugin-view-helpers/internal";

export default function _view_events_show(_render, _locals, _event = _locals.event) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _initialsOwner = _helpers.initialsIsOnView ? _view : typeof _locals.initials === "function" ? _locals : { initials: _lateCall(_view, _locals, "initials") };
  const _priceOwner = _helpers.priceIsOnView ? _view : typeof _locals.price === "function" ? _locals : { price: _lateCall(_view, _locals, "price") };
  let _out = "";
  _out += "<p>";
  _out += _escapeHtml(_initialsOwner.initials((_event !== undefined ? _event : _checkObject(_view, "event", _lookUp(_view, _locals, "event"), "host")).host));
  _out += ": ";
  _out += _escapeHtml(_priceOwner.price((_event !== undefined ? _event : _checkObject(_view, "event", _lookUp(_view, _locals, "event"), "cents")).cents));
  _out += "</p>\n";
  return _out;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    initialsIsOnView: "initials" in _view,
    priceIsOnView: "price" in _view,
  };
}
